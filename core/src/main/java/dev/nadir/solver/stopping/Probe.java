package dev.nadir.solver.stopping;

import dev.nadir.solver.state.Run;
import java.util.List;

/** Tries points off the current one, where derivatives cannot rule out a lower one. The last is left as the run's trial. */
final class Probe {
    /** Moves, as shares of the unknowns' lengths. */
    static final List<Double> ALL_SHARES = List.of(0.25, 1e-2, 1e-4, 1e-6);

    private Probe() {}

    /** Tries both ways along a direction, by each of the shares of it. */
    static boolean along(Run run, double[] direction, List<Double> shares) {
        for (double share : shares) {
            if (isLower(run, share, direction) || isLower(run, -share, direction)) return true;
        }
        return false;
    }

    static boolean isLower(Run run, double step, double[] direction) {
        run.vectors.move(run.here.x, step, direction, run.trial.x);
        return isLower(run);
    }

    static boolean isLower(Run run, double[] x) {
        System.arraycopy(x, 0, run.trial.x, 0, run.n);
        return isLower(run);
    }

    /** Evaluates the trial. Only a fall beyond the rounding at both points counts. */
    static boolean isLower(Run run) {
        run.tryFeasibleTrial();
        double fall = run.here.value - run.trial.value;
        return run.trial.finite() && fall > 2 * run.band() && fall > rounding(run, run.trial.x);
    }

    /** Returns how far rounding can take f at x, with a margin for the bound's being to first order. */
    static double rounding(Run run, double[] x) {
        return 4 * Run.EPSILON * run.f.rounding(x, new double[run.n]);
    }

    /** Returns the greatest ratio of an element to its unknown's length. */
    static double longestShare(double[] direction, double[] lengths) {
        double longest = 0;
        for (int j = 0; j < direction.length; j++) longest = Math.max(longest, Math.abs(direction[j]) / lengths[j]);
        return longest;
    }

    /** Scales a direction, in place, so that no unknown moves by more than its own length. */
    static double[] normalised(double[] direction, double[] lengths) {
        double longest = longestShare(direction, lengths);
        for (int j = 0; j < direction.length && longest > 0; j++) direction[j] /= longest;
        return direction;
    }
}
