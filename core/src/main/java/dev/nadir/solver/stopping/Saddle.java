package dev.nadir.solver.stopping;

import dev.nadir.solver.state.Run;
import java.util.function.Supplier;

/** Leaves a point at which f curves down, for the methods that promise to. */
public final class Saddle {
    public static final Verdict.Refused NOT_LOWEST = new Verdict.Refused(
            Verdict.Cause.SADDLE, "the gradient vanishes, but f is lower close by, so this is no minimum");

    /** The step shrinks by 4 so often, both ways, which covers 36 orders of magnitude. */
    private static final int SHRINKS = 60;

    /** A slope counts as real from this many times the bound on its rounding. */
    private static final double CLEARLY = 100;

    private static final Verdict LEFT = new Verdict.Lower("left a saddle or a maximum");

    private Saddle() {}

    /** Has no objection where the Hessian's negative curvature is borne out neither by values nor by slopes. */
    public static Verdict examine(Run run, Curvature curvature) {
        if (curvature.downward().isEmpty()) return Verdict.UNDECIDED;
        run.widenBand();
        for (Supplier<double[]> direction : curvature.downward()) {
            if (descends(run, direction.get())) return LEFT;
        }
        // Lanczos's estimate is of the unscaled Hessian, and far above its rounding. Only a bound can bar the way down.
        return curvature.estimated() && !run.feasible.restricts()
                ? new Verdict.Refused(
                        Verdict.Cause.SADDLE, "the point is a saddle, and no step along its downward curve lowers f")
                : Verdict.UNDECIDED;
    }

    /** Goes along a direction for as long as f falls. */
    private static boolean descends(Run run, double[] direction) {
        double[] product = new double[run.n];
        run.f.hessianTimes(run.here.x, direction, product);
        double curvature = run.vectors.dot(direction, product);
        double length = run.vectors.norm(direction);
        double step = Math.max(run.size / length, Math.sqrt(Math.abs(run.here.value / curvature)));
        if (!(step > 0 && Double.isFinite(step))) step = 1 / length;
        step = Math.copySign(step, -run.vectors.dot(direction, run.here.reduced) + 0.0);
        for (int count = 0; count < 2 * SHRINKS; count++, step = count % 2 == 1 ? -step : -step / 4) {
            if (Probe.isLower(run, step, direction)) return extended(run, step, direction);
            if (fallsBySlopes(run, step * step * curvature)) return true;
        }
        return false;
    }

    private static boolean extended(Run run, double first, double[] direction) {
        double step = first;
        double value = run.trial.value;
        for (int count = 0;
                count < 2 * SHRINKS && Probe.isLower(run, 2 * step, direction) && run.trial.value < value;
                count++) {
            value = run.trial.value;
            step *= 2;
        }
        return Probe.isLower(run, step, direction);
    }

    /** Where other terms dwarf the fall, the slope at the trial still shows it, and is what the curvature predicts. */
    private static boolean fallsBySlopes(Run run, double predicted) {
        if (!run.trial.finite() || Math.abs(run.trial.value - run.here.value) > run.band()) return false;
        double slope = 0;
        double rounding = 0;
        double[] noise = run.noise(run.here);
        for (int j = 0; j < run.n; j++) {
            double move = run.trial.x[j] - run.here.x[j];
            slope += run.trial.gradient[j] * move;
            rounding += Run.EPSILON * noise[j] * Math.abs(move);
        }
        return slope < -CLEARLY * rounding && slope < predicted / 2 && slope > 2 * predicted;
    }
}
