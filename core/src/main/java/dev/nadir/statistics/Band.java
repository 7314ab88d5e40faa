package dev.nadir.statistics;

import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;

/** The values of a fitted curve at some rows, with their standard errors and 95% intervals by the delta method. */
public final class Band {
    public final double[] values;
    public final double[] errors;
    public final double[] lower;
    public final double[] upper;

    /** The scale on which an interval is symmetric, which keeps its ends among the values that the curve can take. */
    public enum Scale {
        PLAIN,
        LOGARITHM,
        LOG_ODDS;

        double shifted(double value, double change) {
            if (this == PLAIN || !(value > 0) || (this == LOG_ODDS && !(value < 1))) return value + change;
            if (this == LOGARITHM) return value * Math.exp(change / value);
            return value / (value + (1 - value) * Math.exp(-change / (value * (1 - value))));
        }
    }

    /** The curve takes a row's cells, overwrites its gradient by the unknowns, and returns its value. */
    public Band(
            FitStatistics fit,
            ToDoubleBiFunction<double[], double[]> curve,
            IntFunction<double[]> rows,
            int count,
            Scale scale) {
        values = new double[count];
        errors = new double[count];
        lower = new double[count];
        upper = new double[count];
        double quantile = fit.quantile(0.95);
        double[] gradient = new double[fit.x.length];
        for (int row = 0; row < count; row++) {
            Cancellation.check();
            values[row] = curve.applyAsDouble(rows.apply(row), gradient);
            errors[row] = fit.covariance.errorOf(gradient);
            lower[row] = scale.shifted(values[row], -quantile * errors[row]);
            upper[row] = scale.shifted(values[row], quantile * errors[row]);
        }
    }

    /** Takes the cells of each column by its name. */
    public String table(Map<String, List<Object>> cells) {
        List<String> header = new ArrayList<>(cells.keySet());
        header.addAll(List.of("prediction", "standard error", "95% interval"));
        List<List<String>> lines = new ArrayList<>(List.of(header));
        for (int row = 0; row < values.length; row++) {
            List<String> line = new ArrayList<>();
            for (List<Object> column : cells.values())
                line.add(
                        column.get(row) instanceof Double number
                                ? Numbers.exact(number)
                                : column.get(row).toString());
            line.addAll(EstimateText.cells(values[row], errors[row], lower[row], upper[row]));
            lines.add(line);
        }
        return EstimateText.aligned(lines);
    }
}
