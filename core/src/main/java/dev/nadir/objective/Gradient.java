package dev.nadir.objective;

/** The gradient. Without it, central differences stand in. */
public interface Gradient {
    /** Returns the value, and overwrites g with the gradient. */
    double gradient(double[] x, double[] g);

    /** Says whether the gradient was derived from the function. One that was not is checked against differences. */
    default boolean derived() {
        return false;
    }
}
