package dev.nadir.statistics;

import dev.nadir.Analysis;
import dev.nadir.Point;
import dev.nadir.objective.CountedObjective;
import dev.nadir.solver.loop.Ending;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Outcome;
import dev.nadir.solver.method.Bfgs;
import dev.nadir.solver.method.MethodDescriptor;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.runs.SearchReport;
import dev.nadir.solver.search.Halving;
import dev.nadir.solver.session.Finished;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.state.Stepper;
import dev.nadir.solver.stopping.Criterion;
import dev.nadir.solver.stopping.Curvature;
import dev.nadir.solver.stopping.Verdict;
import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.syntax.internal.Numbers;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says why a run ended, what kind of point it reached and, where it ended badly, what to try that has not been tried. */
final class Explanation {
    /** From this condition number, steepest descent needs over a thousand steps for each digit. */
    private static final double ILL_CONDITIONED = 1e3;

    /** A run whose ‖x‖ has grown by this factor when its limit ends it may be on its way to infinity. */
    private static final double RUNS_OFF = 1e3;

    private final Run run;
    private final Outcome outcome;
    private final Stepper stepper;
    private final Pairing pairing;
    private final Answer answer;
    private final SearchReport search;
    private final boolean constrained;
    private final String wanted;

    Explanation(Finished solve, Outcome outcome, Answer answer, SearchReport search) {
        Loop loop = solve.sequence().loop();
        run = loop.run();
        stepper = loop.stepper();
        pairing = solve.plan().pairing;
        this.outcome = outcome;
        this.answer = answer;
        this.search = search;
        wanted = run.sign > 0 ? "minimum" : "maximum";
        constrained = !answer.constraints().written().isEmpty();
    }

