package dev.nadir.solver.stopping;

import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;

/** Refuses a valley that runs towards a 0 at which f is undefined, as that of (1 + u)^(1/d) does to d = 0. */
final class Collapse implements Refusal {
    /** An unknown below this share of its start has collapsed. No choice of units is off by so much. */
    private static final double COLLAPSED = 1e-30;

    @Override
    public Verdict examine(Candidate point) {
        Run run = point.run;
        boolean[] flat = point.model()
                .filter(LocalModel::singular)
                .map(LocalModel::flatUnknowns)
                .orElse(new boolean[0]);
        for (int j = 0; j < flat.length; j++) {
            double size = Math.abs(run.here.x[j]);
            if (!flat[j] || !(size > 0 && size < COLLAPSED * Math.abs(run.start[j]))) continue;
            System.arraycopy(run.here.x, 0, run.trial.x, 0, run.n);
            run.trial.x[j] = 0;
            if (!(run.tryTrial() <= run.band()))
                return new Verdict.Refused(
                        Verdict.Cause.ASYMPTOTE,
                        "f levels out towards a limit as " + run.f.variables.label(j)
                                + " shrinks to 0, so this is no minimum");
        }
        return Verdict.UNDECIDED;
    }
}
