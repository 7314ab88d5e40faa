package dev.nadir.solver.method;

import static java.util.Objects.requireNonNull;

import dev.nadir.NadirException;
import dev.nadir.objective.Heap;
import dev.nadir.objective.Residuals;
import dev.nadir.objective.algebra.Triangle;
import dev.nadir.solver.method.MethodDescriptor.Trait;
import dev.nadir.solver.state.MethodUsed;
import dev.nadir.solver.state.Run;
import org.jspecify.annotations.Nullable;

/**
 * The trust region on the Gauss–Newton model ‖r + J·p‖², by QR of the exact Jacobian, with D the largest column norms
 * so far (Moré, 1978). Where residuals stay large that model converges only linearly, so once f has nearly stopped
 * falling, Newton's own model gives the last digits.
 */
public final class LevenbergMarquardt extends TrustRegion {
    public static final MethodDescriptor METHOD = MethodDescriptor.named(
                    "lm", "Levenberg-Marquardt for a sum of squares")
            .traits(Trait.BOUNDS)
            .ownSteps((run, pairing) -> new LevenbergMarquardt(run, 1));

    /** A fall of f by less than this share of it is slow. */
    private static final double SLOW = 1e-5;

    private final Residuals residuals;
    private final double boldness;
    private final double[] side;
    private @Nullable Triangle triangle;
    private double lastValue = Double.POSITIVE_INFINITY;

    /** The first radius is {@code boldness} times ‖D·x‖. */
    LevenbergMarquardt(Run run, double boldness) {
        super(checked(run));
        this.residuals = requireNonNull(run.f.residuals());
        this.boldness = boldness;
        side = new double[n];
    }

    private static Run checked(Run run) {
        if (run.f.residuals() == null)
            throw new NadirException(
                    "lm needs a sum of squares, such as sumsq(r) or a fit, and f is not one: use auto or trustRegion");
        Heap.requireDense("lm on " + run.n + " unknowns", run.n, 20, "use auto or lbfgs");
        return run;
    }

    @Override
    boolean model() {
        beginModel();
        boolean slow = lastValue - run.here.value <= SLOW * run.here.value;
        lastValue = run.here.value;
        triangle = null;
        if (slow && run.f.hessianCost() <= 10 * residuals.cost() && tryNewton()) return true;
        triangle = residuals.at(run.here.x);
        for (int j = 0; j < n; j++) scale[j] = Math.max(scale[j], Math.sqrt(2) * triangle.columnNorm(j));
        if (!decompose()) return false;
        if (Double.isNaN(radius)) {
            // A linear problem is solved in one step.
            radius = run.f.form().quadratic()
                    ? subproblem.freeLength(side)
                    : boldness * (measure(run.here.x) > 0 ? measure(run.here.x) : firstRadius());
        }
        return true;
    }

    @Override
    boolean fillSpectrum() {
        if (triangle == null) return super.fillSpectrum();
        matrix.reshape(n, size);
        for (int i = 0; i < n; i++) {
            side[i] = Math.sqrt(2) * triangle.get(i, n);
            for (int a = 0; a < size; a++)
                matrix.data[i * size + a] = Math.sqrt(2) * triangle.get(i, free[a]) / unit(free[a]);
        }
        if (!spectrum.ofSquare(matrix, side, subproblem.slopes)) return false;
        if (spectrum.countBelow(Triangle.NULL) > 0
                && residuals.offsetData(run.here.x).isPresent()) spectrum.resolveDownTo(Residuals.FINEST);
        return true;
    }

    @Override
    public MethodUsed used() {
        return MethodUsed.named(METHOD.name());
    }
}
