package dev.nadir.statistics;

import dev.nadir.Analysis;
import dev.nadir.Point;
import dev.nadir.Status;
import dev.nadir.solver.loop.Ending;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Outcome;
import dev.nadir.solver.method.Bfgs;
import dev.nadir.solver.method.MethodDescriptor;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.search.Halving;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.state.Stepper;
import dev.nadir.solver.stopping.Criterion;
import dev.nadir.solver.stopping.Curvature;
import dev.nadir.solver.stopping.Verdict;
import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.syntax.internal.Numbers;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says why a run ended, what kind of point it reached and, where it ended badly, what to try that has not been tried. */
public final class Explanation {
    /** From this condition number, steepest descent needs over a thousand steps for each digit. */
    private static final double ILL_CONDITIONED = 1e3;

    /** A run whose ‖x‖ has grown by this factor when its limit ends it may be on its way to infinity. */
    private static final double RUNS_OFF = 1e3;

    static final String SINGULAR = " The Hessian is singular there, or f has a kink, so other points may be as good.";
    static final String SHORTER_STEP = "Try a shorter step, or a search that tests for decrease, such as armijo.";

    private final Run run;
    private final Outcome outcome;
    private final Stepper stepper;
    private final Tried tried;
    private final String wanted;

    /**
     * What has run already.
     *
     * @param pairing the method and the search that were asked for
     * @param otherStarts whether other starts were searched for, or {@code global} ran
     */
    public record Tried(Pairing pairing, boolean otherStarts) {
        boolean auto() {
            return pairing.automatic();
        }
    }

    public Explanation(Loop loop, Outcome outcome, Tried tried) {
        this.run = loop.run();
        this.outcome = outcome;
        this.stepper = loop.stepper();
        this.tried = tried;
        wanted = run.sign > 0 ? "minimum" : "maximum";
    }

    /** Takes the kind of point with the user's sign, and a sentence on any search. */
    public String text(Analysis analysis, Point point, String account) {
        return sentences(opening(outcome, run.sign), kind(point), account, advice(analysis));
    }

    /** Returns the sentence that says when and why the run ended. */
    static String opening(Outcome outcome, double sign) {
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
        String why = sign > 0
                ? ending.why()
                : ending.why().replace("no minimum", "no maximum").replace("f is lower", "f is higher");
        return opening + why + ".";
    }

    static String sentences(String... sentences) {
        return Stream.of(sentences).filter(sentence -> !sentence.isEmpty()).collect(Collectors.joining(" "));
    }

    private String kind(Point point) {
        if (outcome.ending().status() != Status.CONVERGED || outcome.ending().criterion() == Criterion.TARGET)
            return "";
        if (point != Point.DEGENERATE
                && point != Point.UNCHECKED
                && !point.toString().equals(wanted))
            return "The point is a " + point + ", not a " + wanted
                    + ": try auto or trustRegion, which leave it, or another start.";
        Curvature curvature = outcome.curvature();
        boolean definite = run.f.form().quadratic()
                && !run.feasible.restricts()
                && curvature.point() == Point.MINIMUM
                && !curvature.estimated();
        String found =
                definite || Cancellation.unlessStopped(run.f.form()::convex).orElse(false)
                        ? "The point is a global " + wanted + ", as f is " + (run.sign > 0 ? "convex." : "concave.")
                        : point == Point.UNCHECKED
                                ? "The point is taken for a local " + wanted + "; its curvature is unchecked."
                                : "The point is a local " + wanted + ".";
        boolean others = point == Point.DEGENERATE;
        return found + (others ? SINGULAR : "");
    }

    private String advice(Analysis analysis) {
        return switch (outcome.ending().status()) {
            case CONVERGED, CANCELLED -> "";
            case INVALID_START ->
                tried.otherStarts
                        ? "No start that was tried is within the domain: give one, or check the formula against the data."
                        : "Give a start within the domain.";
            case UNBOUNDED -> "Check the signs in the formula, or add bounds.";
            case DIVERGED -> SHORTER_STEP;
            case STALLED ->
                outcome.ending().cause() == null
                        ? forMethod(true, analysis)
                        : forRefusal(outcome.ending().cause(), wanted, tried, this::elsewhere);
            default -> forMethod(false, analysis);
        };
    }

    static String forRefusal(Verdict.Cause cause, String wanted, Tried tried, Supplier<String> elsewhere) {
        return switch (cause) {
            case LOST_DIGITS ->
                "Write the formula so that it subtracts no nearly equal numbers there, or add bounds that keep away.";
            case OFFSET, WRONG_GRADIENT -> "";
            case ASYMPTOTE, UNRESOLVED ->
                "There may be no " + wanted + " this way: add bounds, "
                        + (tried.otherStarts ? "or use fewer unknowns." : "or try another start or global.");
            case PLATEAU ->
                tried.otherStarts
                        ? "Some part of the formula may not be needed."
                        : "Start nearer the answer, or try global.";
            case SEPARATION ->
                "The likelihood has no maximum, so the values that run off are arbitrary: drop that term, merge rare labels, or add bounds.";
            case SADDLE -> elsewhere.get();
        };
    }

    private String forMethod(boolean stalled, Analysis analysis) {
        boolean firstOrder = tried.pairing.has(MethodDescriptor.Trait.FIRST_ORDER);
        double condition = analysis.conditionNumber().orElse(0);
        if (!stepper.trustsGradient() && !tried.auto() && !run.options.has(Option.TARGET))
            return "A subgradient method cannot tell when it is done: give a target, or try auto.";
        if (condition > ILL_CONDITIONED && firstOrder && !tried.auto()) {
            return "The condition number " + Numbers.rounded(condition, 2) + " slows this method: try newton"
                    + (tried.pairing.scalesDiagonally() ? "." : ", or scaling = diagonal.");
        }
        if (stalled && run.options.has(Option.GTOL)) {
            return "The gradient's norm is " + Numbers.rounded(run.here.norm, 2) + ", and "
                    + (run.f.form().hasKinks() ? "at a kink it stays large" : "rounding may allow no less")
                    + ": raise gtol, or leave it out.";
        }
        if (run.f.form().hasKinks() && !tried.auto() && run.penalty == null) {
            boolean ran = tried.pairing.is(Bfgs.METHOD, Halving.Wolfe.WOLFE);
            return "The formula has kinks: try auto" + (ran ? "." : ", or bfgs with wolfe.");
        }
        if (!stalled
                && tried.auto()
                && run.size > RUNS_OFF * run.vectors.norm(run.start)
                && run.vectors.norm(run.start) > 0)
            return "The unknowns have grown far beyond the start, so there may be no " + wanted
                    + " this way: add bounds, or raise the limit.";
        return stalled ? elsewhere() : "Raise the limit" + (tried.auto() ? "." : ", or try auto.");
    }

    private String elsewhere() {
        if (!tried.auto()) return "Try auto, or another start.";
        if (Cancellation.unlessStopped(run.f.form()::convex).orElse(false))
            return "The best point seen is reported. No other start leads elsewhere; centre and scale the data and the unknowns.";
        return "The best point seen is reported" + (tried.otherStarts ? "." : "; try another start, or global.");
    }
}
