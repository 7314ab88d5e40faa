package dev.nadir.solver.session;

import static java.util.Objects.requireNonNull;

import dev.nadir.NadirException;
import dev.nadir.Status;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Likelihood;
import dev.nadir.objective.MatrixRows;
import dev.nadir.objective.Problem;
import dev.nadir.objective.Stencil;
import dev.nadir.objective.Tensor;
import dev.nadir.objective.Variables;
import dev.nadir.objective.WorkLimit;
import dev.nadir.objective.WrittenConstraint;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.loop.Place;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.runs.RunSequence;
import dev.nadir.solver.runs.Runs;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.solver.state.Start;
import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.syntax.internal.Numbers;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One solve: it sets the loop up, and shows its iterates to observers. */
final class Session implements Iterator<Snapshot> {
    private final Plan plan;
    private final Variables variables;
    private final Pairing pairing;
    private final FeasibleSet declared;
    private final Runs runs;
    private final RunSequence sequence;

    private final Cancellation cancellation;

    /** Made once, so that a step allocates nothing. */
    private final Supplier<Boolean> step;

    private final @Nullable PathKeeper path;
    private final boolean iterated;
    private final long compileNanos;
    private final long solveStart;
    private @Nullable Snapshot pending;

    Session(Plan plan, boolean iterated, Cancellation cancellation) {
        this.cancellation = cancellation;
        long compileStart = System.nanoTime();
        this.plan = plan;
        this.iterated = iterated;
        Problem problem = plan.problem;
        variables = problem.variables();
        if (variables.size == 0)
            throw new NadirException(
                    problem.declaration(0), "there is nothing to solve for", "the objective needs an unknown");
        declared = feasible();
        pairing = plan.pairing;
        Constraints constraints = problem.constraints(plan.options.threads());
        // The augmented Lagrangian takes in the bounds of a method that cannot keep to them.
        pairing.check(plan.chosen, declared.restricts() && constraints == null);
        double[] start = start(declared);
        long reading = problem.compile();
        solveStart = System.nanoTime();
        compileNanos = solveStart - compileStart + reading;
        Options options = pairing.completed(plan.options);
        Stencil stencil = declared.stencil(start);
        Constraints rows = constraints == null ? MatrixRows.NONE : constraints.within(stencil);
        CountedObjective f = new CountedObjective(problem.function(options.threads()), variables, stencil);
        path = plan.inspectedStep < 0 ? null : new PathKeeper(plan.inspectedStep, variables);
        runs = Runs.of(f, problem.sign(), rows, declared, start, pairing, options, this::interruption);
        runs.feasible().project(start);
        sequence = new SequenceChoice(plan, runs, declared, new Start(start, multipliers(rows))).choose();
        step = sequence::advance;
    }

    private @Nullable Status interruption() {
        if (plan.cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()) return Status.CANCELLED;
        if (!plan.options.has(Option.TIME_LIMIT)) return null;
        // The time before the first evaluation counts too, beyond a moment of grace.
        Cancellation.check();
        return (System.nanoTime() - solveStart) / 1e9 >= plan.options.get(Option.TIME_LIMIT) ? Status.TIME_LIMIT : null;
    }

    /** A named method may be unable to keep to bounds, so only {@code auto} gets those that a distribution implies. */
    private FeasibleSet feasible() {
        FeasibleSet declared = FeasibleSet.of(plan.problem, plan.bounds);
        Likelihood likelihood = plan.pairing.automatic() ? plan.problem.likelihood() : null;
        return likelihood == null ? declared : declared.narrowed(variables.size, likelihood::confine);
    }

    private double[] start(FeasibleSet feasible) {
        double[] start = plan.problem.start();
        for (Map.Entry<String, Tensor> given : plan.starts.entrySet())
            variables.put(given.getKey(), given.getValue(), start);
        feasible.project(start);
        for (int j = 0; j < start.length; j++) {
            if (!Double.isFinite(start[j]))
                throw new NadirException(
                        plan.problem.declaration(j),
                        "the start of " + variables.label(j) + " is " + Numbers.exact(start[j]),
                        "it must be finite");
        }
        return start;
    }

    /** Returns the multipliers of the given prices, or none where no price applies. */
    private double[] multipliers(Constraints rows) {
        double[] multipliers = {};
        for (WrittenConstraint written : plan.prices.isEmpty() ? List.<WrittenConstraint>of() : rows.written()) {
            Tensor prices = plan.prices.get(written.name());
            if (prices == null || prices.values().length != written.size()) continue;
            multipliers = Arrays.copyOf(multipliers, rows.size());
            for (WrittenConstraint.Rows run : written.rows()) {
                for (int k = 0; k < written.size(); k++) {
                    double multiplier = -prices.values()[k] * run.price() * plan.problem.sign();
                    multipliers[run.first() + k] = Double.isFinite(multiplier) ? multiplier : 0;
                }
            }
        }
        return multipliers;
    }

    private boolean advance() {
        if (!cancellation.during(step)) return false;
        if (path == null && plan.observers.isEmpty() && !iterated) return true;
        // Each run shows its start before it searches along a line.
        sequence.loop().keepTrials();
        Place place = sequence.loop().current();
        if (path != null) path.add(place);
        if (plan.observers.isEmpty() && !iterated) return true;
        pending = Snapshot.of(place, variables, true);
        for (Predicate<Snapshot> observer : plan.observers) {
            if (!observer.test(pending)) sequence.loop().cancel();
        }
        return true;
    }

    @Override
    public boolean hasNext() {
        return pending != null || WorkLimit.inHeap("this solve", this::advance);
    }

    @Override
    public Snapshot next() {
        if (!hasNext()) throw new NoSuchElementException();
        Snapshot next = requireNonNull(pending);
        pending = null;
        return next;
    }

    /** Runs to the end. The report may take evaluations of its own, for which the time limit starts afresh. */
    <R> R finish(Function<Finished, R> report) {
        while (advance()) pending = null;
        Finished finished = new Finished(
                plan, runs, declared, sequence, path == null ? List.of() : path.iterates(), compileNanos, solveStart);
        return cancellation.renewed().during(() -> report.apply(finished));
    }
}
