package dev.nadir.objective.algebra;

import java.util.Arrays;
import java.util.function.BiConsumer;

/** The upper triangle of a symmetric pattern, column by column, with its colouring. */
final class ColouredTriangle implements HessianColouring {
    private final int[] rows;
    private final int[] columns;
    private final Colouring colouring;

    private ColouredTriangle(int[] rows, int[] columns, Colouring colouring) {
        this.rows = rows;
        this.columns = columns;
        this.colouring = colouring;
    }

    static ColouredTriangle of(RowPattern pattern) {
        int[] starts = pattern.starts();
        int[] all = pattern.columns();
        boolean[] dense = dense(pattern);
        int count = 0;
        for (int j = 0; j < dense.length; j++) {
            for (int at = starts[j]; at < starts[j + 1] && all[at] <= j; at++) count++;
        }
        int[] rows = new int[count];
        int[] columns = new int[count];
        int[] read = new int[count];
        int[] seeded = new int[count];
        for (int j = 0, k = 0; j < dense.length; j++) {
            for (int at = starts[j]; at < starts[j + 1] && all[at] <= j; at++, k++) {
                int i = all[at];
                rows[k] = i;
                columns[k] = j;
                read[k] = dense[i] ? j : i;
                seeded[k] = dense[i] ? i : j;
            }
        }
        return new ColouredTriangle(rows, columns, new Colouring(Colouring.symmetric(pattern, dense), read, seeded));
    }

    /** Takes the n unknowns of which each pair among the {@code members}, in rising order, has an entry. */
    static ColouredTriangle full(int n, int[] members) {
        int[] rows = new int[Math.toIntExact(members.length * (members.length + 1L) / 2)];
        int[] columns = new int[rows.length];
        int[] colourOf = new int[n];
        Arrays.fill(colourOf, Colouring.NONE);
        for (int j = 0, k = 0; j < members.length; j++) {
            colourOf[members[j]] = j;
            for (int i = 0; i <= j; i++, k++) {
                rows[k] = members[i];
                columns[k] = members[j];
            }
        }
        return new ColouredTriangle(rows, columns, new Colouring(colourOf, rows, columns));
    }

    /** The products are at least as many as the dense columns, plus the length of the longest of the others. */
    private static boolean[] dense(RowPattern pattern) {
        int n = pattern.rows();
        int[] ofLength = new int[n + 1];
        for (int j = 0; j < n; j++) ofLength[pattern.length(j)]++;
        int longest = n;
        for (int length = n, longer = 0, least = n; length >= 0; longer += ofLength[length--]) {
            if (length + longer > least) continue;
            least = length + longer;
            longest = length;
        }
        boolean[] dense = new boolean[n];
        for (int j = 0; j < n; j++) dense[j] = pattern.length(j) > longest;
        return dense;
    }

    @Override
    public int[] rows() {
        return rows;
    }

    @Override
    public int[] columns() {
        return columns;
    }

    @Override
    public int colours() {
        return colouring.colours();
    }

    @Override
    public void fill(BiConsumer<double[], double[]> product, double[] seed, double[] result, double[] entries) {
        colouring.fill(product, seed, result, entries);
    }
}
