package dev.nadir.objective.algebra;

import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * What follows from a Hessian's pattern alone: an order of elimination, its cost, and a colouring.
 */
public final class SparsePlan {
    /** The unknown that is eliminated k-th, and the inverse. */
    public final int[] order;

    public final int[] position;

    /** The upper triangle in that order, by columns, each with its diagonal last. */
    public final int[] starts;

    public final int[] rows;
    public final Colouring colouring;
    private final double flops;
    private final double fill;

    /** Returns null where the factor would have more than the given number of entries. */
    public static @Nullable SparsePlan of(DMatrixSparseCSC pattern, double mostFill) {
        int n = pattern.numCols;
        double crowded = Math.max(20.0 * pattern.nz_length / n, 2 * Math.sqrt(n));
        boolean[] dense = new boolean[n];
        for (int j = 0; j < n; j++) dense[j] = pattern.col_idx[j + 1] - pattern.col_idx[j] > crowded;
        MinimumDegree ordering = new MinimumDegree(pattern, dense);
        return ordering.eliminate(mostFill) ? new SparsePlan(pattern, dense, ordering) : null;
    }

    private SparsePlan(DMatrixSparseCSC pattern, boolean[] dense, MinimumDegree ordering) {
        int n = pattern.numCols;
        order = ordering.order;
        flops = ordering.flops;
        fill = ordering.fill;
        position = new int[n];
        for (int k = 0; k < n; k++) position[order[k]] = k;
        starts = new int[n + 1];
        rows = new int[(pattern.nz_length + n) / 2];
        int[] seeded = new int[rows.length];
        int[] from = new int[rows.length];
        for (int column = 0, k = 0; column < n; starts[++column] = k) {
            int j = order[column];
            for (int at = pattern.col_idx[j]; at <= pattern.col_idx[j + 1]; at++) {
                boolean diagonal = at == pattern.col_idx[j + 1];
                int i = diagonal ? j : pattern.nz_rows[at];
                if (!diagonal && position[i] >= column) continue;
                // Dense columns come last in the order, so an entry that touches one lies in that column.
                rows[k] = position[i];
                from[k] = i;
                seeded[k++] = j;
            }
        }
        colouring = new Colouring(
                Colouring.symmetric(new RowPattern(pattern.col_idx, pattern.nz_rows), dense), from, seeded);
    }

    public int colours() {
        return colouring.colours();
    }

    /** Returns about how many operations one factorisation takes. */
    public double flops() {
        return flops;
    }

    /** Returns the number of entries in the factor. */
    public double fill() {
        return fill;
    }
}
