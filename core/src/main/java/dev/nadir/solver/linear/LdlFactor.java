package dev.nadir.solver.linear;

import dev.nadir.NadirException;
import dev.nadir.objective.Heap;
import dev.nadir.syntax.Span;
import java.util.Arrays;

/** L and D⁻¹, column by column in the order in which the pivots were taken. Zeros of L are not stored. */
final class LdlFactor {
    /** The row of the k-th pivot. */
    private final int[] pivotRows;

    private final int[] starts;
    private int[] rows;
    private double[] values;

    /** The diagonal of D⁻¹, and the entries beneath it. */
    private final double[] inverse;

    private final double[] coupling;
    private int count;
    private int positive;
    private int negative;

    LdlFactor(int n, int fill) {
        pivotRows = new int[n];
        starts = new int[n + 1];
        inverse = new double[n];
        coupling = new double[n];
        rows = new int[fill + n];
        values = new double[fill + n];
    }

    void clear() {
        count = 0;
        positive = 0;
        negative = 0;
    }

    int positive() {
        return positive;
    }

    int negative() {
        return negative;
    }

    /**
     * Appends a column of L, from {@code from} up to {@code to} of a front's column, with its entries of D⁻¹ and the
     * sign that it adds to the inertia.
     */
    void add(
            int row, double diagonal, double beneath, double sign, double[] column, int[] frontRows, int from, int to) {
        int at = starts[count];
        if (rows.length - at < to - from) grow(to - from);
        int[] rows = this.rows;
        double[] values = this.values;
        for (int r = from; r < to; r++) {
            rows[at] = frontRows[r];
            values[at] = column[r];
            if (column[r] != 0) at++;
        }
        pivotRows[count] = row;
        inverse[count] = diagonal;
        coupling[count] = beneath;
        starts[++count] = at;
        if (sign > 0) positive++;
        if (sign < 0) negative++;
    }

    private void grow(int more) {
        double length = 1.5 * rows.length + more;
        require(1.5 * (length + rows.length));
        rows = Arrays.copyOf(rows, (int) length);
        values = Arrays.copyOf(values, (int) length);
    }

    /** Refuses storage beyond the plan's that would not fit. */
    static void require(double doubles) {
        String what = "the sparse factorisation, with its delayed pivots,";
        Heap.require(Span.NONE, what, doubles, "use fewer constraints");
        if (doubles > Heap.ELEMENTS)
            throw new NadirException(Span.NONE, what + " is past the limit of an array", "use fewer constraints");
    }

    /** Overwrites x with L⁻ᵀD⁻¹L⁻¹x. */
    void solve(double[] x) {
        int[] rows = this.rows;
        double[] values = this.values;
        for (int k = 0; k < count; k++) {
            double known = x[pivotRows[k]];
            if (known == 0) continue;
            for (int at = starts[k], end = starts[k + 1]; at < end; at++) x[rows[at]] -= values[at] * known;
        }
        for (int k = 0; k < count; k += coupling[k] == 0 ? 1 : 2) {
            double first = x[pivotRows[k]];
            if (coupling[k] == 0) {
                x[pivotRows[k]] = inverse[k] * first;
                continue;
            }
            double second = x[pivotRows[k + 1]];
            x[pivotRows[k]] = inverse[k] * first + coupling[k] * second;
            x[pivotRows[k + 1]] = coupling[k] * first + inverse[k + 1] * second;
        }
        for (int k = count - 1; k >= 0; k--) {
            double sum = 0;
            for (int at = starts[k], end = starts[k + 1]; at < end; at++) sum += values[at] * x[rows[at]];
            x[pivotRows[k]] -= sum;
        }
    }
}
