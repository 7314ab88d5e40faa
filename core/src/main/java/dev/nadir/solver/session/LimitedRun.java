package dev.nadir.solver.session;

import dev.nadir.objective.Variables;
import dev.nadir.objective.WorkLimit;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Outcome;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.syntax.internal.Cancelled;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.function.Function;

/** Starts a {@link Session} under its time limit and cancellation, which may strike before it has a first value. */
public final class LimitedRun {
    private static final String WHAT = "this solve";

    private final Plan plan;
    private final Cancellation cancellation;
    private final long startNanos = System.nanoTime();

    public LimitedRun(Plan plan) {
        this.plan = plan;
        Options options = plan.options;
        double limit = options.has(Option.TIME_LIMIT) ? options.get(Option.TIME_LIMIT) : Double.POSITIVE_INFINITY;
        double spent = plan.problem.chargedSeconds();
        cancellation = new Cancellation(Math.max(0, limit - spent), plan.cancelled);
    }

    /** Runs to the end, and returns what the one report or the other makes of it. */
    public <R> R solve(Function<Finished, R> ifFinished, Function<Unstarted, R> ifUnstarted) {
        try {
            return WorkLimit.inHeap(WHAT, () -> session(false).finish(ifFinished));
        } catch (Cancelled stopped) {
            return ifUnstarted.apply(unstarted(stopped));
        }
    }

    /** A run that is stopped before its first value has no iterates. */
    public <T> Iterator<T> iterates(Function<Snapshot, T> view) {
        try {
            Session session = WorkLimit.inHeap(WHAT, () -> session(true));
            return new Iterator<>() {
                @Override
                public boolean hasNext() {
                    return session.hasNext();
                }

                @Override
                public T next() {
                    return view.apply(session.next());
                }
            };
        } catch (Cancelled stopped) {
            return Collections.emptyIterator();
        }
    }

    private Session session(boolean iterated) {
        return cancellation.during(() -> new Session(plan, iterated, cancellation));
    }

    /** The start itself may be what took too long, so no number is known. */
    private Unstarted unstarted(Cancelled stopped) {
        Variables variables = plan.problem.variables();
        double[] x = new double[variables.size];
        Arrays.fill(x, Double.NaN);
        Outcome outcome = Loop.unstarted(stopped, plan.options, x);
        return new Unstarted(plan, outcome, Duration.ofNanos(System.nanoTime() - startNanos));
    }
}
