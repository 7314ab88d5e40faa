package dev.nadir;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.binding.Density;
import dev.nadir.compiler.binding.Domain;
import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.formula.Curve;
import dev.nadir.compiler.formula.RowFunction;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.model.BoundModel;
import dev.nadir.compiler.model.FormulaProblem;
import dev.nadir.compiler.model.NewRows;
import dev.nadir.statistics.Band;
import dev.nadir.statistics.FitStatistics;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Syntax;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/**
 * A relation fitted to rows of data, by least squares or by maximum likelihood. {@link Result#estimates} has more. For a {@link
 * LargeTable}, each array with an element for each row holds those of a sample; all else is of the whole table.
 */
public final class Fit {
    private static final String EVALUATING = "evaluating the fit";

    private final BoundModel model;
    private final Goal.Fitted sides;
    private final FitStatistics statistics;
    private final Node left;
    private final OptionalInt sampled;

    Fit(FormulaProblem problem, FitStatistics statistics) {
        model = problem.model;
        sides = requireNonNull(problem.fit());
        this.statistics = statistics;
        left = problem.observed();
        sampled = problem.sampled();
    }

    /** Returns the standard errors, flat as {@link Result#x}: NaN where a bound or the constraints hold it, +∞ where the data leave a parameter open. */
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

    /** Returns the rows with a weight above 0, less the parameters that they, and not the constraints, determine; at most the greatest int. */
    public int degreesOfFreedom() {
        return (int) Math.min(freedom(), Integer.MAX_VALUE);
    }

    /** As {@link #degreesOfFreedom}, for any number of rows. */
    public long freedom() {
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

    /**
     * Predicts at new rows. Each column that the right side reads takes, by its name, a number, a label, or an array or a
     * collection of either. A single value stands for all rows.
     */
    public Predictions predict(Map<String, ?> columns) {
        return predictions(() -> new NewRows(rowFunction(), columns, List.of()));
    }

    /** Predicts at the rows of a table. */
    public Predictions predict(Path table) {
        return predictions(() -> NewRows.read(rowFunction(), table));
    }

    private Predictions predictions(Supplier<NewRows> reader) {
        Domain range = sides.density() == null
                ? Domain.REAL
                : sides.density().distribution().range();
        Band.Scale scale = switch (range) {
            case REAL -> Band.Scale.PLAIN;
            case PROBABILITY -> Band.Scale.LOG_ODDS;
            default -> Band.Scale.LOGARITHM;
        };
        return model.limit.on("predicting", () -> {
            NewRows rows = reader.get();
            return new Predictions(
                    rows,
                    new Band(statistics, rowFunction().at(model.data, statistics.x), rows::row, rows.count, scale));
        });
    }

    /** Returns the columns of numbers that {@link #predict(Map)} takes, as they were fitted; none where it cannot predict. */
    public Map<String, double[]> numberColumns() {
        Map<String, double[]> found = new LinkedHashMap<>();
        for (RowFunction.Column column : columns()) {
            if (column.levels() == null) found.put(column.name(), rows(model.data.of(column.array())));
        }
        return found;
    }

    /** Returns the columns of labels that {@link #predict(Map)} takes, as they were fitted. */
    public Map<String, List<String>> labelColumns() {
        Map<String, List<String>> found = new LinkedHashMap<>();
        for (RowFunction.Column column : columns()) {
            if (column.levels() == null) continue;
            List<String> labels = column.levels().names();
            double[] positions = rows(model.data.of(column.array()));
            found.put(
                    column.name(),
                    Arrays.stream(positions)
                            .mapToObj(k -> labels.get((int) k - 1))
                            .toList());
        }
        return found;
    }

    /** Returns what {@link #observed} holds: the name of its column, or else its formula. */
    public String response() {
        Density density = sides.density();
        boolean column = left instanceof Node.Quoted
                || (left instanceof Node.Element element && element.subscripts().get(0) instanceof Node.Quoted);
        String name = column ? RowFunction.nameOf(left) : Syntax.text(left);
        return density == null || density.y().equals(sides.observed()) ? name : "share of " + name;
    }

    /** Returns the absolute uncertainty of each row, where the fit was given them. */
    public Optional<double[]> sigma() {
        return Optional.ofNullable(sides.sigma()).map(this::elements);
    }

    private RowFunction rowFunction() {
        return model.cache.rowFunction(sides);
    }

    private List<RowFunction.Column> columns() {
        return rowFunction().exists() ? rowFunction().columns : List.of();
    }

    private Curve curve() {
        return anyCurve()
                .orElseThrow(
                        () -> new NadirException("the right side of this fit does not depend on exactly one column"));
    }

    private double[] elements(Expr side) {
        return rows(model.limit.on(
                EVALUATING, () -> model.cache.elements(side, sides.rows()).at(model.data, statistics.x)));
    }

    /** Returns a copy, without what only fills up a sample. */
    private double[] rows(double[] values) {
        return Arrays.copyOf(values, sampled.orElse(values.length));
    }
}
