package dev.nadir.statistics;

import dev.nadir.Analysis;
import dev.nadir.Point;
import dev.nadir.Variable;
import dev.nadir.objective.Inference;
import dev.nadir.objective.Likelihood;
import dev.nadir.objective.Problem;
import dev.nadir.objective.Regression;
import dev.nadir.objective.Variables;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.loop.Ending;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Outcome;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.runs.RunSequence;
import dev.nadir.solver.runs.Runs;
import dev.nadir.solver.runs.SearchReport;
import dev.nadir.solver.session.Finished;
import dev.nadir.solver.session.Plan;
import dev.nadir.solver.session.Snapshot;
import dev.nadir.solver.session.Unstarted;
import dev.nadir.solver.state.MethodUsed;
import dev.nadir.solver.state.Multipliers;
import dev.nadir.solver.stopping.Criterion;
import dev.nadir.solver.stopping.EndlessLikelihood;
import dev.nadir.solver.stopping.Separation;
import dev.nadir.solver.stopping.Verdict;
import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.syntax.internal.Numbers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that is reported of a solve. It refers to none of the run's working storage.
 *
 * @param reducedCosts null where the run reached no optimum, or has neither bounds nor constraints
 */
@SuppressWarnings("ArrayRecordComponent")
public record Findings(
        Outcome outcome,
        Variables variables,
        Point point,
        String message,
        MethodUsed method,
        Analysis analysis,
        boolean eigenvaluesSkipped,
        SearchReport search,
        List<String> warnings,
        FeasibleSet bounds,
        List<ConstraintState> constraints,
        Multipliers.Kind prices,
        double @Nullable [] reducedCosts,
        @Nullable FitStatistics fit,
        List<Snapshot> path,
        Duration compileTime,
        Duration solveTime) {

    /** The estimated nanoseconds of evaluations, with vectors, from which their speed matters. */
    private static final double LARGE_SOLVE = 1e8;

    public static Findings of(Finished solve) {
        Problem problem = solve.plan().problem;
        Pairing pairing = solve.plan().pairing;
        RunSequence sequence = solve.sequence();
        Loop loop = sequence.loop();
        Outcome outcome = sequence.outcome();
        boolean limited = loop.wasLimited();
        // The evaluations have been counted, and a limit that ended the run must not end its report.
        loop.run().objective.limit(Long.MAX_VALUE, () -> null);
        Analysis analysis = Convergence.of(loop.run(), outcome, pairing.armijo());
        Optional<Ending> separated = limited ? Optional.empty() : withoutMaximum(solve, outcome);
        outcome = outcome.with(separated.orElse(asStated(outcome.ending(), solve)));
        Answer answer = Answer.of(solve, outcome);
        FitStatistics fit = loop.began() ? fit(solve.plan(), answer, separated.isEmpty()) : null;
        Point point = point(outcome.ending(), outcome.curvature().point(), problem.sign());
        SearchReport search = sequence.search();
        List<String> ofRun = new ArrayList<>(separated.isEmpty() ? loop.warnings() : List.of());
        if (loop.run().spent() > LARGE_SOLVE)
            solve.runs().f().diagnosis().speedAdvice().ifPresent(ofRun::add);
        return new Findings(
                outcome.detached(),
                problem.variables(),
                point,
                new Explanation(solve, outcome, answer, search).text(analysis, point),
                sequence.method(),
                analysis,
                !loop.run().history().interrupted && Convergence.skippedEigenvalues(outcome),
                search,
                warnings(ofRun, search, problem.variables()),
                solve.declared(),
                ConstraintState.of(answer, problem),
                answer.multipliers().kind(),
                reducedCosts(answer, outcome.ending(), problem.sign()),
                fit,
                solve.path(),
                Duration.ofNanos(solve.compileNanos()),
                Duration.ofNanos(System.nanoTime() - solve.solveStart()));
    }

    /** With ∇f + Jᵀy on a bound, raising that bound by δ changes the least f by δ times that slope. */
    private static double @Nullable [] reducedCosts(Answer answer, Ending ending, double sign) {
        if (!ending.isOptimal()
                || !(answer.bounds().restricts()
                        || !answer.constraints().written().isEmpty())) return null;
        double[] costs = new double[answer.f().n];
        for (int j = 0; j < costs.length; j++) {
            double slope = answer.multipliers().slopes()[j];
            // A sum from 0 is never −0.
            if (answer.bounds().blocks(j, answer.x()[j], -slope)) costs[j] += sign * slope;
        }
        return costs;
    }

    /** Where all rows are those of a smooth form, a test that has passed on them is that of the kinks. */
    private static Ending asStated(Ending ending, Finished solve) {
        boolean onKinks = solve.runs().constraints().written().isEmpty()
                && solve.sequence().loop().run().n > solve.runs().f().n;
        return onKinks && (ending.criterion() == Criterion.ROUNDING || ending.criterion() == Criterion.STEP)
                ? Ending.of(new Verdict.Passed(Criterion.KINK, "the slopes on all sides of the kinks balance"))
                : ending;
    }

    /** Returns why a likelihood has no maximum, where the end of the run shows that. */
    private static Optional<Ending> withoutMaximum(Finished solve, Outcome ended) {
        Loop loop = solve.sequence().loop();
        if (!solve.plan().isLikelihood() || !loop.isFeasible()) return Optional.empty();
        return separated(solve, ended)
                .or(() -> Cancellation.unlessStopped(() -> EndlessLikelihood.at(
                                solve.runs().apart().f(),
                                solve.runs().feasible(),
                                ended.place().x(),
                                loop.converged()))
                        .flatMap(found -> found)
                        .map(Ending::of));
    }

    /** Returns separation as the cause, whichever test has stopped the run. */
    private static Optional<Ending> separated(Finished solve, Outcome ended) {
        Likelihood likelihood = solve.plan().problem.likelihood();
        Loop loop = solve.sequence().loop();
        if (likelihood == null) return Optional.empty();
        if (ended.ending().cause() == Verdict.Cause.SEPARATION) return Optional.of(ended.ending());
        Runs runs = solve.runs();
        boolean rough = !loop.converged() || !runs.options().usesDefaultTest();
        return Cancellation.unlessStopped(() -> Separation.at(
                        likelihood,
                        runs.feasible(),
                        runs.constraints(),
                        runs.f().variables,
                        ended.place().x(),
                        rough))
                .flatMap(found -> found)
                .map(Ending::of);
    }

    private static List<String> warnings(List<String> ofRun, SearchReport search, Variables variables) {
        List<String> warnings = new ArrayList<>(ofRun);
        search.alternative()
                .ifPresent(other -> warnings.add(
                        other.isTwin()
                                ? "a different answer fits exactly as well, so the data cannot tell which is meant: "
                                        + Summary.point(variables, other.x())
                                        + "; a bound or a constraint can rule it out"
                                : "a clearly different answer fits nearly as well: "
                                        + Summary.point(variables, other.x()) + ", with a residual sum of squares of "
                                        + Numbers.rounded(other.value(), 6)));
        search.doubt().ifPresent(warnings::add);
        return warnings;
    }

    public static Findings unstarted(Unstarted solve) {
        String message = "Stopped before the first evaluation: "
                + solve.outcome().ending().why() + ".";
        return new Findings(
                solve.outcome(),
                solve.plan().problem.variables(),
                Point.UNCHECKED,
                message,
                MethodUsed.named(solve.plan().pairing.methodName()),
                Convergence.none(""),
                false,
                SearchReport.NONE,
                List.of(),
                FeasibleSet.everywhere(),
                List.of(),
                Multipliers.Kind.UNKNOWN,
                null,
                null,
                List.of(),
                solve.waited(),
                Duration.ZERO);
    }

    private static @Nullable FitStatistics fit(Plan plan, Answer answer, boolean hasMaximum) {
        Problem problem = plan.problem;
        if (problem.inference() == Inference.NONE && !plan.likelihood) return null;
        Regression regression = problem.regression();
        return Cancellation.unlessStopped(() -> regression != null
                        ? FitStatistics.ofSquares(regression, problem.inference(), answer)
                        : FitStatistics.ofLikelihood(problem.likelihood(), answer, problem.sign(), hasMaximum))
                .orElse(null);
    }

    private static Point point(Ending ending, Point point, double sign) {
        if (!ending.isOptimal()) return Point.UNCHECKED;
        if (sign > 0) return point;
        return point == Point.MINIMUM ? Point.MAXIMUM : point == Point.MAXIMUM ? Point.MINIMUM : point;
    }

    /** Returns the largest amount by which a constraint fails. */
    public double violation() {
        return constraints.isEmpty() ? 0 : outcome.place().violation();
    }

    /** Returns the unknowns and elements that stand on a bound: the lower for −1, the upper for 1. */
    public List<String> atBound(int side) {
        byte[] active = bounds.sides(outcome.place().x());
        List<String> labels = new ArrayList<>();
        for (Variable variable : active.length == 0 ? List.<Variable>of() : variables.list) {
            for (int k = 0; k < variable.size(); k++) {
                if (active[variable.offset() + k] == side) labels.add(variable.label(k));
            }
        }
        return Collections.unmodifiableList(labels);
    }
}
