package dev.nadir.analysis;

import dev.nadir.Analysis;
import dev.nadir.Point;
import dev.nadir.Status;
import dev.nadir.loop.Ending;
import dev.nadir.loop.Loop;
import dev.nadir.solve.Option;
import dev.nadir.solve.Run;
import dev.nadir.solve.Stepper;
import dev.nadir.syntax.internal.Numbers;

/** Says in a sentence why a run ended, and in another what to try where it ended badly. */
public final class Explanation {
    private static final double ILL_CONDITIONED = 1e3;

    private Explanation() {}

    public static String of(
            Run run, Loop.Outcome outcome, Stepper stepper, Analysis analysis, Point point, Point wanted) {
        Ending ending = outcome.ending();
        int count = outcome.place().iteration();
        String after = " after " + count + (count == 1 ? " iteration: " : " iterations: ");
        String opening = switch (ending.status()) {
            case CONVERGED -> "Converged" + after;
            case STALLED -> "Stalled" + after;
            case UNBOUNDED -> "Unbounded" + after;
            case DIVERGED -> "Diverged" + after;
            case INVALID_START -> "Cannot start: ";
            default -> "Stopped" + after;
        };
        boolean wrongKind = point != wanted && point != Point.DEGENERATE && point != Point.UNCHECKED;
        String advice = wrongKind
                ? "The point is a " + point + ", not a " + wanted
                        + ": try auto or trustRegion, which leave it, or another start."
                : advice(run, ending, stepper, analysis);
        return opening + ending.why() + "." + (advice.isEmpty() ? "" : " " + advice);
    }

    private static String advice(Run run, Ending ending, Stepper stepper, Analysis analysis) {
        return switch (ending.status()) {
            case CONVERGED, CANCELLED -> "";
            case INVALID_START -> "Give a start within the domain.";
            case UNBOUNDED -> "Check the signs in the formula, or add bounds.";
            case DIVERGED -> "Try a shorter step, or a search that tests for decrease, such as armijo.";
            default -> whatToTry(run, ending.status() == Status.STALLED, stepper, analysis);
        };
    }

    private static String whatToTry(Run run, boolean stalled, Stepper stepper, Analysis analysis) {
        String method = stepper.method();
        boolean automatic = !stepper.reason().isEmpty();
        boolean firstOrder =
                method.startsWith("gradientDescent") || method.startsWith("cg") || method.startsWith("lbfgs");
        double condition = analysis.conditionNumber().orElse(0);
        if (!stepper.trustsGradient())
            return "A subgradient method cannot tell when it is done: give a target, or try auto.";
        if (condition > ILL_CONDITIONED && firstOrder && !automatic) {
            return "The condition number " + Numbers.rounded(condition, 2) + " slows this method: try newton"
                    + (method.contains("diagonal") ? "." : ", or scaling = diagonal.");
        }
        if (stalled && run.options.has(Option.GTOL)) {
            return "The gradient's norm is " + Numbers.rounded(run.here.norm, 2) + ", and "
                    + (run.f.hasKinks() ? "at a kink it stays large" : "rounding may allow no less")
                    + ": raise gtol, or leave it out.";
        }
        if (run.f.hasKinks() && !automatic && run.penalty == null)
            return "The formula has kinks: try auto, or bfgs with wolfe.";
        if (!stalled) return "Raise the limit" + (automatic ? "." : ", or try auto.");
        return automatic ? "The best point seen is reported; try another start." : "Try auto, or another start.";
    }
}
