package dev.nadir;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.formula.Curve;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.model.BoundModel;
import dev.nadir.compiler.model.FormulaProblem;
import dev.nadir.statistics.FitStatistics;
import java.util.Optional;

/** A relation fitted to rows of data, by least squares or by maximum likelihood. {@link Result#estimates} has more. */
public final class Fit {
    private static final String EVALUATING = "evaluating the fit";

    private final BoundModel model;
    private final Goal.Fitted sides;
    private final FitStatistics statistics;

    Fit(FormulaProblem problem, FitStatistics statistics) {
        model = problem.model;
        sides = requireNonNull(problem.fit());
        this.statistics = statistics;
    }

    /** Returns the standard errors, flat as {@link Result#x}: NaN where a bound holds, +∞ where the data leave a parameter open. */
    public double[] standardErrors() {
        return statistics.standardErrors();
    }

    /** Returns the standard error of a scalar parameter, or of an element such as {@code b[2]}. */
    public double standardError(String name) {
        return statistics.standardError(name);
    }

    /** Returns the two ends of a parameter's confidence interval, at a level such as 0.95. See {@link Estimates#quantile}. */
    public double[] interval(String name, double level) {
        return statistics.interval(name, level);
    }

    /** Returns the share of the weighted variance of the observations that the model explains; NaN for a distribution. */
    public double rSquared() {
        return statistics.quality.rSquared();
    }

    /** Returns the rows with a weight above 0, less the parameters that they determine. */
    public int degreesOfFreedom() {
        return statistics.quality.freedom();
    }

    /** Returns the left side of the relation, for each row; for a binomial, as a share of n. */
    public double[] observed() {
        return elements(sides.observed());
    }

    /** Returns the right side at the result, for each row. That of a distribution is its mean, or its p, or its location. */
    public double[] predicted() {
        return elements(sides.model());
    }

    /** Returns the name of the one column or vector on which the right side depends, where there is just one. */
    public Optional<String> predictor() {
        return anyCurve().map(Curve::name);
    }

    /** Returns the {@link #predictor}'s value for each row. */
    public double[] predictorValues() {
        return elements(curve().predictor());
    }

    /** Returns the right side at the result, for another value of the {@link #predictor}. */
    public double predict(double value) {
        return model.limit.on(EVALUATING, () -> curve().at(value, model.data, statistics.x));
    }

    private Optional<Curve> anyCurve() {
        return model.limit.on(EVALUATING, () -> Curve.of(sides));
    }

    private Curve curve() {
        return anyCurve()
                .orElseThrow(
                        () -> new NadirException("the right side of this fit does not depend on exactly one column"));
    }

    private double[] elements(Expr side) {
        return model.limit.on(
                EVALUATING, () -> model.cache.elements(side, sides.rows()).at(model.data, statistics.x));
    }
}
