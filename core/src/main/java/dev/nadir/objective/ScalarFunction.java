package dev.nadir.objective;

import org.jspecify.annotations.Nullable;

/**
 * A function to minimise, as one thread sees it. Only its value is required. Whatever else it has, it offers by
 * implementing the other interfaces of this package, and {@link CountedObjective} makes up for the rest.
 */
public interface ScalarFunction {
    /** Returns the number of unknowns. */
    int size();

    /** Returns NaN or +∞ outside the domain. */
    double value(double[] x);

    /** Returns a copy with working storage of its own, which shares large loops among this number of threads. */
    ScalarFunction copy(int threads);

    /** Returns a capability, or null where this function lacks it. */
    default <C> @Nullable C find(Class<C> capability) {
        return capability.isInstance(this) ? capability.cast(this) : null;
    }
}
