package dev.nadir.solver.stopping;

import dev.nadir.solver.state.Run;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * An unknown on its way to exactly 0 never settles relative to itself. So those that have all but vanished are set to 0,
 * and if that point is no higher and passes the tests, it is the answer.
 */
final class VanishedUnknowns {
    /** The share of its peak below which an unknown has vanished: half its digits, while the method still moves. */
    private static final double VANISHED = 1e-8;

    /** A method that is stuck or slow gets less far: a quartic is level to rounding within ε^¼ of 0, and a sextic within ε^⅙. */
    private static final double[] VANISHED_IF_STUCK = {1e-4, 1e-2};

    private VanishedUnknowns() {}

    /** Leaves the run on the point with zeros where that is judged an answer or leads to a lower one. */
    static Verdict examine(Candidate point, boolean slow, Supplier<Verdict> tests) {
        if (!point.stuck && !slow) return zeroed(point, VANISHED, true, tests);
        for (double share : VANISHED_IF_STUCK) {
            Verdict verdict = zeroed(point, share, true, tests);
            if (verdict instanceof Verdict.Undecided) verdict = zeroed(point, share, false, tests);
            if (!(verdict instanceof Verdict.Undecided)) return verdict;
        }
        return Verdict.UNDECIDED;
    }

    private static Verdict zeroed(Candidate point, double share, boolean onlyUnsettled, Supplier<Verdict> tests) {
        Run run = point.run;
        double[] noise = run.noise(run.here);
        double[] original = run.here.x.clone();
        boolean any = false;
        for (int j = 0; j < run.n; j++) {
            boolean settled = Math.abs(run.here.reduced[j]) <= RoundingTest.ROUNDING * noise[j];
            boolean vanished = Math.abs(original[j]) <= share * point.sizes.peak(j) && !(onlyUnsettled && settled);
            run.trial.x[j] = vanished ? 0 : original[j];
            any |= vanished && original[j] != 0;
        }
        double band = run.band();
        if (!any || !(run.tryFeasibleTrial() <= band)) return Verdict.UNDECIDED;
        run.adoptTrial();
        long untouched = run.trial.stamp;
        Verdict verdict = tests.get();
        if (verdict instanceof Verdict.Passed || verdict instanceof Verdict.Lower) return verdict;
        if (run.trial.stamp != untouched || !Arrays.equals(run.trial.x, original)) {
            System.arraycopy(original, 0, run.trial.x, 0, run.n);
            run.evaluate(run.trial);
        }
        run.adoptTrial();
        return Verdict.UNDECIDED;
    }
}
