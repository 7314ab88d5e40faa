package dev.nadir.solver.constrained;

import dev.nadir.objective.Box;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.algebra.RowPattern;
import dev.nadir.solver.feasible.FeasibleSet;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Turns each linear row of one unknown into a bound. Iterates keep within bounds but not within rows, so that
 * {@code subject to p >= 0} guards log(p) as a declared bound does.
 */
final class SimpleBounds {
    static final int DECLARED = -1;

    /** The bounds of the n unknowns, and then the limits of the rows. A row that became a bound has none. */
    final double[] lower;

    final double[] upper;

    final FeasibleSet declared;

    /** The bounds of the unknowns alone. */
    final FeasibleSet bounds;

    /** The row that gave each unknown its bound, or {@link #DECLARED}. */
    private final int[] lowerRow;

    private final int[] upperRow;

    /** Takes the unknowns that linear rows force to a value, with those values. */
    SimpleBounds(FeasibleSet declared, Constraints rows, int n, Map<Integer, Double> fixed) {
        this.declared = declared;
        int m = rows.size();
        Box limits = rows.limits();
        lower = new double[n + m];
        upper = new double[n + m];
        Arrays.setAll(lower, k -> k < n ? declared.lower(k) : limits.lower()[k - n]);
        Arrays.setAll(upper, k -> k < n ? declared.upper(k) : limits.upper()[k - n]);
        lowerRow = new int[n];
        Arrays.fill(lowerRow, DECLARED);
        upperRow = lowerRow.clone();

        narrowBy(rows, n);
        if (!fixed.isEmpty()) fix(fixed, rows, n);
        bounds = declared.narrowed(n, box -> {
            System.arraycopy(lower, 0, box.lower(), 0, n);
            System.arraycopy(upper, 0, box.upper(), 0, n);
        });
    }

    /** A row of these unknowns alone has done its work in forcing them. */
    private void fix(Map<Integer, Double> fixed, Constraints rows, int n) {
        fixed.forEach((j, value) -> {
            lower[j] = value;
            upper[j] = value;
        });
        RowPattern pattern = rows.pattern();
        double[] slopes = new double[pattern.entries()];
        rows.jacobian(new double[n], slopes);
        for (int i = 0; i < rows.size(); i++) {
            if (IntStream.range(pattern.starts()[i], pattern.starts()[i + 1])
                    .allMatch(e -> slopes[e] == 0 || fixed.containsKey(pattern.columns()[e]))) free(n + i);
        }
    }

    private void free(int k) {
        lower[k] = Double.NEGATIVE_INFINITY;
        upper[k] = Double.POSITIVE_INFINITY;
    }

    private void narrowBy(Constraints rows, int n) {
        int m = rows.size();
        RowPattern pattern = rows.pattern();
        int[] starts = pattern.starts();
        int[] simple = IntStream.range(0, m)
                .filter(i -> starts[i + 1] - starts[i] == 1 && rows.linear(i))
                .toArray();
        if (simple.length == 0) return;
        double[] intercepts = new double[m];
        double[] slopes = new double[pattern.entries()];
        rows.values(new double[n], intercepts);
        rows.jacobian(new double[n], slopes);
        for (int i : simple) narrow(pattern.columns()[starts[i]], i, n + i, slopes[starts[i]], intercepts[i]);
    }

    /** A row that contradicts the bounds so far stays a row, and is named when the run ends as infeasible. */
    private void narrow(int j, int row, int k, double slope, double intercept) {
        double from = ((slope > 0 ? lower[k] : upper[k]) - intercept) / slope + 0.0;
        double to = ((slope > 0 ? upper[k] : lower[k]) - intercept) / slope + 0.0;
        boolean usable = slope != 0 && Double.isFinite(slope) && Double.isFinite(intercept);
        if (!usable || !(Math.max(from, lower[j]) <= Math.min(to, upper[j]))) return;
        if (from > lower[j] || (from == lower[j] && lowerRow[j] == DECLARED && Double.isFinite(from))) {
            lower[j] = from;
            lowerRow[j] = row;
        }
        if (to < upper[j] || (to == upper[j] && upperRow[j] == DECLARED && Double.isFinite(to))) {
            upper[j] = to;
            upperRow[j] = row;
        }
        free(k);
    }

    /** Returns the row behind the bound that resists this slope of the Lagrangian, or {@link #DECLARED}. */
    int rowAgainst(int j, double slope) {
        return slope > 0 ? lowerRow[j] : upperRow[j];
    }
}
