package dev.nadir.solver.session;

import static java.util.Objects.requireNonNullElse;

import dev.nadir.Variable;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.Likelihood;
import dev.nadir.objective.Problem;
import dev.nadir.objective.Regression;
import dev.nadir.objective.SmoothForm;
import dev.nadir.objective.Smoothness;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.constrained.ConstrainedRuns;
import dev.nadir.solver.constrained.SmoothedCourse;
import dev.nadir.solver.loop.Course;
import dev.nadir.solver.loop.Iterates;
import dev.nadir.solver.loop.Runs;
import dev.nadir.solver.method.Global;
import dev.nadir.solver.method.MethodDescriptor;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.starts.ConstrainedSearch;
import dev.nadir.solver.starts.FitStarts;
import dev.nadir.solver.starts.GlobalSearch;
import dev.nadir.solver.starts.LikelihoodStarts;
import dev.nadir.solver.starts.SearchScope;
import dev.nadir.solver.starts.SearchedFit;
import dev.nadir.solver.starts.SearchedLikelihood;
import dev.nadir.solver.state.Option;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the course of a solve, from its method and from what kind of problem it has. */
final class Courses {
    /**
     * Of 16 random problems in norm1, norminf and max with 2 to 10 unknowns, BFGS finished the 4 with two, and 4 of the rest. It
     * goes first with two, and with up to ten where the smooth form would have so many rows.
     */
    private static final int PLANE = 2;

    private static final int FEW_UNKNOWNS = 10;
    private static final int MANY_ROWS = 200_000;

    /** A constrained fit with missing starts takes up to so many runs, or as many as so many nanoseconds allow. */
    private static final int FIT_RUNS = 64;

    private static final double FIT_WORK = 2e9;

    private final Plan plan;
    private final Problem problem;
    private final Pairing pairing;
    private final Runs runs;
    private final double[] start;
    private final @Nullable Regression regression;
    private final @Nullable Likelihood likelihood;

    Courses(Plan plan, Runs runs, double[] start) {
        this.plan = plan;
        this.runs = runs;
        this.start = start;
        problem = plan.problem;
        pairing = plan.pairing;
        boolean searches = pairing.automatic() && FitStarts.apply(runs.f());
        regression = searches ? problem.regression() : null;
        likelihood = searches ? problem.likelihood() : null;
    }

    /** The constraints are null where there are none. */
    Iterates choose(@Nullable Constraints constraints) {
        if (constraints != null || pairing.has(MethodDescriptor.Trait.CONSTRAINTS)) return constrained(constraints);
        if (pairing.global() != null) return new GlobalSearch(runs, start, () -> centre(runs, new BitSet()), scope());
        boolean creased = runs.f().form().smoothness() == Smoothness.CREASES;
        if (!(creased && pairing.choosesFreely() && runs.options().usesDefaultTest())) return plain();
        boolean plainFirst = runs.f().n <= PLANE
                || regression != null
                || likelihood != null
                || pairing.penalty(runs.f(), runs.feasible().restricts()) != null
                || (runs.f().n <= FEW_UNKNOWNS && hasManyKinks());
        if (plainFirst) {
            Course plain = plain();
            return new Fallback(plain, () -> smoothed(plain.loop().answer().x()), runs);
        }
        Iterates smooth = smoothed(start);
        return smooth == null ? plain() : new Fallback(smooth, this::plain, runs);
    }

    private boolean hasManyKinks() {
        SmoothForm form = problem.smoothForm();
        return form != null && form.constraints(1).size() > MANY_ROWS;
    }

    private Course plain() {
        if (likelihood != null) return new SearchedLikelihood(runs, likelihood, start, given());
        return regression == null ? runs.from(start, 0) : new SearchedFit(runs, regression, start, given());
    }

    private @Nullable Iterates smoothed(double[] from) {
        SmoothForm form = problem.smoothForm();
        return form == null ? null : new SmoothedCourse(runs, null, form, from, true);
    }

    private Iterates constrained(@Nullable Constraints constraints) {
        ConstrainedRuns shared = new ConstrainedRuns(runs, constraints);
        boolean direct = pairing.choosesFreely() || pairing.has(MethodDescriptor.Trait.CONSTRAINTS);
        SmoothForm form = direct && !shared.isSmooth() ? problem.smoothForm() : null;
        BitSet given = given();
        boolean lacksStarts = (regression != null || likelihood != null) && given.cardinality() < start.length;
        if (pairing.global() == null && !lacksStarts)
            return form != null ? new SmoothedCourse(runs, constraints, form, start, true) : shared.from(start, true);

        ConstrainedSearch.Starter starter = (view, x, persistent) -> {
            Runs declared = view.within(runs.feasible());
            int threads = view.options().threads();
            return form != null
                    ? new SmoothedCourse(
                            declared, constraints == null ? null : constraints.copy(threads), form, x, persistent)
                    : shared.on(declared).from(x, persistent);
        };
        Runs bounded = runs.within(shared.bounds());
        double[] inside = start.clone();
        bounded.feasible().project(inside);
        double cost = shared.iterationCost();
        SearchScope scope = scope();
        if (pairing.global() == null) {
            double affordable = shared.isConvex() ? 1 : Math.floor(FIT_WORK / (30 * cost));
            scope = new SearchScope(Math.max(1, Math.min(FIT_RUNS, affordable)), scope.seed(), scope.threads());
        }
        BitSet kept = pairing.global() == null ? given : new BitSet();
        return new ConstrainedSearch(bounded, starter, cost, inside, () -> centre(bounded, kept), scope);
    }

    /** Returns the best start that a fit can find with these unknowns kept, and for any other problem its own. */
    private double[] centre(Runs within, BitSet kept) {
        double[] from = start.clone();
        within.feasible().project(from);
        List<double[]> found = List.of();
        if (regression != null) found = new FitStarts(regression, within).first(from, kept);
        if (likelihood != null) found = new LikelihoodStarts(likelihood, within).find(from, kept);
        return found.isEmpty() ? from : found.get(0);
    }

    private SearchScope scope() {
        Settings global = requireNonNullElse(pairing.global(), Global.METHOD.defaults());
        long seed = Double.isNaN(global.get(Parameter.SEED)) ? problem.seed() : (long) global.get(Parameter.SEED);
        // A hand-written function may not be safe to call from several threads, unless its author asks for them.
        boolean shared = problem.threadSafe() || runs.options().has(Option.THREADS);
        return new SearchScope(
                global.get(Parameter.STARTS), seed, shared ? runs.options().threads() : 1);
    }

    /** Returns the positions whose starts the user gave. */
    private BitSet given() {
        BitSet given = problem.started();
        for (String name : plan.starts.keySet()) {
            Variable variable = problem.variables().find(name);
            given.set(variable.offset(), variable.offset() + variable.size());
        }
        return given;
    }
}
