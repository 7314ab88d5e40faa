package dev.nadir.solver.stopping;

import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;

/**
 * A sum of squares has no lower value than 0. At a root of high order, as of (x − y)⁸ + (y − 1)⁴, no step and no gradient
 * ever settles, but f comes below what the rounding of x alone would make of it.
 */
final class ZeroTest {
    /** Once f has fallen by 32 orders of magnitude, x need only be right to this share, as for any method that is stuck. */
    private static final double FALLEN = 1e-8;

    private ZeroTest() {}

    static Verdict examine(Candidate point) {
        Run run = point.run;
        LocalModel model = run.f.residuals() == null ? null : point.model().orElse(null);
        if (model == null) return Verdict.UNDECIDED;
        double share = run.here.value <= Run.EPSILON * Run.EPSILON * run.startValue ? FALLEN : Run.EPSILON;
        double resolution = 0;
        for (int j = 0; j < run.n; j++) resolution += Math.pow(share * model.scale[j] * run.here.x[j], 2);
        return run.here.value >= 0 && run.here.value <= resolution
                ? new Verdict.Passed(Criterion.ROUNDING, "f is a sum of squares, and 0 to within the precision of x")
                : Verdict.UNDECIDED;
    }
}
