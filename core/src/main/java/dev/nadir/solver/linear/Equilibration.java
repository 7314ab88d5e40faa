package dev.nadir.solver.linear;

import java.util.Arrays;

/**
 * Scales a KKT matrix A to SAS, by powers of two, so that the largest entry of each row is about 1.
 *
 * <p>Many scalings do that, and most are poor: [εW, Jᵀ; J, 0] is one for any small ε. This one starts from the rows
 * with a positive diagonal, which becomes 1, and spreads to their neighbours. It thus ignores the units of the rows,
 * except of those that no positive diagonal is near.
 */
final class Equilibration {
    /** Unknowns, their constraints, the unknowns that enter those only linearly, and the constraints of these. */
    private static final int SPREADING_ROUNDS = 3;

    private static final long EXPONENT_BITS = 0x7ffL << 52;

    /** The diagonal of S. While it is sought, 0 marks a row without one. */
    final double[] scale;

    private final LowerPattern pattern;
    private final double[] largest;
    private final double[] second;

    Equilibration(LowerPattern pattern) {
        this.pattern = pattern;
        scale = new double[pattern.n];
        largest = new double[pattern.n];
        second = new double[pattern.n];
    }

    /** Overwrites the entries with scaled ones. */
    void apply(double[] values) {
        int n = pattern.n;
        int missing = 0;
        for (int j = 0; j < n; j++) {
            scale[j] = values[j] > 0 ? reciprocal(Math.sqrt(values[j])) : 0;
            if (scale[j] == 0) missing++;
        }
        for (int round = 0; round < SPREADING_ROUNDS && missing > 0; round++) missing -= spread(values);
        for (int j = 0; j < n && missing > 0; j++) {
            if (scale[j] == 0) scale[j] = 1;
        }
        sweep(values);
        int[] rows = pattern.rows;
        for (int j = 0; j < n; j++) {
            double own = scale[j];
            values[j] = values[j] * own * own;
            for (int at = pattern.starts[j], end = pattern.starts[j + 1]; at < end; at++)
                values[at] = values[at] * own * scale[rows[at]];
        }
    }

    /**
     * Scales the rows next to those that are scaled, and returns how many. A constraint can be pivoted together with
     * its largest entry, so it goes by the second largest: an unknown with almost no curvature then shows as a small
     * pivot, and does not swamp the others.
     */
    private int spread(double[] values) {
        int[] rows = pattern.rows;
        Arrays.fill(largest, 0);
        Arrays.fill(second, 0);
        for (int j = 0; j < pattern.n; j++) {
            double own = scale[j];
            for (int at = pattern.starts[j], end = pattern.starts[j + 1]; at < end; at++) {
                int i = rows[at];
                if (own == 0) offer(j, Math.abs(values[at]) * scale[i]);
                else if (scale[i] == 0) offer(i, Math.abs(values[at]) * own);
            }
        }
        int count = 0;
        for (int j = 0; j < pattern.n; j++) {
            if (scale[j] > 0 || largest[j] == 0) continue;
            double size = Math.max(Math.sqrt(-values[j]), second[j] > 0 ? second[j] : largest[j]);
            scale[j] = reciprocal(size);
            count++;
        }
        return count;
    }

    private void offer(int i, double size) {
        if (size <= second[i]) return;
        if (size > largest[i]) {
            second[i] = largest[i];
            largest[i] = size;
        } else second[i] = size;
    }

    /** Brings each row's largest entry to 1 in turn, given the scales of the others as they then are. */
    private void sweep(double[] values) {
        int[] rows = pattern.rows;
        Arrays.fill(largest, 0);
        for (int j = 0; j < pattern.n; j++) {
            int from = pattern.starts[j];
            int to = pattern.starts[j + 1];
            double size = Math.max(largest[j], Math.sqrt(Math.abs(values[j])));
            for (int at = from; at < to; at++) {
                double entry = Math.abs(values[at]) * scale[rows[at]];
                if (entry > size) size = entry;
            }
            double own = size > 0 ? reciprocal(size) : 1;
            scale[j] = own;
            for (int at = from; at < to; at++) {
                double entry = Math.abs(values[at]) * own;
                if (entry > largest[rows[at]]) largest[rows[at]] = entry;
            }
        }
    }

    /** Returns the power of two that brings a size into [1, 2), as far as one can. */
    private static double reciprocal(double size) {
        double within = size < 0x1p-1000 ? 0x1p-1000 : size > 0x1p1000 ? 0x1p1000 : size;
        return Double.longBitsToDouble((0x7feL << 52) - (Double.doubleToRawLongBits(within) & EXPONENT_BITS));
    }
}
