package dev.nadir.solver.stopping;

import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;
import java.util.Arrays;

/** Refuses a point where cancellation has left f so few digits that its gradient passes on the size of its error alone. */
final class LostDigits implements Refusal {
    /** A formula that is computed stably has an error of some ε. From this share of f, it has lost half its digits. */
    private static final double LOST = 1e-7;

    /** Where f may be 0 at the minimum, the change that a move of 0.1% would make stands in for it. */
    private static final double MOVE = 1e-3;

    /** From this growth of the unknowns, their rounding takes half the digits of terms of the first size. */
    private static final double RUN_OFF = 1e8;

    @Override
    public Verdict examine(Candidate point) {
        Run run = point.run;
        run.widenBand();
        double size = Math.abs(run.here.value);
        if (!(run.band() > LOST * size)) return Verdict.UNDECIDED;
        if (hasRunOffIntoRounding(run))
            return new Verdict.Refused(
                    Verdict.Cause.ASYMPTOTE,
                    "the unknowns have grown so far that the fall of f is lost in its rounding, so this is no minimum");
        if (!(run.band() > LOST * (size + changeByMove(point)))) return Verdict.UNDECIDED;
        return run.f
                .diagnosis()
                .cancellation(run.here.x)
                .<Verdict>map(LostDigits::refusal)
                .orElse(Verdict.UNDECIDED);
    }

    /** Where f levels out as a difference of two growing terms, its slope ends as exactly 0, and its value as anything. */
    private static boolean hasRunOffIntoRounding(Run run) {
        return run.size > RUN_OFF * Math.max(1, run.vectors.norm(run.start))
                && run.band() > MOVE * Math.max(Math.abs(run.here.value), run.startValue - run.here.value);
    }

    /** Takes the median over the unknowns, since f is as steep as it is noisy in one that sits at a singularity. */
    private static double changeByMove(Candidate point) {
        Run run = point.run;
        double[] product = new double[run.n];
        LocalModel model = point.dense ? run.model(run.here) : null;
        if (model == null) run.f.hessianTimes(run.here.x, run.here.x, product);
        double[] changes = new double[run.n];
        for (int j = 0; j < run.n; j++) {
            double x = run.here.x[j];
            double curved = model == null ? Math.abs(x * product[j]) : Math.pow(model.scale[j] * x, 2);
            changes[j] =
                    MOVE * Math.abs(run.here.gradient[j] * x) + (Double.isFinite(curved) ? MOVE * MOVE * curved : 0);
        }
        double[] sorted =
                Arrays.stream(changes).filter(change -> change > 0).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted.length * sorted[(sorted.length - 1) / 2];
    }

    private static Verdict refusal(String part) {
        return new Verdict.Refused(Verdict.Cause.LOST_DIGITS, "f has lost its digits here, as " + part);
    }
}
