package dev.nadir.solver.stopping;

import dev.nadir.solver.state.Run;

/** Compares each element of the gradient with the bound on its own rounding error. It needs no Hessian. */
final class RoundingTest {
    /** The bound is to first order and counts one rounding for each sum, so it gets a margin. */
    static final double ROUNDING = 8 * Run.EPSILON;

    /** The share that will do for a method that can get no further: line searches resolve about 4 digits fewer. */
    private static final double STUCK = 1e-12;

    static final Verdict PASSED =
            new Verdict.Passed(Criterion.ROUNDING, "the gradient is as small as its own rounding error");
    static final Verdict EXACT = new Verdict.Passed(Criterion.ROUNDING, "the gradient is exactly 0");

    private RoundingTest() {}

    static Verdict examine(Candidate point) {
        if (point.run.here.norm == 0) return EXACT;
        if (point.gradientShare(false) <= ROUNDING) return PASSED;
        double share = point.gradientShare(true);
        if (share <= ROUNDING) return PASSED;
        return point.stuck && share <= STUCK
                ? new Verdict.Passed(Criterion.STEP, "the gradient is within 1e-12 of the terms that cancel in it")
                : Verdict.UNDECIDED;
    }
}
