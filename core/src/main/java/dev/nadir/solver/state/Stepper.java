package dev.nadir.solver.state;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run's way of getting from an iterate to the next. */
public interface Stepper {

    /** Is told that the start has been evaluated, which it may move into the domain. Returns null, or why there is no start. */
    default @Nullable Obstacle begin() {
        return null;
    }

    /** Takes a step and returns null, or says why there is none. */
    @Nullable
    Obstacle step();

    /** Returns the method and the search, with the reason for them where the user left the choice open. */
    MethodUsed used();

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

    /** Once the run has ended at x, returns the multipliers there, where it has constraints: the smallest, if x is optimal. */
    default Optional<Multipliers> multipliers(double[] x, boolean optimal) {
        return Optional.empty();
    }

    /** Says whether a factorisation that this method has at hand shows the Hessian of f to be positive semidefinite here. */
    default boolean objectiveCurvesUp() {
        return false;
    }
}
