package dev.nadir.solver.method;

import dev.nadir.solver.state.Stepper;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * One of the methods that {@code auto} has in hand for an objective.
 *
 * @param reason why it is chosen, if it comes first; for a restart, how it begins
 * @param outstayed for an opener, says whether the next stage should take over although this one still makes progress
 */
record Stage(Role role, String reason, Supplier<Stepper> stepper, BooleanSupplier outstayed) {
    enum Role {
        /** Runs once, before the rivals, for as long as it is the cheaper way. */
        OPENER,
        /** Takes over from where another stalls or crawls. */
        RIVAL,
        /** Begins again at the start, once all rivals have stalled. */
        RESTART
    }
}
