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
        if (run.here.norm <= options.get(Option.GTOL)) return passed(options, Criterion.GTOL);
        if (run.sign * (run.reported(run.here.value) - options.get(Option.TARGET)) <= 0)
            return passed(options, Criterion.TARGET);
        if (run.iteration() > 0 && run.moved <= options.get(Option.XTOL)) return passed(options, Criterion.XTOL);
        if (run.iteration() > 1
                && run.step <= options.get(Option.STEP_RATIO) * run.history().firstStep())
            return passed(options, Criterion.STEP_RATIO);
        return Verdict.UNDECIDED;
    }

    /** Says that one of the given tests has passed. */
    public static Verdict.Passed passed(Options options, Criterion test) {
        String given = Numbers.exact(options.get(Option.valueOf(test.name())));
        return new Verdict.Passed(
                test,
                switch (test) {
                    case GTOL -> "the gradient's norm is within gtol = " + given;
                    case TARGET -> "f has reached the target " + given;
                    case XTOL -> "the last move was within xtol = " + given;
                    default -> "the step has shrunk to stepRatio = " + given + " of the first";
                });
    }
}
