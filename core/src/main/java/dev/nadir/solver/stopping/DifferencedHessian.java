package dev.nadir.solver.stopping;

import dev.nadir.Point;
import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;
import java.util.List;
import java.util.Optional;

/**
 * Confirms a plain minimum of few unknowns on many rows by differences of the gradient, whose code is warm by then. The exact
 * Hessian costs about as much once compiled, but compiling it and running it cold takes as long as the rest of a first solve.
 */
final class DifferencedHessian {
    /** The step as a share of an unknown: about √ε, with room for the rounding of a long sum. */
    private static final double STEP = 1e-7;

    /** The least eigenvalue with a unit diagonal must exceed this, and exceed the asymmetry by this factor, which shows the error. */
    private static final double CLEAR = 1e-3;

    private static final double MARGIN = 1000;

    private DifferencedHessian() {}

    /** Returns nothing where the point is anything but a clear minimum, which the exact Hessian must then decide. */
    static Optional<Curvature> minimum(Run run) {
        int n = run.n;
        double[] h = new double[n * n];
        double[] steps = new double[n];
        for (int j = 0; j < n; j++)
            steps[j] = STEP * Math.max(Math.abs(run.here.x[j]), Math.abs(run.here.x[j] - run.start[j]));
        run.f.hessianByDifferences(run.here.x, run.here.gradient, steps, h);
        double asymmetry = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double gap = h[i * n + j] - h[j * n + i];
                asymmetry = Math.max(asymmetry, Math.abs(gap) / Math.sqrt(h[i * n + i] * h[j * n + j]));
                h[j * n + i] += gap / 2;
                h[i * n + j] = h[j * n + i];
            }
        }
        if (!Double.isFinite(asymmetry)) return Optional.empty();
        LocalModel model = new LocalModel(n).of(h, run.here.held);
        if (!model.finite || model.spectrum.value(model.spectrum.least()) <= Math.max(CLEAR, MARGIN * asymmetry))
            return Optional.empty();
        double[] range = model.unscaledRange(true);
        return Optional.of(new Curvature(Point.MINIMUM, range[0], range[1], false, List.of()));
    }
}
