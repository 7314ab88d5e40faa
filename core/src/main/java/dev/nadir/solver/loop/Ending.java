package dev.nadir.solver.loop;

import dev.nadir.Status;
import dev.nadir.solver.state.Obstacle;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.solver.stopping.Criterion;
import dev.nadir.solver.stopping.Verdict;
import dev.nadir.syntax.internal.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Why a run ended, decided at the moment when it did.
 *
 * @param criterion the stopping test that passed
 * @param cause why a point that looked stationary was refused
 * @param why a clause for the message
 */
public record Ending(Status status, @Nullable Criterion criterion, Verdict.@Nullable Cause cause, String why) {
    public static Ending of(Status status, String why) {
        return new Ending(status, null, null, why);
    }

    public static Ending of(Verdict.Passed passed) {
        return new Ending(Status.CONVERGED, passed.criterion(), null, passed.why());
    }

    public static Ending of(Verdict.Refused refused) {
        return new Ending(Status.STALLED, null, refused.cause(), refused.why());
    }

    public static Ending of(Obstacle obstacle) {
        return of(obstacle.status(), obstacle.why());
    }

    /** Returns the ending of a run of n unknowns that a limit or a request has stopped. */
    public static Ending ofLimit(Status status, Options options, int n) {
        return of(
                status,
                switch (status) {
                    case ITERATION_LIMIT -> "it reached maxIter = " + options.maxIterations(n);
                    case EVALUATION_LIMIT -> "it reached maxEvals = " + Numbers.exact(options.get(Option.MAX_EVALS));
                    case TIME_LIMIT -> "it reached timeLimit = " + Numbers.exact(options.get(Option.TIME_LIMIT)) + " s";
                    default -> "it was asked to stop";
                });
    }

    /** Says whether the run ended at a minimum, which reaching a target does not show. */
    public boolean isOptimal() {
        return status == Status.CONVERGED && criterion != Criterion.TARGET;
    }
}
