package dev.nadir;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.code.CompiledVectors;
import dev.nadir.compiler.model.FormulaProblem;
import dev.nadir.compiler.model.SyntaxErrors;
import dev.nadir.objective.Box;
import dev.nadir.objective.Choice;
import dev.nadir.objective.HandWrittenConstraint;
import dev.nadir.objective.HandWrittenProblem;
import dev.nadir.objective.Inference;
import dev.nadir.objective.Tensor;
import dev.nadir.objective.Variables;
import dev.nadir.solver.catalog.Words;
import dev.nadir.solver.session.LimitedRun;
import dev.nadir.solver.session.Plan;
import dev.nadir.solver.state.Option;
import dev.nadir.statistics.Findings;
import dev.nadir.statistics.FitStatistics;
import dev.nadir.syntax.Constraint;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Syntax;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A problem with its start, method, line search and options. Each setting returns a new solver, so one can be kept,
 * varied and run from many threads. With no setting, {@code auto} runs until the default stopping test passes.
 */
public final class Solver {
    private final Plan plan;

    /** Null for a hand-written function. */
    private final @Nullable Formula formula;

    private Solver(Plan plan, @Nullable Formula formula) {
        this.plan = plan;
        this.formula = formula;
    }

    /** The sign is −1 to maximise. The statement is the number of the model's solve statement, or −1. */
    static Solver of(Formula formula, double sign, int statement) {
        int constrained = statement < 0 ? formula.model.constrainedStatement(formula.node) : statement;
        return new Solver(new Plan(new FormulaProblem(formula.model, formula.node, sign, constrained)), formula);
    }

    static Solver of(Objective objective, double sign, double[] start) {
        int n = start.length;
        return new Solver(
                new Plan(new HandWrittenProblem(objective, sign, start, threads -> CompiledVectors.of(n, threads))),
                null);
    }

    /** Takes the choices of a solve statement. */
    Solver as(Goal goal) {
        Plan next = plan.copy();
        Choice method = goal.method();
        Choice search = goal.lineSearch();
        if (method != null) {
            next.pairing = next.pairing.withMethod(StandardMethod.of(method).configured());
            next.chosen = method.span();
        }
        if (search != null)
            next.pairing = next.pairing.withSearch(StandardSearch.of(search).configured());
        next.searchFromText = true;
        for (Choice.Argument option : goal.options()) {
            Option key =
                    Option.values()[Words.require(option.span(), "option", option.name(), Words.of(Option.values()))];
            if (next.options.has(key)) throw new NadirException(option.span(), option.name() + " is given twice", "");
            next.options = next.options.with(option.span(), key, option.number());
        }
        return new Solver(next, formula);
    }

    /** Starts the named unknowns, or elements such as {@code x[3]}, at these values. A number fills a whole array. */
    public Solver from(Map<String, ?> start) {
        Plan next = plan.copy();
        next.problem = plan.problem.starting(start.keySet());
        next.starts = new LinkedHashMap<>(plan.starts);
        start.forEach((name, value) -> {
            next.problem.variables().find(name);
            next.starts.remove(name);
            next.starts.put(name, Tensor.of(name, value));
        });
        return new Solver(next, formula);
    }

    /** Starts each unknown where an earlier result left the one of its name and, where that converged, {@linkplain #fromPrices each constraint at its price}. */
    public Solver from(Result earlier) {
        Map<String, Object> start = new LinkedHashMap<>();
        for (Variable variable : earlier.variables()) {
            String name = variable.name();
            if (!plan.problem.starting(Set.of(name)).variables().has(name)) continue;
            start.put(name, new Tensor(Variables.shape(variable), earlier.getArray(name)));
        }
        if (start.isEmpty()) throw new NadirException("the earlier result has none of this problem's unknowns");
        Map<String, double[]> prices = new LinkedHashMap<>();
        if (earlier.converged()) earlier.constraints().forEach(each -> prices.put(each.name(), each.multipliers()));
        return from(start).fromPrices(prices);
    }

