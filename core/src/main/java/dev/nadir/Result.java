package dev.nadir;

import dev.nadir.objective.Variables;
import dev.nadir.solver.loop.Outcome;
import dev.nadir.solver.stopping.Criterion;
import dev.nadir.statistics.ConstraintState;
import dev.nadir.statistics.Findings;
import dev.nadir.statistics.Summary;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a run ended. It shares no array with its caller. */
public final class Result {
    private final Findings findings;
    private final Outcome outcome;
    private final Variables variables;
    private final @Nullable Formula formula;
    private final @Nullable Fit fit;
    private final List<Iterate> path;

    Result(Findings findings, @Nullable Formula formula, @Nullable Fit fit) {
        this.findings = findings;
        this.formula = formula;
        this.fit = fit;
        outcome = findings.outcome();
        variables = findings.variables();
        path = findings.path().stream().map(Iterate::new).toList();
    }

    /** Returns why the run ended. */
    public Status status() {
        return outcome.ending().status();
    }

    /** Says whether the point passed a stopping test. */
    public boolean converged() {
        return status() == Status.CONVERGED;
    }

    /**
     * Returns the stopping test that passed: {@code gtol}, {@code target}, {@code xtol}, {@code stepRatio} or, for the
     * default test, {@code step}, {@code rounding} or {@code kink}. It is empty where none did.
     */
    public String test() {
        Criterion criterion = outcome.ending().criterion();
        return criterion == null ? "" : criterion.word();
    }

    /** Returns a few sentences: why the run ended, at what kind of point and, where it ended badly, what to try. */
    public String message() {
        return findings.message();
    }

    /** Returns the objective at {@link #x}. */
    public double value() {
        return outcome.place().value();
    }

    /** Returns the point that passed the test or, where none did, the best one seen. It is flat, in the order of the {@link #variables}. */
    public double[] x() {
        return outcome.place().x().clone();
    }

    /** Returns the unknowns. */
    public List<Variable> variables() {
        return variables.list;
    }

    /** Returns a scalar unknown, or an element such as {@code x[3]}. */
    public double get(String name) {
        return variables.number(name, outcome.place().x());
    }

    /** Returns the elements of an unknown, a matrix by rows. */
    public double[] getArray(String name) {
        return variables.array(name, outcome.place().x());
    }

    /** Returns the rows of a matrix unknown. */
    public double[][] getMatrix(String name) {
        return variables.matrix(name, outcome.place().x());
    }

    /** Returns the gradient's 2-norm at {@link #x}, projected where there are bounds, and the Lagrangian's under constraints; NaN where it was not evaluated there. */
    public double gradientNorm() {
        return outcome.place().gradientNorm();
    }

    /** Returns what kind of point {@link #x} is. */
    public Point point() {
        return findings.point();
    }

    /** Returns the unknowns and elements that stand on their lower bounds. */
    public List<String> atLowerBound() {
        return findings.atBound(-1);
    }

    /** Returns the unknowns and elements that stand on their upper bounds. */
    public List<String> atUpperBound() {
        return findings.atBound(1);
    }

    /** Returns the lower bounds that the run kept to, flat as {@link #x}; −∞ where there is none. */
    public double[] lowerBounds() {
        return findings.bounds().box(variables.size).lower();
    }

    /** Returns the upper bounds likewise; +∞ where there is none. */
    public double[] upperBounds() {
        return findings.bounds().box(variables.size).upper();
    }

    /** Returns the constraints in the order written, with their values and shadow prices. */
    public List<ConstraintResult> constraints() {
        return findings.constraints().stream().map(ConstraintResult::new).toList();
    }

    /** Returns a constraint by its name, by its text where it has none, or an element such as {@code link[3]}. */
    public ConstraintResult constraint(String name) {
        return new ConstraintResult(ConstraintState.named(name, findings.constraints()));
    }

    /**
     * Says whether the shadow prices are the only ones that balance the gradient, as far as is known. Where they are not, as
     * under redundant constraints, those with the least sum of squares are reported.
     */
    public boolean pricesAreUnique() {
        return findings.prices().mayBeUnique();
    }

    /**
     * Returns, flat as {@link #x}, the rate at which the best objective changes as the bound that holds each unknown is raised.
     * It is 0 off a bound, and NaN for all where the run reached no optimum.
     */
    public double[] reducedCosts() {
        double[] costs = findings.reducedCosts();
        if (costs != null) return costs.clone();
        costs = new double[variables.size];
        if (!outcome.ending().isOptimal()) Arrays.fill(costs, Double.NaN);
        return costs;
    }

    /** Returns the {@linkplain #reducedCosts reduced cost} of a scalar unknown, or of an element such as {@code x[3]}. */
    public double reducedCost(String name) {
        return variables.number(name, reducedCosts());
    }

    /** Returns the largest amount by which a constraint fails at {@link #x}; 0 where there are none. */
    public double violation() {
        return findings.violation();
    }

    /** Returns the number of steps. */
    public int iterations() {
        return outcome.place().iteration();
    }

    /** Returns the evaluations of the run and its stopping test. Every call of a hand-written function is among them. */
    public Evaluations evaluations() {
        return outcome.evaluations();
    }

    /** Returns the method as the language writes it; under {@code auto}, the one that took the last step. */
    public String method() {
        return findings.method().name();
    }

    /** Returns the line search as the language writes it, or {@code none}. */
    public String lineSearch() {
        return findings.method().lineSearch();
    }

    /** Returns why {@code auto} chose as it did; empty for a method that was named. */
    public String reason() {
        return findings.method().reason();
    }

    /** Says whether {@code auto} changed method on the way, so that earlier steps need not be those of {@link #method}. */
    public boolean changedMethod() {
        return findings.method().changed();
    }

    /** Returns the observed rate of convergence, the conditioning, and bounds on the distance to the optimum. */
    public Analysis analysis() {
        return findings.analysis();
    }

    /** Says whether the run began at a point that was searched for, by a fit or by {@code global}. */
    public boolean startSearched() {
        return findings.search().foundStart();
    }

    /** Returns the distinct minima that {@code global} met, best first and at most 50; nothing for any other method. */
    public List<Minimum> minima() {
        return findings.search().minima().stream()
                .map(found -> new Minimum(found, variables))
                .toList();
    }

    /** Returns the statistics, where the problem was a fit. */
    public Optional<Fit> fit() {
        return Optional.ofNullable(fit);
    }

    /** Returns the standard errors and what goes with them, where the problem was a fit or a likelihood. */
    public Optional<Estimates> estimates() {
        return Optional.ofNullable(findings.fit()).map(Estimates::new);
    }

    /** Returns the objective, unless it was written by hand. */
    public Optional<Formula> formula() {
        return Optional.ofNullable(formula);
    }

    /** Returns the iterates where {@link Solver#keepPath} asked for them: all of the first 200, and at most 1,000. */
    public List<Iterate> path() {
        return path;
    }

    /** Returns what the reader should know of the data and of a fit. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(formula == null ? List.of() : formula.model.warnings());
        if (findings.fit() != null) warnings.addAll(findings.fit().warnings);
        warnings.addAll(findings.warnings());
        return Collections.unmodifiableList(warnings);
    }

    /** Returns the time for parsing, filling arrays and compiling, as far as this run had to wait for them. */
    public Duration compileTime() {
        return findings.compileTime();
    }

    /** Returns the time for all work that involves the unknowns. */
    public Duration solveTime() {
        return findings.solveTime();
    }

    /** Returns a few lines for a person: the answer, then why the run stopped. Long vectors are shortened. */
    @Override
    public String toString() {
        return Summary.of(findings);
    }
}
