package dev.nadir.objective;

import org.jspecify.annotations.Nullable;

/**
 * Where differences may be taken: within the bounds, at steps that suit the start.
 *
 * @param lower null where there are no bounds, as is {@code upper}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Stencil(double[] start, double @Nullable [] lower, double @Nullable [] upper) {
    /** An unknown near 0 is stepped as if it were this share of its start. */
    static final double OF_START = 1e-3;

    double lower(int j) {
        return lower == null ? Double.NEGATIVE_INFINITY : lower[j];
    }

    double upper(int j) {
        return upper == null ? Double.POSITIVE_INFINITY : upper[j];
    }

    /** Returns the size of an unknown's start, or 1 where that is 0. */
    double typical(int j) {
        return start[j] == 0 ? 1 : Math.abs(start[j]);
    }
}
