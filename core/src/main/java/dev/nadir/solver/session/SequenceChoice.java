package dev.nadir.solver.session;

import static java.util.Objects.requireNonNullElse;

import dev.nadir.Variable;
import dev.nadir.objective.Likelihood;
import dev.nadir.objective.Problem;
import dev.nadir.objective.Regression;
import dev.nadir.objective.SmoothForm;
import dev.nadir.objective.Smoothness;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.method.Global;
import dev.nadir.solver.method.MethodDescriptor;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.runs.Fallback;
import dev.nadir.solver.runs.RunSequence;
import dev.nadir.solver.runs.Runs;
import dev.nadir.solver.starts.DataStarts;
import dev.nadir.solver.starts.FitStarts;
import dev.nadir.solver.starts.GlobalSearch;
import dev.nadir.solver.starts.Guesses;
import dev.nadir.solver.starts.LikelihoodStarts;
import dev.nadir.solver.starts.SearchScope;
import dev.nadir.solver.starts.SearchedStart;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Start;
import dev.nadir.syntax.internal.Cancellation;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the runs of a solve, from its method and from what kind of problem it has. */
final class SequenceChoice {
    /**
     * Of 16 random problems in norm1, norminf and max with 2 to 10 unknowns, BFGS finished the 4 with two, and 4 of the rest. It
     * goes first with two, and with up to ten where the smooth form would have more than {@link #MANY_ROWS}.
     */
    private static final int PLANE = 2;

    private static final int FEW_UNKNOWNS = 10;
    private static final int MANY_ROWS = 200_000;

    /** Lengths are smooth off their tips, where Newton's method needs fewer steps than this, and no cone. */
    private static final int STEPS_OFF_TIPS = 30;

    private final Plan plan;
    private final Problem problem;
    private final Pairing pairing;
    private final Runs runs;
    private final FeasibleSet declared;
    private final Start start;
    private final @Nullable Guesses guesses;

    SequenceChoice(Plan plan, Runs runs, FeasibleSet declared, Start declaredStart) {
        this.plan = plan;
        this.runs = runs;
        this.declared = declared;

        problem = plan.problem;
        pairing = plan.pairing;
        start = new Start(offBounds(declaredStart.x()), declaredStart.multipliers());

        guesses = pairing.automatic() && FitStarts.apply(runs.f()) ? sourceOfStarts() : null;
    }

    private @Nullable Guesses sourceOfStarts() {
        Regression regression = problem.regression();
        if (regression != null) return new FitStarts(regression, runs);
        Likelihood likelihood = problem.likelihood();
        if (likelihood != null) return new LikelihoodStarts(likelihood, runs);
        return needsDataStarts() ? new DataStarts(problem::dataSamples, plan.isLikelihood(), runs) : null;
    }

    /** A likelihood that is written out gets a search, and so does any other formula in data whose default start is of no use. */
    private boolean needsDataStarts() {
        boolean started = given().cardinality() == start.x().length;
        if ((started && !plan.isLikelihood()) || problem.dataSamples().isEmpty()) return false;
        return plan.isLikelihood() || !isDefined(start.x());
    }

    private boolean isDefined(double[] x) {
        return Cancellation.unlessStopped(() ->
                        Double.isFinite(runs.f().copy(runs.options().threads()).gradient(x, new double[x.length])))
                .orElse(true);
    }

    /** Returns the start with each default value moved off its bound, where f is not finite there. */
    private double[] offBounds(double[] given) {
        double[] x = given.clone();
        FeasibleSet bounds = runs.feasible();
        BitSet kept = given();
        int[] onBounds = IntStream.range(0, bounds.restricts() ? x.length : 0)
                .filter(j -> !kept.get(j) && bounds.side(j, x[j]) != 0)
                .toArray();
        if (onBounds.length == 0 || isDefined(x)) return x;
        for (int j : onBounds)
            x[j] -= bounds.side(j, x[j]) * Math.min(bounds.width(j) / 2, Math.max(1, Math.abs(x[j])));
        return x;
    }

    RunSequence choose() {
        boolean named = pairing.has(MethodDescriptor.Trait.CONSTRAINTS);
        boolean kinked = runs.f().form().hasKinks() || runs.constraints().smoothness() != Smoothness.SMOOTH;
        if (!(named || pairing.choosesFreely())) return sequence(runs);
        if (!kinked) return runs.f().form().hasEdges() ? upToEdges() : sequence(runs);
        if (!runs.haveRows() && (pairing.global() != null || !runs.options().usesDefaultTest())) return sequence(runs);
        int half = runs.options().maxIterations(runs.f().n) / 2;
        boolean tips = runs.f().form().smoothness() == Smoothness.TIPS;
        // A run that has crept up to a tip leaves no sizes to go by.
        if (!runs.haveRows() && (tips || plainComesFirst()))
            return new Fallback(
                    sequence(runs),
                    Fallback.NextForm.SMOOTH,
                    tips ? STEPS_OFF_TIPS : half,
                    end -> smoothed()
                            .map(smooth -> RunSequence.of(smooth.startingAt(end.iteration() + 1)
                                    .from(tips && guesses == null ? start : Start.at(end.x())))));
        Runs smooth = smoothed().orElse(null);
        if (smooth == null) return sequence(runs);
        if (named || pairing.global() != null) return sequence(smooth);
        return new Fallback(
                sequence(smooth),
                Fallback.NextForm.PLAIN,
                Integer.MAX_VALUE,
                end -> Optional.of(sequence(runs.startingAt(end.iteration() + 1))));
    }

    /** Most maxima lie within the domain, and need no row for each outcome. */
    private RunSequence upToEdges() {
        return new Fallback(
                sequence(runs),
                Fallback.NextForm.EDGES,
                runs.options().maxIterations(runs.f().n) / 2,
                end -> smoothed()
                        .map(form -> RunSequence.of(
                                form.startingAt(end.iteration() + 1).from(Start.at(end.x())))));
    }

    private boolean plainComesFirst() {
        int n = runs.f().n;
        if (n <= PLANE
                || guesses != null
                || pairing.penalty(runs.f(), runs.feasible().restricts()) != null) return true;
        SmoothForm form = n <= FEW_UNKNOWNS ? problem.smoothForm() : null;
        return form != null && form.constraints(1).size() > MANY_ROWS;
    }

    private Optional<Runs> smoothed() {
        return Optional.ofNullable(problem.smoothForm()).map(form -> runs.on(form, declared));
    }

    private RunSequence sequence(Runs some) {
        if (pairing.global() != null) return new GlobalSearch(some, start, this::centre, scope());
        return guesses == null
                ? RunSequence.of(some.from(start))
                : new SearchedStart(some, guesses, start, given(), scope());
    }

    /** Returns the best start that a fit can find, and for any other problem its own. */
    private double[] centre() {
        List<double[]> found =
                guesses == null ? List.of() : guesses.first(start.x().clone(), new BitSet());
        return found.isEmpty() ? start.x() : found.get(0);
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
