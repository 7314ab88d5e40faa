package dev.nadir;

/** One run's rule for the direction d in x ← x + α·d. It may keep state between calls. */
@FunctionalInterface
public interface Direction {
    /** Overwrites {@code direction}. Where the result does not descend, the solver takes −∇f and notes that. */
    void next(Step step, double[] direction);

    /** Says whether α = 1 is the natural step along the last direction, as for Newton's. */
    default boolean hasUnitStep() {
        return false;
    }

    /** Forgets what has been learnt. It is called when no step along the last direction would do. */
    default void restart() {}
}
