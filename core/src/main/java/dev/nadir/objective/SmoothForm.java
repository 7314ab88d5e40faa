package dev.nadir.objective;

/**
 * A problem with kinks as an equivalent one without: |u| becomes a new unknown t with −t ≤ u ≤ t, and a maximum a t above
 * each of its arguments. The edge of a distribution's domain becomes a row.
 * The original's unknowns and rows come first, in their order.
 */
public interface SmoothForm {
    /** Returns all unknowns, the new ones included. */
    Variables variables();

    ScalarFunction function(int threads);

    /** Returns all rows. Those that were {@link Constraints#written} are the original's. */
    Constraints constraints(int threads);

    /** Returns the original's point x followed by the value of each kink there. */
    double[] extended(double[] x);
}
