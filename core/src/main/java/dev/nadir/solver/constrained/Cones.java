package dev.nadir.solver.constrained;

import dev.nadir.objective.Constraints;
import dev.nadir.objective.algebra.RowPattern;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The rows that stand for ‖v‖ ≤ t. Away from its apex a cone is a smooth row like any other. At the apex its row has no slope,
 * and it holds t and v at 0 as bounds would, for as long as their slopes satisfy ‖∂L/∂v‖ ≤ ∂L/∂t.
 */
final class Cones {
    private static final int NONE = -1;

    /** The row of each cone, and its unknowns: t, and then v. */
    final int[] rows;

    final int[][] members;

    /** For each unknown, the t of the cone that it belongs to. It is empty where there are no cones. */
    private final int[] heights;

    Cones(Constraints constraints, int n) {
        rows = IntStream.range(0, constraints.size())
                .filter(constraints::isCone)
                .toArray();
        RowPattern pattern = constraints.pattern();
        members = Arrays.stream(rows)
                .mapToObj(i -> Arrays.copyOfRange(pattern.columns(), pattern.starts()[i], pattern.starts()[i + 1]))
                .toArray(int[][]::new);
        heights = new int[rows.length == 0 ? 0 : n];
        Arrays.fill(heights, NONE);
        for (int[] cone : members) {
            for (int j : cone) heights[j] = cone[0];
        }
    }

    /** Returns the length of the part v of a vector. */
    static double radius(int[] cone, double[] x) {
        double squares = 0;
        for (int a = 1; a < cone.length; a++) squares += x[cone[a]] * x[cone[a]];
        return Math.sqrt(squares);
    }

    /** Says whether an unknown belongs to a cone that is at its apex. */
    boolean holds(double[] x, int j) {
        return heights.length > 0 && heights[j] != NONE && x[heights[j]] == 0;
    }

    /** Raises each t to this share of its unit above ‖v‖. */
    void enter(double[] x, Units units, double share) {
        for (int[] cone : members)
            x[cone[0]] = Math.max(x[cone[0]], (1 + share) * radius(cone, x) + share * units.of[cone[0]]);
    }

    /** Puts each cone whose t is 0 at its apex, with its unknowns held and its row not. */
    void clamp(KktPoint p, byte[] sides) {
        for (int c = 0; c < rows.length; c++) {
            if (p.v[members[c][0]] != 0) continue;
            for (int j : members[c]) {
                p.v[j] = 0;
                sides[j] = -1;
            }
            sides[p.x.length + rows[c]] = 0;
            p.y[rows[c]] = 0;
        }
    }

    /** Gives each row that is held the multiplier that balances these slopes in t. On the cone, the row's own slope there is −2. */
    void balance(KktPoint p, byte[] sides, double[] slopes) {
        for (int c = 0; c < rows.length; c++) {
            if (sides[p.x.length + rows[c]] != 0) p.y[rows[c]] += slopes[members[c][0]] / 2;
        }
    }

    /** Returns the worst share of their terms by which the slopes would take a cone off its apex. */
    double pull(double[] x, double[] slopes, double[] terms) {
        double worst = 0;
        for (int[] cone : members) {
            double excess = x[cone[0]] == 0 ? radius(cone, slopes) - slopes[cone[0]] : 0;
            if (excess > 0) worst = Math.max(worst, excess / (terms[cone[0]] + radius(cone, terms)));
        }
        return worst;
    }
}
