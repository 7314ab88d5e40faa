package dev.nadir.solver.loop;

import dev.nadir.Status;
import dev.nadir.solver.stopping.Criterion;
import dev.nadir.solver.stopping.Verdict;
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

    static Ending of(Verdict.Passed passed) {
        return new Ending(Status.CONVERGED, passed.criterion(), null, passed.why());
    }

    public static Ending of(Verdict.Refused refused) {
        return new Ending(Status.STALLED, null, refused.cause(), refused.why());
    }
}