    /**
     * Gives the named constraints the shadow prices that they had at the start, each a number or a flat array. The run then goes
     * straight to the constraints that were active, and mostly needs one step. A price is only a hint, so one is passed over
     * where no constraint has its name and size.
     */
    public Solver fromPrices(Map<String, ?> prices) {
        Plan next = plan.copy();
        next.prices = new LinkedHashMap<>();
        prices.forEach((name, price) -> next.prices.put(name, Tensor.of(name, price)));
        return new Solver(next, formula);
    }

    /** Keeps an unknown within bounds, in place of any declared. Each is a number, maybe infinite, or an array of its shape. */
    public Solver bounds(String unknown, Object lower, Object upper) {
        Plan next = plan.copy();
        plan.problem.variables().find(unknown);
        next.bounds = new LinkedHashMap<>(plan.bounds);
        next.bounds.put(unknown, List.of(Tensor.of(unknown, lower), Tensor.of(unknown, upper)));
        return new Solver(next, formula);
    }

    /**
     * Adds constraints to any that there are, written as after {@code subject to}: {@code "budget: sum(w) == 1, w >= 0"}. For a
     * hand-written objective they are in the vector {@code x}. The model is read again, so give many in one call.
     */
    public Solver subjectTo(String constraints) {
        return subjectTo(SyntaxErrors.translated(() -> Syntax.constraints("constraints", constraints)));
    }

    /** Adds constraints as syntax trees, which may be built by code. */
    public Solver subjectTo(List<Constraint> constraints) {
        if (constraints.isEmpty()) return this;
        Plan next = plan.copy();
        if (plan.problem instanceof HandWrittenProblem problem) {
            FormulaProblem earlier = problem.formulas() instanceof FormulaProblem known
                    ? known
                    : FormulaProblem.ofVector(problem.variables().size);
            next.problem = problem.withFormulas(earlier.subjectTo(constraints));
        } else {
            next.problem = ((FormulaProblem) plan.problem).subjectTo(constraints);
        }
        return new Solver(next, formula);
    }

    /**
     * Adds the constraint lower ≤ function(x) ≤ upper, where x holds all {@linkplain #variables unknowns} in their order. Equal
     * limits make an equation, and a limit may be infinite. A result lists these after those that are formulas.
     */
    public Solver subjectTo(String name, double lower, Objective function, double upper) {
        HandWrittenConstraint constraint = new HandWrittenConstraint(name, lower, function, upper);
        Plan next = plan.copy();
        next.problem = plan.problem instanceof HandWrittenProblem problem
                ? problem.subjectTo(constraint)
                : ((FormulaProblem) plan.problem).subjectTo(constraint);
        return new Solver(next, formula);
    }

    /** Sets the method. A line search from the model's text is dropped where this method cannot take it. */
    public Solver method(Method method) {
        Plan next = plan.copy();
        next.pairing = method instanceof StandardMethod standard
                ? plan.pairing.withMethod(standard.configured())
                : plan.pairing.withMethod(requireNonNull(method));
        next.chosen = Span.NONE;
        if (next.searchFromText && !next.pairing.objection().isEmpty()) next.pairing = next.pairing.withDefaultSearch();
        return new Solver(next, formula);
    }

    /** Sets the line search, in place of the method's default. */
    public Solver lineSearch(LineSearch search) {
        Plan next = plan.copy();
        next.pairing = search instanceof StandardSearch standard
                ? plan.pairing.withSearch(standard.configured())
                : plan.pairing.withSearch(requireNonNull(search));
        next.searchFromText = false;
        return new Solver(next, formula);
    }

    /** Returns to the method's default line search. */
    public Solver defaultLineSearch() {
        Plan next = plan.copy();
        next.pairing = next.pairing.withDefaultSearch();
        return new Solver(next, formula);
    }

    /** Converges once the gradient's 2-norm, projected where there are bounds, is at most this. */
    public Solver gtol(double tolerance) {
        return with(Option.GTOL, tolerance);
    }

    /** Converges once the objective has reached this value. */
    public Solver target(double value) {
        return with(Option.TARGET, value);
    }

