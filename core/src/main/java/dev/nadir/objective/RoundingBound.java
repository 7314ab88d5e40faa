package dev.nadir.objective;

/** Bounds on rounding that are derived from the function. Without them, they are measured by moving x a few ulps. */
public interface RoundingBound {
    /** Returns a bound on the value's rounding error over ε, and overwrites {@code bounds} with those on the gradient's. */
    double rounding(double[] x, double[] bounds);
}
