package dev.nadir.compiler.constraints;

import dev.nadir.compiler.graph.RowLoop;
import dev.nadir.objective.algebra.Colouring;
import dev.nadir.objective.algebra.RowPattern;
import java.util.Arrays;
import java.util.List;

/**
 * How the Jacobian's entries in some rows follow from products. Short rows come from products J·v, with the columns
 * coloured. A long row would take a colour for each of its entries, so those come from products Jᵀy, with the rows coloured.
 */
final class JacobianPlan {
    /** The cost of a product Jᵀy in products J·v. It is dearer as it adds into its result. */
    private static final double REVERSE_COST = 1.5;

    /** What compiling the products of a second kind must save, in products. */
    private static final double SECOND_PROGRAM = 4;

    private final Colouring forward;
    private final Colouring reverse;

    /** Takes the pattern of all rows in n unknowns, and the rows that it is to fill. */
    JacobianPlan(RowPattern pattern, int n, List<RowLoop> rows) {
        int m = pattern.rows();
        boolean[] wanted = new boolean[m];
        for (RowLoop loop : rows) Arrays.fill(wanted, loop.first(), loop.first() + loop.trips(), true);
        int longest = longestShortRow(pattern, n, wanted);
        boolean[] notShort = new boolean[m];
        boolean[] notLong = new boolean[m];
        int[] rowOf = new int[pattern.entries()];
        int[] shortColumns = pattern.columns().clone();
        int[] longRows = new int[rowOf.length];
        int[] starts = pattern.starts();
        for (int i = 0; i < m; i++) {
            notShort[i] = !wanted[i] || starts[i + 1] - starts[i] > longest;
            notLong[i] = !wanted[i] || !notShort[i];
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                rowOf[k] = i;
                longRows[k] = notLong[i] ? Colouring.NONE : i;
                if (notShort[i]) shortColumns[k] = Colouring.NONE;
            }
        }
        RowPattern byColumns = pattern.transposed(n);
        boolean[] none = new boolean[n];
        forward = new Colouring(Colouring.greedy(pattern, byColumns, notShort, none), rowOf, shortColumns);
        // In the transpose, rows and columns change places.
        reverse = new Colouring(
                Colouring.greedy(byColumns, pattern, none, notLong),
                /* rows= */ pattern.columns(),
                /* columns= */ longRows);
    }

    /** The short rows take at least as many products as the longest has entries; the long, as meet in one column. */
    private static int longestShortRow(RowPattern pattern, int n, boolean[] wanted) {
        int[] starts = pattern.starts();
        int[] columns = pattern.columns();
        int[] firstOfLength = new int[n + 1];
        int[] next = new int[wanted.length];
        Arrays.fill(firstOfLength, -1);
        for (int i = 0; i < wanted.length; i++) {
            if (!wanted[i]) continue;
            next[i] = firstOfLength[starts[i + 1] - starts[i]];
            firstOfLength[starts[i + 1] - starts[i]] = i;
        }
        int[] inColumn = new int[n];
        int meeting = 0;
        int best = n;
        double least = Double.POSITIVE_INFINITY;
        for (int length = n; length >= 0; length--) {
            if (length > 0 && firstOfLength[length] < 0) continue;
            double cost = length + REVERSE_COST * meeting + (length > 0 && meeting > 0 ? SECOND_PROGRAM : 0);
            if (cost < least) {
                least = cost;
                best = length;
            }
            for (int i = firstOfLength[length]; i >= 0; i = next[i]) {
                for (int k = starts[i]; k < starts[i + 1]; k++) meeting = Math.max(meeting, ++inColumn[columns[k]]);
            }
        }
        return best;
    }

    int products() {
        return forward.colours() + reverse.colours();
    }

    /** Overwrites the entries of its rows. The two vectors, with an element for each unknown and each row, are overwritten. */
    void fill(RowFrames frames, double[] x, double[] byUnknown, double[] byRow, double[] entries) {
        forward.fill((v, out) -> frames.times(x, v, out), byUnknown, byRow, entries);
        reverse.fill((y, out) -> frames.transposeTimes(x, y, out), byRow, byUnknown, entries);
    }
}
