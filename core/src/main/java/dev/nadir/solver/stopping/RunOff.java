package dev.nadir.solver.stopping;

import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;
import dev.nadir.syntax.internal.Numbers;
import java.util.stream.IntStream;

/**
 * Refuses a point so far out that the rounding of the unknowns themselves takes the digits of f. Every gradient is within
 * its rounding there, and no probe can see a slope.
 */
final class RunOff implements Refusal {
    /** The factor by which an unknown has grown from its start. */
    private static final double FAR = 1e6;

    /** The share of f that rounding must reach. A sound minimum with f ≠ 0 has about 10⁻¹⁴. */
    private static final double LOST = 1e-5;

    /** An f that has fallen to this share of its start is 0 for any purpose, and needs no digits. */
    private static final double ZERO = 1e-12;

    @Override
    public Verdict examine(Candidate point) {
        Run run = point.run;
        double size = Math.abs(run.here.value);
        if (!(run.band() > LOST * size)
                || size + run.band() <= ZERO * Math.abs(run.startValue)
                || (run.f.form().quadratic() && run.f.residuals() != null)) return Verdict.UNDECIDED;
        boolean[] flat = point.model()
                .filter(LocalModel::singular)
                .map(LocalModel::flatUnknowns)
                .orElse(null);
        // With no Hessian to show a flat direction, it takes the loss of every digit.
        if (flat == null && (point.dense || run.band() < size)) return Verdict.UNDECIDED;
        for (int j = 0; j < run.n; j++) {
            if ((flat == null || flat[j]) && far(run, j))
                return new Verdict.Refused(
                        Verdict.Cause.ASYMPTOTE,
                        run.f.variables.label(j) + " has run off to " + Numbers.rounded(run.here.x[j], 2)
                                + ", where f has lost its digits");
        }
        return Verdict.UNDECIDED;
    }

    static boolean any(Run run) {
        return IntStream.range(0, run.n).anyMatch(j -> far(run, j));
    }

    private static boolean far(Run run, int j) {
        return Math.abs(run.here.x[j]) > FAR * (run.start[j] == 0 ? 1 : Math.abs(run.start[j]));
    }
}
