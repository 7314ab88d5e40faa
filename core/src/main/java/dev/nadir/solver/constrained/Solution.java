package dev.nadir.solver.constrained;

import dev.nadir.Point;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.CountedObjective;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.loop.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * An ended run under constraints, in the problem's own unknowns and units.
 *
 * @param outcome its place has the norm of the Lagrangian's gradient, and its curvature is unknown
 * @param point {@code MINIMUM}, {@code DEGENERATE} or {@code UNCHECKED}, for the function that is minimised
 * @param convex whether the problem is proved convex, so that a minimum is global and an infeasibility certain
 * @param constraints null where the problem has none, and a method for constraints ran all the same
 * @param multipliers y for each row, with ∇f + Jᵀy = 0 on the unknowns that no bound holds; 0 for a row that is not active
 * @param active whether each row stands on a limit
 */
@SuppressWarnings("ArrayRecordComponent")
public record Solution(
        Outcome outcome,
        Point point,
        boolean convex,
        CountedObjective f,
        FeasibleSet bounds,
        @Nullable Constraints constraints,
        double[] multipliers,
        boolean[] active,
        Means means) {
    /** The method and the line search that ran, and why {@code auto} chose them. */
    public record Means(String method, String lineSearch, String reason) {}
}
