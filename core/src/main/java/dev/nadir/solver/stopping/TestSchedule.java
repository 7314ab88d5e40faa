package dev.nadir.solver.stopping;

import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;

/** When the default test is worth its cost, which is that of some gradients, and of a Hessian once it nearly passes. */
final class TestSchedule {
    /** A move below this share of ‖x‖ is near the √ε to which values place a minimum. */
    private static final double SHORT_MOVE = 1e-7;

    /** A point below this share of its peak is probably on its way to 0, where no move is ever short. */
    private static final double SHRUNK = 1e-8;

    /** A step that cuts the gradient by this much has solved a quadratic. */
    private static final double SOLVED = 1e-10;

    /** A change of f within this multiple of its rounding means that values no longer guide the method. */
    private static final double LEVEL = 100;

    /** After a look that failed, the gradient must fall by the factor that was missing, within these ends. */
    private static final double LEAST_FALL = 0.5;

    private static final double GREATEST_FALL = 1e-3;

    private final Run run;
    private final Sizes sizes;
    private double waitsForNorm = Double.POSITIVE_INFINITY;
    private int waitsForIteration;

    TestSchedule(Run run, Sizes sizes) {
        this.run = run;
        this.sizes = sizes;
    }

    boolean due() {
        if (!run.before.testable) return true;
        if (run.iteration() == 0 || (run.here.norm > waitsForNorm && run.iteration() < waitsForIteration)) return false;
        return run.moved <= SHORT_MOVE * run.size
                || run.size <= SHRUNK * sizes.peakNorm()
                || run.here.norm <= SOLVED * run.before.norm
                || Math.abs(run.here.value - run.before.value) <= LEVEL * run.band();
    }

    /** Says, at steps 64, 128 and so on of a small problem, that the run may be creeping along a curved valley to 0. */
    boolean crawls() {
        return run.n <= LocalModel.LARGEST && run.iteration() >= 64 && Integer.bitCount(run.iteration()) == 1;
    }

    /** Puts the next look off, by an eighth of the run so far at the most, unless the gradient falls sooner. */
    void looked(Candidate point) {
        double share = point.gradientShare(false);
        double missing = (point.dense ? NewtonStepTest.HOPELESS : RoundingTest.ROUNDING) / share;
        waitsForNorm = run.here.norm * Math.max(GREATEST_FALL, Math.min(LEAST_FALL, missing));
        waitsForIteration = run.iteration() + (share <= NewtonStepTest.HOPELESS ? 1 : 10) + run.iteration() / 8;
    }
}
