package dev.nadir.statistics;

import dev.nadir.Analysis;
import dev.nadir.Point;
import dev.nadir.Status;
import dev.nadir.Variable;
import dev.nadir.objective.Inference;
import dev.nadir.objective.Likelihood;
import dev.nadir.objective.Problem;
import dev.nadir.objective.Regression;
import dev.nadir.objective.Variables;
import dev.nadir.solver.constrained.ConstrainedCourse;
import dev.nadir.solver.constrained.Solution;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.loop.Course;
import dev.nadir.solver.loop.Ending;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Outcome;
import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.session.Finished;
import dev.nadir.solver.session.Plan;
import dev.nadir.solver.session.Snapshot;
import dev.nadir.solver.session.Unstarted;
import dev.nadir.solver.state.Stepper;
import dev.nadir.solver.stopping.Criterion;
import dev.nadir.solver.stopping.Separation;
import dev.nadir.solver.stopping.Verdict;
import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.syntax.internal.Numbers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that is reported of a solve. It refers to none of the run's working storage.
 */
public record Findings(
        Outcome outcome,
        Variables variables,
        Point point,
        String message,
        MethodUsed method,
        Analysis analysis,
        boolean eigenvaluesSkipped,
        Search search,
        FeasibleSet bounds,
        List<ConstraintState> constraints,
        @Nullable FitStatistics fit,
        List<Snapshot> path,
        Duration compileTime,
        Duration solveTime) {
    /** The method and the line search that took the last step, and why {@code auto} chose them. */
    public record MethodUsed(String name, String lineSearch, String reason, boolean changed) {
        static MethodUsed named(String name) {
            return new MethodUsed(name, Stepper.NO_SEARCH, "", false);
        }

        boolean searches() {
            return !lineSearch.equals(Stepper.NO_SEARCH);
        }
    }

    /** What a search for starts found, and what the runs have to say besides their ending. */
    public record Search(boolean foundStart, List<Course.Found> minima, List<String> warnings) {}

    public static Findings of(Finished solve) {
        return solve.course() instanceof ConstrainedCourse constrained
                ? of(solve, constrained)
                : of(solve, (Course) solve.course());
    }

    private static Findings of(Finished solve, Course course) {
        Problem problem = solve.plan().problem;
        Pairing pairing = solve.plan().pairing;
        Variables variables = problem.variables();
        Loop loop = course.loop();
        Outcome outcome = loop.outcome();
        Analysis analysis = Convergence.of(loop.run(), outcome, pairing.armijo());
        Optional<Outcome> separated = separated(problem.likelihood(), loop);
        outcome = separated.orElse(outcome);
        FitStatistics fit = loop.began() ? fit(solve.plan(), () -> Answer.of(loop), separated.isEmpty()) : null;
        Point point = point(outcome.ending(), outcome.curvature().point(), problem.sign());
        boolean otherStarts = course.searched() || !course.account().isEmpty();
        Explanation explanation = new Explanation(loop, outcome, new Explanation.Tried(pairing, otherStarts));
        Stepper stepper = loop.stepper();
        MethodUsed method = pairing.global() != null
                ? MethodUsed.named(pairing.methodName())
                : new MethodUsed(stepper.method(), stepper.lineSearch(), stepper.reason(), stepper.changedMethod());
        return new Findings(
                outcome.detached(),
                variables,
                point,
                explanation.text(analysis, point, course.account()),
                method,
                analysis,
                Convergence.skippedEigenvalues(outcome),
                new Search(course.searched(), course.minima(), warnings(course, variables)),
                loop.run().feasible,
                List.of(),
                fit,
                solve.path(),
                Duration.ofNanos(solve.compileNanos()),
                Duration.ofNanos(System.nanoTime() - solve.solveStart()));
    }

    private static Findings of(Finished solve, ConstrainedCourse course) {
        Problem problem = solve.plan().problem;
        Pairing pairing = solve.plan().pairing;
        Solution solution = course.solution();
        // The evaluations have been counted, and a limit that ended the run must not end its report.
        solution.f().limit(Long.MAX_VALUE, () -> null);
        Optional<Outcome> separated = separated(problem.likelihood(), solution);
        Outcome outcome = separated.orElse(solution.outcome());
        boolean began = outcome.ending().status() != Status.INVALID_START
                && Double.isFinite(outcome.place().value());
        FitStatistics fit = began ? fit(solve.plan(), () -> Answer.of(solution), separated.isEmpty()) : null;
        boolean otherStarts = course.searched() || !course.account().isEmpty();
        Explanation.Tried tried = new Explanation.Tried(pairing, otherStarts);
        Solution.Means means = solution.means();
        return new Findings(
                outcome.detached(),
                problem.variables(),
                point(outcome.ending(), solution.point(), problem.sign()),
                new ConstrainedExplanation(solution, outcome, problem.sign(), tried).text(course.account()),
                pairing.global() != null
                        ? MethodUsed.named(pairing.methodName())
                        : new MethodUsed(means.method(), means.lineSearch(), means.reason(), false),
                Convergence.none("rates and bounds are not worked out for a method that takes constraints"),
                false,
                new Search(course.searched(), course.minima(), List.of()),
                solution.bounds(),
                ConstraintState.of(solution, problem),
                fit,
                solve.path(),
                Duration.ofNanos(solve.compileNanos()),
                Duration.ofNanos(System.nanoTime() - solve.solveStart()));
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
                new Search(false, List.of(), List.of()),
                FeasibleSet.everywhere(),
                List.of(),
                null,
                List.of(),
                solve.waited(),
                Duration.ZERO);
    }

    private static @Nullable FitStatistics fit(Plan plan, Supplier<Answer> answer, boolean hasMaximum) {
        Problem problem = plan.problem;
        if (problem.inference() == Inference.NONE && !plan.likelihood) return null;
        Regression regression = problem.regression();
        return Cancellation.unlessStopped(() -> regression != null
                        ? FitStatistics.ofSquares(regression, problem.inference(), answer.get())
                        : FitStatistics.ofLikelihood(problem.likelihood(), answer.get(), problem.sign(), hasMaximum))
                .orElse(null);
    }

    /** Returns the run's outcome with separation as its cause, whichever test has stopped it. */
    private static Optional<Outcome> separated(@Nullable Likelihood likelihood, Loop loop) {
        if (likelihood == null || !loop.began() || loop.wasLimited()) return Optional.empty();
        Outcome ended = loop.outcome();
        if (ended.ending().cause() == Verdict.Cause.SEPARATION) return Optional.of(ended);
        boolean rough = !loop.converged() || !loop.run().options.usesDefaultTest();
        return separated(
                ended, () -> Separation.at(likelihood, loop.run(), ended.place().x(), rough));
    }

    /** Constraints may bar the way along which the data are separated, so only a problem without any is looked at. */
    private static Optional<Outcome> separated(@Nullable Likelihood likelihood, Solution solution) {
        Outcome ended = solution.outcome();
        Status status = ended.ending().status();
        if (likelihood == null
                || solution.constraints() != null
                || (status != Status.CONVERGED && status != Status.STALLED)) return Optional.empty();
        return separated(
                ended,
                () -> Separation.at(
                        likelihood,
                        solution.bounds(),
                        solution.f().variables,
                        ended.place().x(),
                        true));
    }

    private static Optional<Outcome> separated(Outcome ended, Supplier<Optional<Verdict.Refused>> search) {
        return Cancellation.unlessStopped(search)
                .flatMap(found -> found)
                .map(refusal -> new Outcome(
                        Ending.of(refusal), ended.place(), ended.evaluations(), ended.curvature(), ended.fall()));
    }

    private static Point point(Ending ending, Point point, double sign) {
        if (ending.status() != Status.CONVERGED || ending.criterion() == Criterion.TARGET) return Point.UNCHECKED;
        if (sign > 0) return point;
        return point == Point.MINIMUM ? Point.MAXIMUM : point == Point.MAXIMUM ? Point.MINIMUM : point;
    }

    private static List<String> warnings(Course course, Variables variables) {
        List<String> warnings = new ArrayList<>();
        warnings.addAll(course.loop().warnings());
        course.alternative()
                .ifPresent(other -> warnings.add(
                        "a clearly different answer fits nearly as well: " + Summary.point(variables, other.x())
                                + ", with a residual sum of squares of " + Numbers.rounded(other.value(), 6)));
        return warnings;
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
