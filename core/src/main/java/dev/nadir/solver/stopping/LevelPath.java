package dev.nadir.solver.stopping;

import dev.nadir.objective.Smoothness;
import dev.nadir.solver.feasible.FactoredCurvature;
import dev.nadir.solver.state.Run;
import java.util.ArrayList;
import java.util.List;

/**
 * Does the job of {@link LevelValley} where no Hessian shows the valley: for many unknowns, and along a kink. A run that
 * drifts has long since settled across its valley, so the way that it last came is the valley's own direction.
 */
final class LevelPath implements Refusal {
    /** Some unknown must have moved by this share of its length in the run's second half, which a converging one does not. */
    private static final double DRIFTED = 1e-2;

    @Override
    public Verdict examine(Candidate point) {
        Run run = point.run;
        if ((point.dense && run.f.form().smoothness() != Smoothness.CREASES) || run.penalty != null)
            return Verdict.UNDECIDED;
        if (!point.dense
                && run.feasible
                        .curvature(run.here.x)
                        .filter(FactoredCurvature::positive)
                        .isPresent()) return Verdict.UNDECIDED;
        List<double[]> origins = new ArrayList<>(point.sizes.earlierPoints());
        // Along a kink a method zigzags, so the ray from 0 and the last step are tried too.
        if (point.dense) origins.addAll(List.of(new double[run.n], run.before.x.clone()));
        for (double[] earlier : origins) {
            double[] direction = new double[run.n];
            run.vectors.combine(1, run.here.x, -1, earlier, direction);
            if (Probe.longestShare(direction, point.lengths()) < DRIFTED) continue;
            ValleyWalk walk = new ValleyWalk(run, Profile.straight(run), direction, point.lengths());
            if (!walk.wallAhead()) return walk.verdict();
        }
        return Verdict.UNDECIDED;
    }
}