    /** Converges once a step moves x by at most this. */
    public Solver xtol(double tolerance) {
        return with(Option.XTOL, tolerance);
    }

    /** Converges once the step α is at most this share of the first. */
    public Solver stepRatio(double ratio) {
        return with(Option.STEP_RATIO, ratio);
    }

    /** Limits the iterations. The default is 10 for each unknown, but from 10,000 to 100,000. */
    public Solver maxIter(int iterations) {
        return with(Option.MAX_ITER, iterations);
    }

    /** Limits the evaluations of the objective. */
    public Solver maxEvals(long evaluations) {
        return with(Option.MAX_EVALS, (double) evaluations);
    }

    /** Limits the time of the solve. Long work, such as compiling or one evaluation, is cut short within a second. */
    public Solver timeLimit(Duration limit) {
        return with(Option.TIME_LIMIT, limit.getSeconds() + limit.getNano() / 1e9);
    }

    /** Shares large loops among this number of threads; by default, one for each processor. The result does not depend on it. */
    public Solver threads(int count) {
        return with(Option.THREADS, count);
    }

    private Solver with(Option key, double value) {
        Plan next = plan.copy();
        next.options = plan.options.with(Span.NONE, key, value);
        return new Solver(next, formula);
    }

    /**
     * Says that the objective is a log-likelihood where it is maximised, or minus one where it is minimised. The result then
     * has {@link Result#estimates}.
     */
    public Solver likelihood() {
        if (plan.problem.regression() != null) throw Inference.notALikelihood(Span.NONE);
        Plan next = plan.copy();
        next.likelihood = true;
        return new Solver(next, formula);
    }

    /** Adds an observer, which is shown every iterate on the solving thread. */
    public Solver observe(Observer observer) {
        Plan next = plan.copy();
        next.observers = new ArrayList<>(plan.observers);
        requireNonNull(observer);
        next.observers.add(snapshot -> observer.observe(new Iterate(snapshot)));
        return new Solver(next, formula);
    }

    /** Ends the run as cancelled once this is true. It is asked on the solving thread, before each evaluation and during long work. Interrupting the thread does the same. */
    public Solver cancelWhen(BooleanSupplier cancelled) {
        Plan next = plan.copy();
        next.cancelled = requireNonNull(cancelled);
        return new Solver(next, formula);
    }

    /** Keeps the iterates as {@link Result#path}. Those on both sides of this step, from 1, are kept whole whatever their size. */
    public Solver keepPath(int inspectedStep) {
        if (inspectedStep < 1) throw new NadirException("the inspected step must be at least 1, not " + inspectedStep);
        Plan next = plan.copy();
        next.inspectedStep = inspectedStep;
        return new Solver(next, formula);
    }

    /** Returns the unknowns, in their order. */
    public List<Variable> variables() {
        return plan.problem.variables().list;
    }

    /** Says whether any unknown has bounds, which only some methods can keep to. */
    public boolean isBounded() {
        Box declared = plan.problem.bounds();
        return !plan.bounds.isEmpty() || (declared != null && declared.restricts());
    }

    /** Says whether there are constraints, other than bounds on the unknowns. */
    public boolean isConstrained() {
        return plan.problem.isConstrained();
    }

    /** Runs to the end. */
    public Result solve() {
        Findings findings = new LimitedRun(plan).solve(Findings::of, Findings::unstarted);
        if (!(plan.problem instanceof FormulaProblem problem)) return new Result(findings, null, null);
        Formula given = requireNonNull(formula);
        FitStatistics statistics = findings.fit();
        return new Result(
                findings,
                given.model.equals(problem.model) ? given : given.in(problem.model),
                statistics == null || problem.fit() == null ? null : new Fit(problem, statistics));
    }

    /** Returns the iterates from the start on. Each iterator is a run of its own, which steps only as it is asked. */
    public Iterable<Iterate> iterates() {
        return () -> new LimitedRun(plan).iterates(Iterate::new);
    }
}
