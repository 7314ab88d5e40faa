package dev.nadir.solver.state;

import java.util.Arrays;

/**
 * How the constraints hold a point.
 *
 * @param ofRows y, with ∇f + Jᵀy = 0 on the unknowns that no bound holds; 0 for a row that is not active
 * @param active whether each row stands on a limit
 * @param slopes ∇f + Jᵀy
 * @param unique false where other multipliers of the written rows are known to balance the gradient too
 */
@SuppressWarnings("ArrayRecordComponent")
public record Multipliers(double[] ofRows, boolean[] active, double[] slopes, boolean unique) {
    /** Returns those of a run that was stopped before they could be worked out. */
    public static Multipliers unknown(int n, int m) {
        double[] slopes = new double[n];
        Arrays.fill(slopes, Double.NaN);
        return new Multipliers(new double[m], new boolean[m], slopes, true);
    }
}
