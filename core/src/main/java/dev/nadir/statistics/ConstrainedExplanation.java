package dev.nadir.statistics;

import dev.nadir.Point;
import dev.nadir.Status;
import dev.nadir.objective.CountedObjective;
import dev.nadir.solver.constrained.Solution;
import dev.nadir.solver.loop.Ending;
import dev.nadir.solver.loop.Outcome;
import dev.nadir.solver.stopping.Criterion;
import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;

/** The message of a run under constraints: why it ended, how far its verdict reaches, and what to try. */
final class ConstrainedExplanation {
    private final Solution solution;
    private final Outcome outcome;
    private final Explanation.Tried tried;
    private final double sign;
    private final Ending ending;
    private final String wanted;

    ConstrainedExplanation(Solution solution, Outcome outcome, double sign, Explanation.Tried tried) {
        this.solution = solution;
        this.tried = tried;
        this.sign = sign;
        this.outcome = outcome;
        ending = outcome.ending();
        wanted = sign > 0 ? "minimum" : "maximum";
    }

    /** Takes a sentence on any search. */
    String text(String account) {
        return Explanation.sentences(Explanation.opening(outcome, sign), kind(), account, advice());
    }

    private boolean constrained() {
        return solution.constraints() != null;
    }

    private String kind() {
        if (ending.status() != Status.CONVERGED || ending.criterion() == Criterion.TARGET) return "";
        if (constrained() && isLevel())
            return "The objective is constant, so any point that meets the constraints is as good, and there may be others.";
        String convex = constrained() ? "the problem is convex." : sign > 0 ? "f is convex." : "f is concave.";
        String found = solution.convex()
                ? "The point is a global " + wanted + ", as " + convex
                : solution.point() == Point.UNCHECKED
                        ? "The point is taken for a local " + wanted + "; its curvature is unchecked."
                        : "The point is a local " + wanted + ".";
        if (solution.point() != Point.DEGENERATE) return found;
        return found
                + (constrained()
                        ? " The Hessian is singular along the active constraints, so other points may be as good."
                        : Explanation.SINGULAR);
    }

    /** Says whether f is a constant, as for bare equations. No other quadratic has a gradient of exactly 0 at an arbitrary point. */
    private boolean isLevel() {
        CountedObjective f = solution.f();
        if (Arrays.stream(solution.multipliers()).anyMatch(y -> y != 0)) return false;
        double[] anywhere = new double[f.n];
        double[] gradient = new double[f.n];
        Arrays.setAll(anywhere, j -> Math.sin(j + 1.0));
        return Cancellation.unlessStopped(() -> f.form().quadratic() && Double.isFinite(f.gradient(anywhere, gradient)))
                        .orElse(false)
                && Arrays.stream(gradient).allMatch(slope -> slope == 0);
    }

    private String advice() {
        return switch (ending.status()) {
            case CONVERGED, CANCELLED -> "";
            case INFEASIBLE -> forInfeasible();
            case INVALID_START ->
                "Give a start within the domain" + (constrained() ? "; it need not meet the constraints." : ".");
            case UNBOUNDED -> "Check the signs in the formula, or add bounds or constraints.";
            case DIVERGED -> Explanation.SHORTER_STEP;
            case STALLED ->
                ending.cause() == null
                        ? forStall()
                        : Explanation.forRefusal(ending.cause(), wanted, tried, this::forStall);
            case ITERATION_LIMIT, EVALUATION_LIMIT, TIME_LIMIT ->
                "Raise the limit" + (tried.auto() ? "." : ", or try auto.");
        };
    }

    private String forInfeasible() {
        if (solution.convex())
            return "The problem is convex, so no point meets them all: relax or drop a constraint or a bound.";
        return "A point elsewhere may still meet them: relax or drop a constraint or a bound"
                + (tried.otherStarts() ? "." : ", or try another start or global.");
    }

    private String forStall() {
        if (!tried.auto()) return "Try auto, or another start.";
        if (solution.convex()) return "No other start leads elsewhere; centre and scale the data and the unknowns.";
        return tried.otherStarts() ? "" : "Try another start, or global.";
    }
}
