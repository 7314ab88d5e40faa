package dev.nadir.solver.stopping;

import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;
import java.util.List;

/** On a kink a gradient of 0 may be a mere average, as on the ridge of −|x|. So each axis is tried, close by. */
final class LowerBeyondKink implements Refusal {
    private static final List<Double> SHARES = List.of(1e-4, 1e-6);

    @Override
    public Verdict examine(Candidate point) {
        Run run = point.run;
        if (run.penalty != null || run.n > LocalModel.LARGEST) return Verdict.UNDECIDED;
        boolean curvatureFails = point.dense && point.model().isEmpty();
        if (!curvatureFails
                && !(run.f.form().hasKinks()
                        && (point.stuck || run.f.diagnosis().onKink(run.here.x)))) return Verdict.UNDECIDED;
        for (int j = 0; j < run.n; j++) {
            double[] axis = new double[run.n];
            axis[j] = point.lengths()[j];
            if (Probe.along(run, axis, SHARES)) return Verdict.Lower.NEARBY;
        }
        return Verdict.UNDECIDED;
    }
}
