package dev.nadir.solver.linear;

import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;

/**
 * A dense symmetric matrix whose leading rows are being eliminated. The updates of several pivots wait, and are applied
 * together. Each column is an array of its own, indexed by row: C2 vectorises a loop only where all arrays share one
 * index. Between two uses, every entry is 0.
 */
final class Front {
    /** How many pivots may wait. */
    private static final int PANEL = 32;

    /** The lower triangle. */
    double[][] columns = {};

    /** The row of the whole matrix that each row is. */
    int[] rows = {};

    /** For each row, the sum of the sizes of the terms of its diagonal entry, to which its rounding is proportional. */
    double[] magnitudes = {};

    /**
     * L⁻¹ times random signs, each weighted by the root of its row's magnitude. The square of an entry estimates the
     * rounding that the row inherits from earlier pivots, as a magnitude.
     */
    double[] probe = {};

    int order;

    /** How many rows are eliminated. */
    int done;

    /** The columns of L and of LD for the pivots that wait, and two more of each for candidates. */
    private final double[][] multipliers = new double[PANEL + 2][];

    private final double[][] products = new double[PANEL + 2][];
    private final int[] nonzero = new int[PANEL + 2];
    private int waiting;

    void begin(int newOrder) {
        if (newOrder > rows.length) allocate(Math.max(newOrder, rows.length + rows.length / 4));
        order = newOrder;
        done = 0;
        waiting = 0;
    }

    /** Sets every entry to 0, after a use that was cut short. */
    void clear() {
        for (double[] column : columns) Arrays.fill(column, 0);
    }

    private void allocate(int capacity) {
        LdlFactor.require((double) capacity * capacity);
        columns = new double[capacity][capacity];
        rows = new int[capacity];
        magnitudes = new double[capacity];
        probe = new double[capacity];
        for (int p = 0; p < Math.min(capacity + 1, PANEL + 2); p++) {
            multipliers[p] = new double[capacity];
            products[p] = new double[capacity];
        }
    }

    /** Returns the column at {@code done + offset}, up to date from its diagonal down. The offset is 0 or 1. */
    double[] candidate(int offset) {
        int c = done + offset;
        double[] column = products[waiting + offset];
        System.arraycopy(columns[c], c, column, c, order - c);
        update(column, c);
        return column;
    }

    /** Returns the array in which to put that candidate's column of L. */
    double[] multipliers(int offset) {
        return multipliers[waiting + offset];
    }

    /** Takes the first candidates as pivots, once their multipliers are set. */
    void accept(int count) {
        for (int k = 0; k < count; k++) drop();
        waiting += count;
        if (waiting >= PANEL) flush();
    }

    /** Removes the first row without any update of the others. */
    void drop() {
        Arrays.fill(columns[done], done, order, 0);
        done++;
    }

    /** Applies the updates that wait. */
    void flush() {
        if (order > 128) Cancellation.check();
        for (int c = done; c < order; c++) update(columns[c], c);
        waiting = 0;
    }

    /** Subtracts what the waiting pivots owe to column c. */
    private void update(double[] column, int c) {
        int count = 0;
        for (int p = 0; p < waiting; p++) {
            nonzero[count] = p;
            if (products[p][c] != 0) count++;
        }
        int k = 0;
        for (; k + 4 <= count; k += 4) subtract(column, c, nonzero[k], nonzero[k + 1], nonzero[k + 2], nonzero[k + 3]);
        if (k + 2 <= count) subtract(column, c, nonzero[k], nonzero[k + 1]);
        if (count % 2 == 1) subtract(column, c, nonzero[count - 1]);
    }

    private void subtract(double[] column, int c, int p, int q, int s, int t) {
        double[] lp = multipliers[p];
        double[] lq = multipliers[q];
        double[] ls = multipliers[s];
        double[] lt = multipliers[t];
        double wp = products[p][c];
        double wq = products[q][c];
        double ws = products[s][c];
        double wt = products[t][c];
        for (int r = c, end = order; r < end; r++) column[r] -= wp * lp[r] + wq * lq[r] + ws * ls[r] + wt * lt[r];
    }

    private void subtract(double[] column, int c, int p, int q) {
        double[] lp = multipliers[p];
        double[] lq = multipliers[q];
        double wp = products[p][c];
        double wq = products[q][c];
        for (int r = c, end = order; r < end; r++) column[r] -= wp * lp[r] + wq * lq[r];
    }

    private void subtract(double[] column, int c, int p) {
        double[] lp = multipliers[p];
        double wp = products[p][c];
        for (int r = c, end = order; r < end; r++) column[r] -= wp * lp[r];
    }

    /** Exchanges rows and columns i ≤ j, neither of them eliminated, also in the first candidate. */
    void exchange(int i, int j) {
        if (i == j) return;
        double[] first = columns[i];
        double[] second = columns[j];
        for (int c = done; c < i; c++) exchange(columns[c], i, j);
        for (int c = i + 1; c < j; c++) {
            double held = first[c];
            first[c] = columns[c][j];
            columns[c][j] = held;
        }
        double diagonal = first[i];
        first[i] = second[j];
        second[j] = diagonal;
        for (int r = j + 1; r < order; r++) {
            double held = first[r];
            first[r] = second[r];
            second[r] = held;
        }
        for (int p = 0; p <= waiting; p++) {
            exchange(multipliers[p], i, j);
            exchange(products[p], i, j);
        }
        exchange(magnitudes, i, j);
        exchange(probe, i, j);
        int row = rows[i];
        rows[i] = rows[j];
        rows[j] = row;
    }

    private static void exchange(double[] column, int i, int j) {
        double held = column[i];
        column[i] = column[j];
        column[j] = held;
    }
}
