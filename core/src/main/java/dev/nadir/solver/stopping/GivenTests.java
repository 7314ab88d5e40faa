package dev.nadir.solver.stopping;

import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.solver.state.Run;
import dev.nadir.syntax.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** The tests that the user sets: gtol, target, xtol and stepRatio. */
public final class GivenTests {
    private GivenTests() {}

    /** Any feasible point can reach a target. The other tests also need it to be held by its active constraints alone. */
    public static Verdict examine(Run run) {
        Criterion met = met(run);
        if (run.here.testable && met != null) return passed(run.options, met);
        return run.here.feasible && isOnTarget(run) ? passed(run.options, Criterion.TARGET) : Verdict.UNDECIDED;
    }

    /** Says whether a tolerance would end the run here, if the point were testable. */
    public static boolean toleranceIsMet(Run run) {
        Criterion met = met(run);
        return met != null && met != Criterion.TARGET;
    }

    private static @Nullable Criterion met(Run run) {
        Options options = run.options;
        if (run.here.norm <= options.get(Option.GTOL)) return Criterion.GTOL;
        if (isOnTarget(run)) return Criterion.TARGET;
        if (run.iteration() > 0 && run.moved <= options.get(Option.XTOL)) return Criterion.XTOL;
        return run.iteration() > 1
                        && run.step
                                <= options.get(Option.STEP_RATIO)
                                        * run.history().firstStep()
                ? Criterion.STEP_RATIO
                : null;
    }

    private static boolean isOnTarget(Run run) {
        return run.sign * (run.reported(run.here.value) - run.options.get(Option.TARGET)) <= 0;
    }

    private static Verdict.Passed passed(Options options, Criterion test) {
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

    /** Says that a minimum fails the given tests. */
    public static Verdict.Refused unmet(Options options) {
        return new Verdict.Refused(
                Verdict.Cause.UNMET,
                options.has(Option.GTOL)
                        ? "rounding allows no gradient within gtol"
                        : "no point nearby is better, and f has not reached the target");
    }
}
