package dev.nadir.objective;

import java.util.Optional;

/** What a look inside the function shows at a point, that its value alone does not. By default, nothing. */
public interface Diagnosis {
    Diagnosis NONE = new Diagnosis() {};

    /** Says why the value or the gradient is not finite at x. */
    default String blame(double[] x) {
        return "the function or its gradient is not finite there";
    }

    default boolean onKink(double[] x) {
        return false;
    }

    /**
     * Says whether a part that depends on one of the marked unknowns has underflowed or saturated at x: on some trip of
     * its loops or, where {@code wholly}, on all.
     */
    default boolean saturated(double[] x, boolean[] unknowns, boolean wholly) {
        return false;
    }

    /** Says whether one of the marked unknowns stands in a condition, or in a function that is level in places. */
    default boolean underBranch(boolean[] unknowns) {
        return false;
    }

    /** Names a difference that has lost its digits at x, and whose error the function magnifies. */
    default Optional<String> cancellation(double[] x) {
        return Optional.empty();
    }

    /** From now on, passes no slope through a term that data or an overflow make infinite. Says whether that is a change. */
    default boolean guardInfinities() {
        return false;
    }

    /** Says how long work on this function could be made faster. */
    default Optional<String> speedAdvice() {
        return Optional.empty();
    }
}
