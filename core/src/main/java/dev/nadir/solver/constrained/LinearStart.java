package dev.nadir.solver.constrained;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds where a linear or quadratic program begins, after Mehrotra: at the nearest point that meets the rows, moved as far inside
 * all bounds as it lay outside any. Each unknown and row is measured in a scale of its own, as one array holds all kinds.
 */
final class LinearStart {
    /** Each pass of the scaling reaches one row further. */
    private static final int PASSES = 8;

    /** The share of the width between two bounds that the start keeps from them. */
    private static final double OF_WIDTH = 0.25;

    private final Nlp nlp;
    private final Units units;
    private final KktMatrix matrix;

    /** For each position of v, the scale in which the entries of the Jacobian are near 1 in the geometric mean. */
    private final double[] scales;

    LinearStart(Nlp nlp, Units units, KktMatrix matrix) {
        this.nlp = nlp;
        this.units = units;
        this.matrix = matrix;
        scales = new double[nlp.size];
    }

    /** Moves an evaluated point to the start, and sets the unit of f to the first μ. Says whether that worked. */
    boolean place(KktPoint p) {
        int n = nlp.n;
        equilibrate(p);
        for (int k = 0; k < nlp.size; k++) {
            double square = scales[k] * scales[k];
            matrix.diagonal[k] = (k < n ? nlp.isFixed(k) : nlp.isFree(k))
                    ? KktMatrix.ABSENT
                    : k < n ? 1 / square : nlp.isFixed(k) ? 0 : square;
        }
        if (matrix.factor(p, false) == null) return false;
        double[] move = new double[nlp.size];
        for (int i = 0; i < nlp.m; i++) move[n + i] = -nlp.excess(p, i);
        matrix.solve(move);
        for (int j = 0; j < n; j++) p.v[j] += move[j];
        for (int i = 0; i < nlp.m; i++) p.v[n + i] = nlp.isFree(n + i) ? 0 : p.c[i] + nlp.rate(p, i, move);
        double margin = typical(p.v);
        for (int k = 0; k < nlp.size; k++)
            margin = Math.max(margin, 1.5 * Math.abs(p.v[k] - nlp.nearest(k, p.v[k])) / scales[k]);
        margin = margin > 0 && Double.isFinite(margin) ? margin : 1;
        for (int k = 0; k < nlp.size; k++) {
            units.of[k] = margin * scales[k];
            p.v[k] = Barrier.inside(nlp, k, p.v[k], units.of[k] / OF_WIDTH, OF_WIDTH);
        }
        if (!nlp.evaluate(p)) return false;
        double change = 0;
        for (int j = 0; j < n; j++)
            change = Math.max(
                    change,
                    nlp.isFixed(j) ? 0 : Math.abs(p.gradient[j]) * Math.min(units.of[j], nlp.upper[j] - nlp.lower[j]));
        if (change > 0) units.f = change;
        return true;
    }

    private void equilibrate(KktPoint p) {
        int n = nlp.n;
        double[] entries = Arrays.stream(p.jacobian)
                .map(entry -> Math.log(Math.abs(entry)))
                .toArray();
        double[] logarithms = Arrays.stream(units.of).map(Math::log).toArray();
        for (int pass = 0; pass < 2 * PASSES + 1; pass++) {
            boolean ofRows = pass % 2 == 0;
            double[] sums = new double[nlp.size];
            int[] counts = new int[nlp.size];
            for (int i = 0, k = n; i < nlp.m; i++, k++) {
                for (int e = nlp.starts[i]; e < nlp.starts[i + 1] && !nlp.isFree(k); e++) {
                    int j = nlp.columns[e];
                    if (p.jacobian[e] == 0 || nlp.isFixed(j)) continue;
                    sums[ofRows ? k : j] += ofRows ? logarithms[j] + entries[e] : logarithms[k] - entries[e];
                    counts[ofRows ? k : j]++;
                }
            }
            Arrays.setAll(logarithms, k -> counts[k] > 0 ? sums[k] / counts[k] : logarithms[k]);
        }
        Arrays.setAll(scales, k -> Math.exp(logarithms[k]));
    }

    /** Returns the mean size of the unknowns in their scales. */
    private double typical(double[] v) {
        return IntStream.range(0, nlp.n)
                .filter(j -> !nlp.isFixed(j))
                .mapToDouble(j -> Math.abs(v[j]) / scales[j])
                .average()
                .orElse(0);
    }

    /** Brings the units to the size of an iterate. The start may be far larger than the solution. */
    void fitUnits(KktPoint p) {
        double typical = typical(p.v);
        for (int j = 0; j < nlp.n; j++)
            units.of[j] = Math.max(typical * scales[j], Math.min(units.of[j], 1e-6 * scales[j]));
        units.measure(p);
    }
}
