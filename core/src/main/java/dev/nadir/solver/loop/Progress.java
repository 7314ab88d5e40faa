package dev.nadir.solver.loop;

import dev.nadir.solver.state.EvaluatedPoint;
import dev.nadir.solver.state.Run;

/** Watches a run for what no single step shows: that it has stopped getting anywhere, or that it is running away. */
final class Progress {
    /** Beyond this an unknown's square overflows. */
    private static final double HUGE = 1e150;

    private static final double HALF_THE_DIGITS = 1e-8;

    /** One step that lengthens x by this factor leaves no decades to compare. */
    private static final double LEAP = 1e10;

    /** A constraint is looked for at this multiple of the way so far. */
    private static final double AHEAD = 1e4;

    /** A gradient that falls by less than this share belongs to steps of a few ulp, as along the edge of a domain. */
    private static final double CREEP = 1e-10;

    private final Run run;
    private final double startSize;
    private final double startValue;
    private final Growth growth = new Growth();
    private double firstFall;
    private double value;
    private double norm;
    private int since;
    private int rises;

    Progress(Run run) {
        this.run = run;
        startValue = run.here.value;
        startSize = run.size > 0 ? run.size : 1;
        reset();
    }

    void reset() {
        value = run.here.value;
        norm = run.here.norm;
        since = run.iteration();
    }

    /** Takes in a new iterate. Progress is a fall of f beyond its rounding, or else a new least gradient. */
    void update() {
        EvaluatedPoint here = run.here;
        if (firstFall == 0) firstFall = Math.abs(startValue - here.value);
        growth.update(run.size, here.value);
        rises = here.value > run.before.value ? rises + 1 : 0;
        if (here.value < value - run.band() || !run.before.testable) {
            reset();
        } else if (here.norm < norm * (1 - CREEP)) {
            norm = here.norm;
            since = run.iteration();
        }
    }

    /** The gradients of conjugate and quasi-Newton methods can rise for long stretches of a long run. */
    boolean stalled() {
        return run.here.testable && run.iteration() - since > 12 + Math.min(run.n, 100) + run.iteration() / 5;
    }

    /** Says whether x or f is about to leave the range of a double. */
    boolean runaway() {
        return run.iteration() > 0
                && ((run.size > HUGE && run.moved > 1e-3 * run.size)
                        || (run.here.value < -1e300 && run.here.value < 2 * startValue));
    }

    /** Says whether f has fallen, or is still falling, by so much that it has no floor. */
    boolean bottomless() {
        if (hasFloor()) return false;
        double fall = startValue - run.here.value;
        if (runaway()) return fall > 0 && run.before.value - run.here.value >= 1e-6 * fall;
        boolean stillSteep = run.here.norm * run.size >= 1e-3 * fall;
        return (fall > 1e12 * Math.max(Math.abs(startValue), firstFall) && stillSteep && !rowLiesAhead())
                || (fall > 0 && run.trial.value == Double.NEGATIVE_INFINITY);
    }

    /** Says whether f has fallen undiminished while x grew by many orders of magnitude, until rounding stopped the run. */
    boolean fellAllTheWay() {
        if (hasFloor()) return false;
        boolean leapt = run.size > LEAP * startSize && -run.here.value > Math.abs(startValue) && fallsFurtherOut();
        if (!(growth.endless() || leapt) || run.here.value >= 0 || rowLiesAhead()) return false;
        run.widenBand();
        return run.band() > HALF_THE_DIGITS * -run.here.value;
    }

    /** A sum of squares is never below 0, and outside the constraints a fall of f says nothing. */
    private boolean hasFloor() {
        return run.f.residuals() != null || !run.here.testable;
    }

    private boolean rowLiesAhead() {
        double[] onwards = new double[run.n];
        run.vectors.combine(AHEAD, run.here.x, -AHEAD, run.start, onwards);
        return run.feasible.rowsBar(run.here.x, onwards);
    }

    /** Says whether f is lower still at twice the distance from the start. Beyond a distant minimum it is not. */
    boolean fallsFurtherOut() {
        double[] further = new double[run.n];
        run.vectors.combine(2, run.here.x, -1, run.start, further);
        return run.feasible.admit(further) && run.f.value(further) < run.here.value - run.band();
    }

    boolean explodes() {
        return rises >= 10 && run.here.value - startValue > 1e30 * Math.max(Math.abs(startValue), firstFall);
    }
}
