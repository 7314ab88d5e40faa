package dev.nadir.solver.stopping;

import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.solver.state.Run;
import dev.nadir.syntax.internal.Numbers;

/** The tests that the user sets: gtol, target, xtol and stepRatio. */
public final class GivenTests {
    private GivenTests() {}

    public static Verdict examine(Run run) {
        Options options = run.options;
        if (run.here.norm <= options.get(Option.GTOL))
            return new Verdict.Passed(
                    Criterion.GTOL, "the gradient's norm is within gtol = " + shown(run, Option.GTOL));
        if (run.sign * (run.reported(run.here.value) - options.get(Option.TARGET)) <= 0)
            return new Verdict.Passed(Criterion.TARGET, "f has reached the target " + shown(run, Option.TARGET));
        if (run.iteration() > 0 && run.moved <= options.get(Option.XTOL))
            return new Verdict.Passed(Criterion.XTOL, "the last move was within xtol = " + shown(run, Option.XTOL));
        if (run.iteration() > 1
                && run.step <= options.get(Option.STEP_RATIO) * run.history().firstStep())
            return new Verdict.Passed(
                    Criterion.STEP_RATIO,
                    "the step has shrunk to stepRatio = " + shown(run, Option.STEP_RATIO) + " of the first");
        return Verdict.UNDECIDED;
    }

    private static String shown(Run run, Option option) {
        return Numbers.exact(run.options.get(option));
    }
}