    /** Takes the kind of point with the user's sign. */
    String text(Analysis analysis, Point point) {
        return Stream.of(opening(), kind(point), search.account(), advice(analysis))
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** Returns the sentence that says when and why the run ended. */
    private String opening() {
        Ending ending = outcome.ending();
        int count = outcome.place().iteration();
        String after = " after " + count + (count == 1 ? " iteration: " : " iterations: ");
        String opening = switch (ending.status()) {
            case CONVERGED -> "Converged" + after;
            case STALLED -> "Stalled" + after;
            case UNBOUNDED -> "Unbounded" + after;
            case DIVERGED -> "Diverged" + after;
            case INFEASIBLE -> "Infeasible" + after;
            case INVALID_START -> "Cannot start: ";
            default -> "Stopped" + after;
        };
        String why = run.sign > 0
                ? ending.why()
                : ending.why()
                        .replace("no minimum", "no maximum")
                        .replace("f is lower", "f is higher")
                        .replace("f keeps falling", "f keeps rising");
        boolean along = isHeld() && (ending.criterion() == Criterion.ROUNDING || ending.criterion() == Criterion.STEP);
        return opening
                + (!along
                        ? ""
                        : constrained
                                ? "the constraints hold, and along the active ones "
                                : "along the edge of the domain ")
                + why + ".";
    }

    private String kind(Point point) {
        if (!outcome.ending().isOptimal()) return "";
        if (point != Point.DEGENERATE
                && point != Point.UNCHECKED
                && !point.toString().equals(wanted))
            return "The point is a " + point + ", not a " + wanted
                    + ": try auto or trustRegion, which leave it, or another start.";
        if (constrained && isLevel())
            return "The objective is constant, so any point that meets the constraints is as good, and there may be others.";
        String found = isConvex()
                ? "The point is a global " + wanted + ", as "
                        + (constrained ? "the problem is convex." : run.sign > 0 ? "f is convex." : "f is concave.")
                : point == Point.UNCHECKED
                        ? "The point is taken for a local " + wanted + "; its curvature is unchecked."
                        : "The point is a local " + wanted + ".";
        if (point != Point.DEGENERATE) return found;
        return found + " The Hessian is singular "
                + (isHeld() ? "along the active constraints" : "there, or f has a kink")
                + ", so other points may be as good.";
    }

    /** Says whether a constraint that the user wrote is active. */
    private boolean isHeld() {
        return answer.rows().count() > 0;
    }

    /** The form of wᵀSw proves nothing, but its Hessian is the same everywhere. */
    private boolean isConvex() {
        Curvature curvature = outcome.curvature();
        boolean definite = !run.feasible.restricts() && curvature.point() == Point.MINIMUM && !curvature.estimated();
        return proved(() -> run.constraints.convex()
                && (run.objective.form().convex()
                        || answer.f().form().convex()
                        || (run.objective.form().quadratic() && (definite || stepper.objectiveCurvesUp()))));
    }

    private static boolean proved(Supplier<Boolean> proof) {
        return Cancellation.unlessStopped(proof).orElse(false);
    }

    /** Says whether f is a constant, as for bare equations. No other quadratic has a gradient of exactly 0 at an arbitrary point. */
    private boolean isLevel() {
        CountedObjective f = answer.f();
        if (!f.form().quadratic()
                || Arrays.stream(answer.multipliers().ofRows()).anyMatch(y -> y != 0)) return false;
        double[] anywhere = new double[f.n];
        double[] gradient = new double[f.n];
        Arrays.setAll(anywhere, j -> Math.sin(j + 1.0));
        return proved(() -> Double.isFinite(f.gradient(anywhere, gradient)))
                && Arrays.stream(gradient).allMatch(slope -> slope == 0);
    }

    private String advice(Analysis analysis) {
        Verdict.Cause cause = outcome.ending().cause();
        return switch (outcome.ending().status()) {
            case CONVERGED, CANCELLED -> "";
            case INVALID_START ->
                search.triedOthers()
                        ? "No start that was tried is within the domain: give one, or check the formula against the data."
                        : "Give a start within the domain"
                                + (constrained ? "; it need not meet the constraints." : ".");
            case INFEASIBLE ->
                proved(run.constraints::convex)
                        ? "The problem is convex, so no point meets them all: relax or drop a constraint or a bound."
                        : "A point elsewhere may still meet them: relax or drop a constraint or a bound"
                                + (search.triedOthers() ? "." : ", or try another start or global.");
            case UNBOUNDED ->
                "Check the signs in the formula, or add bounds" + (constrained ? " or constraints." : ".");
            case DIVERGED -> "Try a shorter step, or a search that tests for decrease, such as armijo.";
            case STALLED -> cause == null ? forMethod(true, analysis) : forRefusal(cause);
            case ITERATION_LIMIT, EVALUATION_LIMIT, TIME_LIMIT -> forMethod(false, analysis);
        };
    }

    private String forRefusal(Verdict.Cause cause) {
        return switch (cause) {
            case LOST_DIGITS ->
                "Write the formula so that it subtracts no nearly equal numbers there, or add bounds that keep away.";
            case OFFSET, WRONG_GRADIENT -> "";
            case ASYMPTOTE, UNRESOLVED ->
                "There may be no " + wanted + " this way: add bounds"
                        + (search.triedOthers()
                                ? ", or use fewer unknowns."
                                : isConvex() ? "." : ", or try another start or global.");
            case PLATEAU ->
                search.triedOthers() || isConvex()
                        ? "Some part of the formula may not be needed."
                        : "Start nearer the answer, or try global.";
            case SEPARATION ->
                "The likelihood has no maximum, so the values that run off are arbitrary: drop that term, merge rare labels, or add bounds.";
            case ENDLESS ->
                "It has no maximum, as the model can fit some rows exactly: keep that unknown within a bound, or use fewer unknowns.";
            case UNMET ->
                run.options.has(Option.GTOL)
                        ? "Raise gtol, or leave it out."
                        : isConvex() ? "The problem is convex, so no point reaches it." : elsewhere();
            case SADDLE -> elsewhere();
        };
    }

    private String forMethod(boolean stalled, Analysis analysis) {
        boolean firstOrder = pairing.has(MethodDescriptor.Trait.FIRST_ORDER);
        double condition = analysis.conditionNumber().orElse(0);
        if (!stepper.trustsGradient() && !pairing.automatic() && !run.options.has(Option.TARGET))
            return "A subgradient method cannot tell when it is done: give a target, or try auto.";
        if (condition > ILL_CONDITIONED && firstOrder && !pairing.automatic()) {
            return "The condition number " + Numbers.rounded(condition, 2) + " slows this method: try newton"
                    + (pairing.scalesDiagonally() ? "." : ", or scaling = diagonal.");
        }
        if (stalled && run.options.has(Option.GTOL)) {
            return "The gradient's norm is " + Numbers.rounded(outcome.place().gradientNorm(), 2) + ", and "
                    + (run.f.form().hasKinks() ? "at a kink it stays large" : "rounding may allow no less")
                    + ": raise gtol, or leave it out.";
        }
        if (run.f.form().hasKinks() && !pairing.automatic() && run.penalty == null) {
            boolean ran = pairing.is(Bfgs.METHOD, Halving.Wolfe.WOLFE);
            return "The formula has kinks: try auto" + (ran ? "." : ", or bfgs with wolfe.");
        }
        if (!stalled
                && pairing.automatic()
                && run.size > RUNS_OFF * run.vectors.norm(run.start)
                && run.vectors.norm(run.start) > 0)
            return "The unknowns have grown far beyond the start, so there may be no " + wanted
                    + " this way: add bounds, or raise the limit.";
        return stalled ? elsewhere() : "Raise the limit" + (pairing.automatic() ? "." : ", or try auto.");
    }

    private String elsewhere() {
        if (!pairing.automatic()) return isConvex() ? "Try auto." : "Try auto, or another start.";
        if (isConvex())
            return "The best point seen is reported. No other start leads elsewhere; centre and scale the data and the unknowns.";
        if (!answer.feasible() && proved(run.constraints::convex))
            return "The constraints are convex, so no other start leads elsewhere: they may be met only just, or only in the limit.";
        return "The best point seen is reported" + (search.triedOthers() ? "." : "; try another start, or global.");
    }
}
