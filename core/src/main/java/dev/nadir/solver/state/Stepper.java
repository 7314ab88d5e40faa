package dev.nadir.solver.state;

import org.jspecify.annotations.Nullable;

/** One run's way of getting from an iterate to the next. */
public interface Stepper {
    /** The name of the line search of a method that has none. */
    String NO_SEARCH = "none";

    /** Takes a step and returns null, or says why there is none. */
    @Nullable
    Obstacle step();

    String method();

    default String lineSearch() {
        return NO_SEARCH;
    }

    /** Returns why this method was chosen, where the user left that open. */
    default String reason() {
        return "";
    }

    /** Says whether more than one method has run. */
    default boolean changedMethod() {
        return false;
    }

    /** Says whether every step lowers f. */
    default boolean descends() {
        return true;
    }

    /** Says whether a gradient that is small, but not 0, says anything to this method. */
    default boolean trustsGradient() {
        return true;
    }

    /** Says whether the run should go on from a stationary point that is no minimum, and on to the last digit. */
    default boolean thorough() {
        return false;
    }

    /** Is told that the loop moved the point, so that what was learnt of the last step is void. */
    default void jumped() {}

    /** Is told that the point has passed, and says whether the next step goes back to a lower one that was left aside. */
    default boolean goesOn() {
        return false;
    }

    /** Changes to another way of stepping, and says whether there was one. At a {@code deadEnd}, no method could go on. */
    default boolean fallBack(boolean deadEnd) {
        return false;
    }
}
