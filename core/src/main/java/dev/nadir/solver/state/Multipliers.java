package dev.nadir.solver.state;

import dev.nadir.solver.feasible.FeasibleSet;
import java.util.Arrays;

/**
 * How the constraints hold a point.
 *
 * @param ofRows y, with ∇f + Jᵀy = 0 on the unknowns that no bound holds; 0 for a row that is not active
 * @param active whether each row stands on a limit
 * @param slopes ∇f + Jᵀy
 */
@SuppressWarnings("ArrayRecordComponent")
public record Multipliers(double[] ofRows, boolean[] active, double[] slopes, Kind kind) {
    /** What is known of other multipliers of the written rows that balance the gradient too. */
    public enum Kind {
        /** There are none. */
        UNIQUE,

        /** There are others, all of them larger. */
        SMALLEST,

        /** There are others, and the search for the smallest failed. */
        ANY,

        /** The run was stopped before the multipliers were worked out. */
        UNKNOWN;

        public boolean mayBeUnique() {
            return this == UNIQUE || this == UNKNOWN;
        }
    }

    /** Returns those of a run that no row holds. */
    public static Multipliers ofBounds(Run run, boolean optimal) {
        int m = run.constraints.size();
        boolean kinked = optimal && run.f.form().hasKinks() && run.bounds.restricts();
        return new Multipliers(
                new double[m], new boolean[m], kinked ? slopesWithinBounds(run) : run.here.gradient, Kind.UNIQUE);
    }

    /** Where a kink lies on a bound, as that of abs(x) does on x ≥ 0, the slope that counts is the one inside. */
    private static double[] slopesWithinBounds(Run run) {
        double[] inside = run.here.x.clone();
        for (int j = 0; j < run.n; j++)
            inside[j] -= run.bounds.side(j, inside[j]) * Math.max(FeasibleSet.LEAST_GAP, 4 * Math.ulp(inside[j]));
        run.bounds.project(inside);
        double[] slopes = new double[run.n];
        run.objective.copy(run.options.threads()).gradient(inside, slopes);
        return slopes;
    }

    /** Returns those of a run that was stopped before they could be worked out. */
    public static Multipliers unknown(int n, int m) {
        double[] slopes = new double[n];
        Arrays.fill(slopes, Double.NaN);
        return new Multipliers(new double[m], new boolean[m], slopes, Kind.UNKNOWN);
    }
}
