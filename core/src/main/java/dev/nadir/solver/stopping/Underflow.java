package dev.nadir.solver.stopping;

import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;

/** Refuses a point where f is level only because a term has underflowed or saturated, as exp(−x²) has at x = 60. */
final class Underflow implements Refusal {
    @Override
    public Verdict examine(Candidate point) {
        Run run = point.run;
        if (run.f.form().quadratic()) return Verdict.UNDECIDED;
        boolean[] idle = point.idle();
        boolean level = Candidate.any(idle) && run.f.diagnosis().saturated(run.here.x, idle, false);
        // A tail that underflows on some rows is usual, so a flat direction counts only where one has on all of them.
        LocalModel model =
                level ? null : point.model().filter(LocalModel::singular).orElse(null);
        level |= model != null && run.f.diagnosis().saturated(run.here.x, model.flatUnknowns(), true);
        return level
                ? new Verdict.Refused(Verdict.Cause.PLATEAU, "f is level here only because a term has underflowed")
                : Verdict.UNDECIDED;
    }
}
