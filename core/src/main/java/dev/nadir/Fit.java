package dev.nadir;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.formula.Curve;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.objective.Regression;
import dev.nadir.objective.Residuals;
import dev.nadir.objective.Variables;
import dev.nadir.objective.algebra.Triangle;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.state.Box;
import dev.nadir.solver.state.Run;
import dev.nadir.statistics.Uncertainty;
import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The statistics of a least-squares fit, by the usual linear approximation at its result. */
public final class Fit {
    /** Beyond so many nanoseconds, the QR factorisation for the standard errors is skipped. */
    private static final double DEAREST = 2e10;

    /** R² of a model that is itself a constant is 0 to within this. */
    private static final double ROUNDING = 1e-9;

    final List<String> warnings = new ArrayList<>();
    private final Model model;
    private final Variables variables;
    private final Goal.Fitted sides;
    private final double[] x;
    private final double[] errors;
    private final int freedom;
    private final double rSquared;

    Fit(FormulaProblem problem, Goal.Fitted sides, Run run, Loop.Place place) {
        this.sides = sides;
        model = problem.formula.model;
        variables = problem.variables();
        x = place.x();
        Regression regression = requireNonNull(problem.regression());
        int rows = (int)
                Arrays.stream(regression.weights()).filter(weight -> weight > 0).count();
        double total = regression.total(x);
        rSquared = total > 0 ? 1 - place.value() / total : Double.NaN;
        if (rSquared < -ROUNDING)
            warnings.add("the fit is worse than a constant (R² = " + Numbers.rounded(rSquared, 3)
                    + "), so the model does not describe these data here");
        Residuals residuals = run.f.residuals();
        if (residuals == null || !residuals.fitsHeap() || residuals.cost() + 20 * Math.pow(x.length, 3) > DEAREST) {
            errors = new double[x.length];
            Arrays.fill(errors, Double.NaN);
            freedom = rows - x.length;
            warnings.add(
                    residuals == null
                            ? "the model depends on no parameter"
                            : "the standard errors were skipped, as the Jacobian is too large");
            return;
        }
        BitSet held = new BitSet();
        BitSet fixed = new BitSet();
        Box box = run.box;
        for (int j = 0; box != null && j < x.length; j++) {
            held.set(j, x[j] == box.lower()[j] || x[j] == box.upper()[j]);
            fixed.set(j, box.lower()[j] == box.upper()[j]);
        }
        Triangle triangle = residuals.at(x);
        String offset = residuals.offsetData(x).orElse(null);
        if (offset != null)
            warnings.add(
                    offset
                            + " lies far from 0 beside its range, so the terms cancel and the parameters keep few digits: subtract a value near its middle from it");
        double resolution = offset == null ? Triangle.NULL : Residuals.FINEST;
        Uncertainty uncertainty = new Uncertainty(triangle, resolution, x, held, fixed, rows, place.value());
        errors = uncertainty.errors;
        freedom = uncertainty.freedom;
        warn(uncertainty.confounded, "do not determine ", "cannot tell ");
        warn(uncertainty.entangled, "hardly determine ", "can hardly tell ");
        if (freedom < 1)
            warnings.add("with " + rows + (rows == 1 ? " row" : " rows") + " for " + x.length
                    + " parameters, nothing is left to estimate the errors from");
    }

    private void warn(List<Integer> positions, String ofOne, String ofMany) {
        List<String> names = positions.stream().limit(12).map(variables::label).toList();
        if (names.isEmpty()) return;
        String last = names.get(names.size() - 1);
        warnings.add("the data "
                + (names.size() == 1
                        ? ofOne + last
                        : ofMany + String.join(", ", names.subList(0, names.size() - 1)) + " and " + last + " apart"));
    }

    /** Returns the standard errors, flat as {@link Result#x}: NaN where a bound holds, +∞ where the data leave a parameter open. */
    public double[] standardErrors() {
        return errors.clone();
    }

    /** Returns the standard error of a scalar parameter, or of an element such as {@code b[2]}. */
    public double standardError(String name) {
        return variables.number(name, errors);
    }

    /** Returns the two ends of a parameter's confidence interval, by Student's t, at a level such as 0.95. */
    public double[] interval(String name, double level) {
        if (!(level > 0.01 && level < 1))
            throw new NadirException("the level must be between 0.01 and 1, not " + Numbers.exact(level));
        double half = Uncertainty.studentQuantile(level, freedom) * standardError(name);
        return new double[] {variables.number(name, x) - half, variables.number(name, x) + half};
    }

    /** Returns the share of the weighted variance of the observations that the model explains. */
    public double rSquared() {
        return rSquared;
    }

    /** Returns the rows with a weight above 0, less the parameters that they determine. */
    public int degreesOfFreedom() {
        return freedom;
    }

    /** Returns the left side of the relation, for each row. */
    public double[] observed() {
        return elements(sides.observed());
    }

    /** Returns the right side at the result, for each row. */
    public double[] predicted() {
        return elements(sides.model());
    }

    /** Returns the name of the one column or vector on which the right side depends, where there is just one. */
    public Optional<String> predictor() {
        return Curve.of(sides).map(Curve::name);
    }

    /** Returns the {@link #predictor}'s value for each row. */
    public double[] predictorValues() {
        return elements(curve().predictor());
    }

    /** Returns the right side at the result, for another value of the {@link #predictor}. */
    public double predict(double value) {
        return curve().at(value, model.data, x);
    }

    private Curve curve() {
        return Curve.of(sides)
                .orElseThrow(
                        () -> new NadirException("the right side of this fit does not depend on exactly one column"));
    }

    private double[] elements(Expr side) {
        return model.cache.elements(side, sides.rows()).at(model.data, x);
    }
}
