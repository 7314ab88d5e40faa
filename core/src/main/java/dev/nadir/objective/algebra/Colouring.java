package dev.nadir.objective.algebra;

import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * Reads the entries of a sparse matrix from few products. Columns of one colour share no row, so the product with their
 * sum holds them all (Curtis, Powell and Reid, 1974). Threads may share it.
 */
public final class Colouring {
    /** The colour of a column that is in no product, and the column of an entry that is not read. */
    public static final int NONE = -1;

    private final int[] colourOf;

    /** For each colour, which element of its product goes into which entry. */
    private final int[] starts;

    private final int[] sources;
    private final int[] targets;

    /** Takes the colour of each column, and the row and the column of each entry. */
    public Colouring(int[] colourOf, int[] rows, int[] columns) {
        this.colourOf = colourOf;
        starts = new int[count(colourOf) + 1];
        for (int column : columns) {
            if (column != NONE) starts[colourOf[column] + 1]++;
        }
        for (int colour = 1; colour < starts.length; colour++) starts[colour] += starts[colour - 1];
        sources = new int[starts[starts.length - 1]];
        targets = new int[sources.length];
        int[] next = starts.clone();
        for (int k = 0; k < columns.length; k++) {
            if (columns[k] == NONE) continue;
            int at = next[colourOf[columns[k]]]++;
            sources[at] = rows[k];
            targets[at] = k;
        }
    }

    /**
     * Gives each column the first colour that no earlier one with a row in common has. Skipped rows do not count, and a
     * column that is skipped or has no other row gets none.
     */
    public static int[] greedy(
            RowPattern byRows, RowPattern byColumns, boolean[] skippedRows, boolean[] skippedColumns) {
        int n = byColumns.rows();
        int[] rowStarts = byRows.starts();
        int[] columns = byRows.columns();
        int[] columnStarts = byColumns.starts();
        int[] rows = byColumns.columns();
        int[] colourOf = new int[n];
        // It is shifted by one, so that a column with no colour forbids nothing.
        int[] forbiddenFor = new int[n + 2];
        Arrays.fill(forbiddenFor, NONE);
        for (int j = 0; j < n; j++) {
            if (j % 256 == 0) Cancellation.check();
            int colour = NONE;
            for (int a = columnStarts[j]; !skippedColumns[j] && a < columnStarts[j + 1]; a++) {
                if (skippedRows[rows[a]]) continue;
                colour = 0;
                for (int b = rowStarts[rows[a]]; columns[b] < j; b++) forbiddenFor[colourOf[columns[b]] + 1] = j;
            }
            while (colour != NONE && forbiddenFor[colour + 1] == j) colour++;
            colourOf[j] = colour;
        }
        return colourOf;
    }

    /**
     * Colours a symmetric pattern. A dense column has a colour of its own and gives its row by symmetry, which keeps one
     * shared unknown from costing n products.
     */
    static int[] symmetric(RowPattern pattern, boolean[] dense) {
        int[] colourOf = greedy(pattern, pattern, dense, dense);
        for (int j = 0, count = count(colourOf); j < dense.length; j++) {
            if (dense[j]) colourOf[j] = count++;
        }
        return colourOf;
    }

    private static int count(int[] colourOf) {
        int count = 0;
        for (int colour : colourOf) count = Math.max(count, colour + 1);
        return count;
    }

    public int colours() {
        return starts.length - 1;
    }

    /** Overwrites the entries that it reads, from one product (v, out) for each colour. The two vectors are overwritten. */
    public void fill(BiConsumer<double[], double[]> product, double[] seed, double[] result, double[] entries) {
        for (int colour = 0; colour < colours(); colour++) {
            if (colour % 64 == 63) Cancellation.check();
            for (int j = 0; j < colourOf.length; j++) seed[j] = colourOf[j] == colour ? 1 : 0;
            product.accept(seed, result);
            for (int k = starts[colour]; k < starts[colour + 1]; k++) entries[targets[k]] = result[sources[k]];
        }
    }
}
