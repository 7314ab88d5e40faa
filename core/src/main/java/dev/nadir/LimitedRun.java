package dev.nadir;

import dev.nadir.objective.Variables;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.syntax.internal.Cancelled;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;

/** Starts a {@link Session} under its time limit and cancellation, which may strike before it has a first value. */
final class LimitedRun {
    private static final String WHAT = "this solve";

    private final Solver.Plan plan;
    private final Cancellation cancellation;
    private final long startNanos = System.nanoTime();

    LimitedRun(Solver.Plan plan) {
        this.plan = plan;
        Options options = plan.options;
        double limit = options.has(Option.TIME_LIMIT) ? options.get(Option.TIME_LIMIT) : Double.POSITIVE_INFINITY;
        double spent = plan.problem instanceof FormulaProblem problem ? problem.formula.model.chargedSeconds() : 0;
        cancellation = new Cancellation(Math.max(0, limit - spent), plan.cancelled);
    }

    Result solve() {
        try {
            return WorkLimit.inHeap(WHAT, () -> session(false).finish());
        } catch (Cancelled stopped) {
            return unstarted(stopped);
        }
    }

    /** A run that is stopped before its first value has no iterates. */
    Iterator<Iterate> iterates() {
        try {
            return WorkLimit.inHeap(WHAT, () -> session(true));
        } catch (Cancelled stopped) {
            return Collections.emptyIterator();
        }
    }

    private Session session(boolean iterated) {
        return cancellation.during(() -> new Session(plan, iterated, cancellation));
    }

    /** The start itself may be what took too long, so no number is known. */
    private Result unstarted(Cancelled stopped) {
        Variables variables = plan.problem.variables();
        double[] x = new double[variables.size];
        Arrays.fill(x, Double.NaN);
        Loop.Outcome outcome = Loop.unstarted(stopped, plan.options, x);
        OptionalDouble none = OptionalDouble.empty();
        Analysis analysis =
                new Analysis(Analysis.Order.UNKNOWN, none, none, none, none, none, none, none, none, false, "");
        String message =
                "Stopped before the first evaluation: " + outcome.ending().why() + ".";
        return new Result(
                outcome,
                new Result.Verdict(
                        Point.UNCHECKED, message, plan.method.name(), "none", "", analysis, Result.Search.NONE),
                variables,
                new byte[0],
                plan.problem instanceof FormulaProblem problem ? problem.formula : null,
                null,
                List.of(),
                Duration.ofNanos(System.nanoTime() - startNanos),
                Duration.ZERO);
    }
}
