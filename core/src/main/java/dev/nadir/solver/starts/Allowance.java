package dev.nadir.solver.starts;

import dev.nadir.Status;
import dev.nadir.objective.CountedObjective;
import dev.nadir.solver.runs.Runs;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.syntax.Span;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a global search may spend: runs, work, evaluations and time. It leaves the last run a part of each limit. */
final class Allowance {
    /** The runs where their number is not given. Most searches end long before, once they keep finding one lowest value. */
    private static final int MOST_RUNS = 50_000;

    /** The nanoseconds of one core, as estimated from the formula, after which such a search ends. */
    private static final double MOST_WORK = 1.2e10;

    /** The share of a limit on evaluations or time that the search takes. */
    private static final double SHARE = 0.8;

    /** The share of a time limit after which no more is explored, so that the minima can still be confirmed. */
    private static final double EXPLORING = 0.6;

    private final Runs runs;
    private final int starts;
    private final double mostWork;
    private final Thread owner = Thread.currentThread();
    private final long begun = System.nanoTime();
    private volatile @Nullable Status stopped;
    private double work;

    /** The starts are NaN where they were not given. */
    Allowance(Runs runs, double starts) {
        this.runs = runs;
        this.starts = Double.isNaN(starts) ? MOST_RUNS : (int) starts;
        mostWork = Double.isNaN(starts) ? MOST_WORK : Double.POSITIVE_INFINITY;
    }

    int starts() {
        return starts;
    }

    boolean explores() {
        return work < mostWork && open() && !isLate(EXPLORING);
    }

    /** Says whether the user's limits leave room for more runs. */
    boolean open() {
        return interruption() == null && !(evaluationsLeft() < 32);
    }

    /** Returns the limit of the user's that leaves no room for more runs, if one does. */
    Optional<String> exhausted() {
        Status status = interruption();
        if (status != null) return Optional.of(status == Status.TIME_LIMIT ? "time limit" : "cancellation");
        if (isLate(EXPLORING) && work < mostWork) return Optional.of("time limit");
        return open() ? Optional.empty() : Optional.of("limit on evaluations");
    }

    double work() {
        return work;
    }

    /** Returns views for runs that go on at once, each with its own storage and an equal part of the evaluations that are left. */
    Supplier<Runs> views(int count) {
        double part = Math.max(1, Math.floor(evaluationsLeft() / count));
        Options single = runs.options().with(Span.NONE, Option.THREADS, 1);
        Options options = Double.isNaN(part) ? single : single.with(Span.NONE, Option.MAX_EVALS, part);
        return () -> {
            CountedObjective view = runs.f().copy(1);
            view.limit(Double.isNaN(part) ? Long.MAX_VALUE : (long) part, this::interruption);
            return runs.on(view, options, this::interruption);
        };
    }

    void spend(CountedObjective view, double nanoseconds) {
        runs.f().count(view.evaluations());
        work += nanoseconds;
    }

    /** Returns NaN where there is no limit. */
    private double evaluationsLeft() {
        return SHARE * runs.options().get(Option.MAX_EVALS)
                - (double) runs.f().evaluations().f();
    }

    /** The user's own test of cancellation is asked on the solving thread alone. */
    private @Nullable Status interruption() {
        if (stopped == null && Thread.currentThread().equals(owner))
            stopped = runs.interruption().get();
        if (stopped != null) return stopped;
        return isLate(SHARE) ? Status.TIME_LIMIT : null;
    }

    private boolean isLate(double share) {
        return (System.nanoTime() - begun) / 1e9 >= share * runs.options().get(Option.TIME_LIMIT);
    }
}
