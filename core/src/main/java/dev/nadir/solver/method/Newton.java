package dev.nadir.solver.method;

import dev.nadir.Direction;
import dev.nadir.Step;
import dev.nadir.solver.linear.Factorisation;
import dev.nadir.solver.method.MethodDescriptor.Trait;
import dev.nadir.solver.search.Backtracking;
import dev.nadir.solver.state.Run;
import java.util.Arrays;

/** d = −H⁻¹g by Cholesky. Where H is not positive definite, a growing multiple of its diagonal is added until it is. */
public final class Newton implements Direction {
    public static final MethodDescriptor METHOD = MethodDescriptor.named(
                    "newton", "Newton's step by Cholesky, dense or sparse")
            .traits(Trait.BOUNDS)
            .alongLine((run, settings) -> new Newton(run), Backtracking.ARMIJO);

    private static final double FIRST_SHIFT = 1e-6;
    private static final int MOST_SHIFTS = 40;

    private final Run run;
    private final Hessian hessian;
    private final double[] shift;
    private double lastShift;

    Newton(Run run) {
        this.run = run;
        hessian = new Hessian(run);
        shift = new double[run.n];
    }

    @Override
    public void next(Step step, double[] direction) {
        Factorisation h = hessian.here();
        if (solves(h, direction)) return;
        double largest = 0;
        boolean negative = false;
        for (int j = 0; j < run.n; j++) {
            largest = Math.max(largest, run.here.held[j] ? 0 : Math.abs(h.diagonal(j)));
            negative |= !run.here.held[j] && h.diagonal(j) < 0;
        }
        // With no curvature at all, the first step is as long as x.
        if (largest == 0) largest = run.here.norm / Math.max(run.vectors.norm(run.here.x), 1) / FIRST_SHIFT;
        double share = negative ? 2 : Math.max(FIRST_SHIFT, lastShift / 16);
        for (int count = 0; count < MOST_SHIFTS; count++, share *= 4) {
            for (int j = 0; j < run.n; j++) shift[j] = share * (h.diagonal(j) != 0 ? Math.abs(h.diagonal(j)) : largest);
            if (!h.factor(shift, run.here.held)) continue;
            lastShift = share;
            step.note("Hessian shifted");
            solve(h, direction);
            return;
        }
        Arrays.fill(direction, 0);
    }

    /** Takes the plain Newton step where H is positive definite, and says whether it is. */
    boolean solves(double[] direction) {
        return solves(hessian.here(), direction);
    }

    private boolean solves(Factorisation h, double[] direction) {
        Arrays.fill(shift, 0);
        boolean definite = h.factor(shift, run.here.held);
        if (definite) solve(h, direction);
        return definite;
    }

    private void solve(Factorisation h, double[] direction) {
        run.vectors.scale(-1, run.here.reduced, direction);
        h.solve(direction);
    }

    @Override
    public boolean hasUnitStep() {
        return true;
    }
}
