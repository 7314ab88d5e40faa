package dev.nadir.objective.algebra;

import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * What follows from a Hessian's pattern alone: an order of elimination, its cost, and a colouring. Columns of one
 * colour share no row, so one Hessian-vector product gives them all. A column that is nearly full has a colour of its
 * own and gives its row by symmetry, which keeps one shared unknown from costing n products.
 */
public final class SparsePlan {
    /** The unknown that is eliminated k-th, and the inverse. */
    public final int[] order;

    public final int[] position;

    /** The upper triangle in that order, by columns, each with its diagonal last. */
    public final int[] starts;

    public final int[] rows;
    public final int[] colourOf;

    /** For each colour, which element of its product goes into which entry. */
    public final int[] colourStarts;

    public final int[] sources;
    public final int[] targets;
    private final double flops;
    private final double fill;

    /** Returns null where the factor would have more than so many entries. */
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
        colourOf = new int[n];
        colourStarts = new int[colour(pattern, dense) + 1];
        starts = new int[n + 1];
        rows = new int[(pattern.nz_length + n) / 2];
        int[] colours = new int[rows.length];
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
                colours[k++] = colourOf[j];
                colourStarts[colourOf[j] + 1]++;
            }
        }
        for (int colour = 1; colour < colourStarts.length; colour++) colourStarts[colour] += colourStarts[colour - 1];
        sources = new int[rows.length];
        targets = new int[rows.length];
        int[] next = colourStarts.clone();
        for (int k = 0; k < rows.length; k++) {
            sources[next[colours[k]]] = from[k];
            targets[next[colours[k]]++] = k;
        }
    }

    /** Gives each column the first colour that no column sharing a sparse row has. Returns how many there are. */
    private int colour(DMatrixSparseCSC pattern, boolean[] dense) {
        int n = dense.length;
        int[] forbiddenFor = new int[n + 1];
        Arrays.fill(forbiddenFor, -1);
        int count = 0;
        for (int j = 0; j < n; j++) {
            if (j % 256 == 0) Cancellation.check();
            if (dense[j]) continue;
            for (int a = pattern.col_idx[j]; a < pattern.col_idx[j + 1]; a++) {
                int i = pattern.nz_rows[a];
                for (int b = pattern.col_idx[i];
                        !dense[i] && b < pattern.col_idx[i + 1] && pattern.nz_rows[b] < j;
                        b++) {
                    if (!dense[pattern.nz_rows[b]]) forbiddenFor[colourOf[pattern.nz_rows[b]]] = j;
                }
            }
            while (forbiddenFor[colourOf[j]] == j) colourOf[j]++;
            count = Math.max(count, colourOf[j] + 1);
        }
        for (int j = 0; j < n; j++) {
            if (dense[j]) colourOf[j] = count++;
        }
        return count;
    }

    public int colours() {
        return colourStarts.length - 1;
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
