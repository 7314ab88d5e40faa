package dev.nadir.objective;

import dev.nadir.objective.algebra.Triangle;
import java.util.Optional;

/** For a sum of squares ‖r‖²: the residuals with their exact Jacobian, reduced to the triangle of a QR factorisation. */
public interface Residuals {
    /** The share of the greatest singular value down to which one that is known not to be 0 is still roughly right. */
    double FINEST = 2 * Math.ulp(1.0);

    /** Returns the triangle of [J r] at x, which the next call may overwrite. */
    Triangle at(double[] x);

    /** Returns about how many nanoseconds {@link #at} takes. */
    double cost();

    default boolean fitsHeap() {
        return true;
    }

    /** From now on, computes the residuals in twice the precision. Says whether that is a change. */
    default boolean compensate() {
        return false;
    }

    /**
     * Where the Jacobian that {@link #at} last gave for x seems to lack rank only because a vector of data lies far from 0,
     * returns that vector's name.
     */
    default Optional<String> offsetData(double[] x) {
        return Optional.empty();
    }
}
