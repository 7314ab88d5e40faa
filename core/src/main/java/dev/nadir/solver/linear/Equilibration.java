package dev.nadir.solver.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Scales a KKT matrix A to SAS, by powers of two, so that the largest entry of each row is about 1.
 *
 * <p>Many scalings do that, and most are poor: [εW, Jᵀ; J, 0] is one for any small ε. This one starts from the rows
 * with a positive diagonal, which becomes 1, and spreads to their neighbours. It thus ignores the units of the rows.
 * Where that does not reach every row, or on request, the dearer {@link Matching} improves it.
 */
final class Equilibration {
    /** Each round is a pass over the matrix. Most matrices need one, and rows that these do not reach keep their units. */
    private static final int MOST_ROUNDS = 10;

    private static final long EXPONENT_BITS = 0x7ffL << 52;

    /** The diagonal of S. */
    final double[] total;

    /** The scaling that is being sought, on top of what is applied. A row that has none yet has 0. */
    private final double[] scale;

    private final LowerPattern pattern;
    private final double[] largest;
    private final double[] second;
    private @Nullable Matching matching;
    private boolean matched;

    Equilibration(LowerPattern pattern) {
        this.pattern = pattern;
        total = new double[pattern.n];
        scale = new double[pattern.n];
        largest = new double[pattern.n];
        second = new double[pattern.n];
    }

    /**
     * Overwrites the entries with scaled ones.
     *
     * @param keepsScales whether the scales of the last matrix will do in place of a new matching
     */
    void apply(double[] values, boolean keepsScales) {
        int n = pattern.n;
        int missing = 0;
        for (int j = 0; j < n; j++) {
            scale[j] = values[j] > 0 ? reciprocal(Math.sqrt(values[j])) : 0;
            if (scale[j] == 0) missing++;
        }
        boolean guessed = false;
        for (int round = 0; round < MOST_ROUNDS && missing > 0; round++) {
            int reached = spread(values);
            guessed |= reached == 0;
            missing -= reached > 0 ? reached : seed(values);
        }
        boolean unreached = missing > 0 || guessed;
        if (unreached && keepsScales) System.arraycopy(total, 0, scale, 0, n);
        for (int j = 0; j < n && missing > 0; j++) {
            if (scale[j] == 0) scale[j] = 1;
        }
        Arrays.fill(total, 1);
        rescale(values);
        matched = false;
        if (unreached && !keepsScales) improve(values);
    }

    /** Scales the entries further by a matching, unless that is done already. Says whether they changed. */
    boolean improve(double[] values) {
        if (matched) return false;
        matched = true;
        if (matching == null) matching = new Matching(pattern);
        if (!matching.findScales(values, scale)) return false;
        rescale(values);
        return true;
    }

    private void rescale(double[] values) {
        sweep(values);
        int[] rows = pattern.rows;
        for (int j = 0; j < pattern.n; j++) {
            double own = scale[j];
            total[j] *= own;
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

    /** Scales the remaining rows with a negative diagonal, or else the first that remains. Returns how many. */
    private int seed(double[] values) {
        int count = 0;
        int first = -1;
        for (int j = pattern.n - 1; j >= 0; j--) {
            if (scale[j] > 0) continue;
            first = j;
            if (values[j] == 0) continue;
            scale[j] = reciprocal(Math.sqrt(-values[j]));
            count++;
        }
        if (count == 0) scale[first] = 1;
        return Math.max(count, 1);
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
