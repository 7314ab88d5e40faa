package dev.nadir;

import static java.util.Objects.requireNonNull;

import dev.nadir.analysis.Convergence;
import dev.nadir.analysis.Explanation;
import dev.nadir.bind.Goal;
import dev.nadir.bind.Tensor;
import dev.nadir.loop.Loop;
import dev.nadir.method.Pairing;
import dev.nadir.objective.Landscape;
import dev.nadir.solve.Box;
import dev.nadir.solve.Options;
import dev.nadir.solve.Run;
import dev.nadir.solve.Stepper;
import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.stopping.Criterion;
import dev.nadir.syntax.internal.Numbers;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of a {@link Solver}: it sets the loop up, shows its iterates to observers, and makes the result. */
final class Session implements Iterator<Iterate> {
    private final Solver.Plan plan;
    private final Variables variables;
    private final Pairing pairing;
    private final Run run;
    private final Stepper stepper;
    private final Loop loop;
    private final Cancellation cancellation;

    /** Made once, so that a step allocates nothing. */
    private final Supplier<Boolean> step;

    private final @Nullable PathKeeper path;
    private final boolean iterated;
    private final long compileNanos;
    private final long solveStart;
    private @Nullable Iterate pending;

    Session(Solver.Plan plan, boolean iterated, Cancellation cancellation) {
        this.cancellation = cancellation;
        long compileStart = System.nanoTime();
        this.plan = plan;
        this.iterated = iterated;
        Problem problem = plan.problem;
        variables = problem.variables();
        if (variables.size == 0)
            throw new NadirException(
                    problem.declaration(0), "there is nothing to solve for", "the objective needs an unknown");
        Box box = box();
        pairing = plan.pairing();
        pairing.check(plan.chosen, box != null);
        double[] start = start(box);
        long reading = problem.compile();
        solveStart = System.nanoTime();
        compileNanos = solveStart - compileStart + reading;
        Options options = pairing.completed(plan.options);
        Landscape f = problem.landscape(start, box, options.threads());
        run = new Run(f, problem.sign(), start, box, pairing.penalty(f, box != null), options);
        stepper = pairing.stepper(run);
        path = plan.inspectedStep < 0 ? null : new PathKeeper(plan.inspectedStep, variables);
        loop = new Loop(run, stepper, plan.cancelled, iterated || path != null || !plan.observers.isEmpty());
        step = loop::advance;
    }

    private @Nullable Box box() {
        Box box = plan.problem.bounds();
        if (box == null && plan.bounds.isEmpty()) return null;
        if (box == null) box = Box.everywhere(variables.size);
        for (Map.Entry<String, List<Tensor>> bounds : plan.bounds.entrySet()) {
            variables.put(bounds.getKey(), bounds.getValue().get(0), box.lower());
            variables.put(bounds.getKey(), bounds.getValue().get(1), box.upper());
        }
        int j = box.firstEmpty();
        if (j < 0) return box.restricts() ? box : null;
        throw new NadirException(
                plan.problem.declaration(j),
                "the bounds [" + Numbers.exact(box.lower()[j]) + ", " + Numbers.exact(box.upper()[j]) + "] leave "
                        + variables.label(j) + " no value",
                "the lower bound comes first");
    }

    private double[] start(@Nullable Box box) {
        double[] start = plan.problem.start();
        for (Map.Entry<String, Tensor> given : plan.starts.entrySet())
            variables.put(given.getKey(), given.getValue(), start);
        if (box != null) box.project(start);
        for (int j = 0; j < start.length; j++) {
            if (!Double.isFinite(start[j]))
                throw new NadirException(
                        plan.problem.declaration(j),
                        "the start of " + variables.label(j) + " is " + Numbers.exact(start[j]),
                        "it must be finite");
        }
        return start;
    }

    private boolean advance() {
        if (!cancellation.during(step)) return false;
        if (path != null) path.add(loop.current());
        if (plan.observers.isEmpty() && !iterated) return true;
        pending = new Iterate(loop.current(), variables, true);
        for (Observer observer : plan.observers) {
            if (!observer.observe(pending)) loop.cancel();
        }
        return true;
    }

    @Override
    public boolean hasNext() {
        return pending != null || WorkLimit.inHeap("this solve", this::advance);
    }

    @Override
    public Iterate next() {
        if (!hasNext()) throw new NoSuchElementException();
        Iterate next = requireNonNull(pending);
        pending = null;
        return next;
    }

    Result finish() {
        while (advance()) pending = null;
        return cancellation.renewed().during(this::result);
    }

    private Result result() {
        Loop.Outcome outcome = loop.outcome();
        double[] x = outcome.place().x();
        boolean converged = outcome.ending().status() == Status.CONVERGED;
        Point wanted = plan.problem.sign() > 0 ? Point.MINIMUM : Point.MAXIMUM;
        Point point = converged && outcome.ending().criterion() != Criterion.TARGET
                ? outcome.curvature().point()
                : Point.UNCHECKED;
        if (wanted == Point.MAXIMUM)
            point = point == Point.MINIMUM ? Point.MAXIMUM : point == Point.MAXIMUM ? Point.MINIMUM : point;
        Analysis analysis = Convergence.of(run, outcome, pairing.armijo());
        FormulaProblem problem = plan.problem instanceof FormulaProblem formula ? formula : null;
        Goal.Fitted sides = problem == null || outcome.ending().status() == Status.INVALID_START ? null : problem.fit();
        byte[] active = activeBounds(x);
        Fit fit = problem == null || sides == null
                ? null
                : Cancellation.unlessStopped(() -> new Fit(problem, sides, run.f, outcome.place(), active))
                        .orElse(null);
        Result.Verdict verdict = new Result.Verdict(
                point,
                Explanation.of(run, outcome, stepper, analysis, point, wanted),
                stepper.method(),
                stepper.lineSearch(),
                stepper.reason(),
                analysis);
        return new Result(
                outcome,
                verdict,
                variables,
                active,
                problem == null ? null : problem.formula,
                fit,
                path == null ? List.of() : path.iterates(),
                Duration.ofNanos(compileNanos),
                Duration.ofNanos(System.nanoTime() - solveStart));
    }

    private byte[] activeBounds(double[] x) {
        Box box = run.box;
        byte[] active = new byte[box == null ? 0 : x.length];
        for (int j = 0; box != null && j < x.length; j++)
            active[j] = (byte) (x[j] == box.lower()[j] ? -1 : x[j] == box.upper()[j] ? 1 : 0);
        return active;
    }
}
