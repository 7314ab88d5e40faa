package dev.nadir;

import dev.nadir.objective.Variables;
import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;

/** A result in a few lines, for a person. */
final class Summary {
    private static final int DIGITS = 12;
    private static final int MOST_ELEMENTS = 8;
    private static final int MOST_LINES = 30;
    private static final int MOST_OTHERS = 4;

    private Summary() {}

    static String of(Result result) {
        StringJoiner lines = new StringJoiner("\n");
        Fit fit = result.fit().orElse(null);
        double[] x = result.x();
        if (fit != null && x.length <= MOST_LINES) {
            parameters(result, fit, lines);
        } else {
            List<Variable> variables = result.variables();
            for (Variable variable : variables.subList(0, Math.min(MOST_LINES, variables.size())))
                lines.add(variable.name() + " = " + value(variable, x));
            if (variables.size() > MOST_LINES)
                lines.add("... and " + (variables.size() - MOST_LINES) + " more unknowns");
        }
        if (fit == null) lines.add("f = " + Numbers.rounded(result.value(), DIGITS));
        else
            lines.add("residual sum of squares = " + Numbers.rounded(result.value(), DIGITS) + ", R² = "
                    + Numbers.rounded(fit.rSquared(), 8) + ", " + fit.degreesOfFreedom() + " degrees of freedom");
        lines.add("").add(result.message());
        bounds("lower", result.atLowerBound(), lines);
        bounds("upper", result.atUpperBound(), lines);
        others(result.minima(), lines);
        if (result.status() == Status.INVALID_START) return lines.toString();
        String search = result.lineSearch().equals("none") ? "" : " with " + result.lineSearch();
        lines.add("Method: " + result.method() + search
                + (result.reason().isEmpty() ? "." : ", chosen as " + result.reason() + "."));
        return lines.add(work(result)).toString();
    }

    /** Returns a point on one line, shortened. */
    static String point(Variables variables, double[] x) {
        return shortened(x.length, j -> variables.label(j) + " = " + Numbers.rounded(x[j], 6), ", ");
    }

    private static void others(List<Minimum> minima, StringJoiner lines) {
        for (Minimum other : minima.subList(Math.min(1, minima.size()), Math.min(1 + MOST_OTHERS, minima.size())))
            lines.add("Also: " + other + ".");
    }

    private static String work(Result result) {
        Analysis analysis = result.analysis();
        StringJoiner facts = new StringJoiner(", ", "", ".");
        facts.add(result.evaluations().f() + (result.evaluations().f() == 1 ? " evaluation in " : " evaluations in ")
                + Numbers.rounded(result.solveTime().toNanos() / 1e9, 2) + " s");
        facts.add("gradient norm " + Numbers.rounded(result.gradientNorm(), 2));
        if (analysis.order() != Analysis.Order.UNKNOWN)
            facts.add(analysis.order() + " convergence"
                    + (analysis.ratio().isPresent()
                            ? " at ratio " + ratio(analysis.ratio().getAsDouble())
                            : ""));
        if (analysis.conditionNumber().isPresent())
            facts.add("condition number "
                    + Numbers.rounded(analysis.conditionNumber().getAsDouble(), 3));
        else if (analysis.remark().contains("skipped") && result.converged()) facts.add(analysis.remark());
        return facts.toString();
    }

    private static void parameters(Result result, Fit fit, StringJoiner lines) {
        List<String[]> rows = new ArrayList<>();
        rows.add(new String[] {"", "value", "standard error", "95% interval"});
        for (Variable variable : result.variables()) {
            for (int k = 0; k < variable.size(); k++) {
                String label = variable.label(k);
                double error = fit.standardError(label);
                double[] interval = fit.interval(label, 0.95);
                boolean known = Double.isFinite(error);
                rows.add(new String[] {
                    label,
                    Numbers.rounded(result.get(label), DIGITS),
                    known ? Numbers.rounded(error, 4) : Double.isNaN(error) ? "-" : "not determined",
                    known ? Numbers.rounded(interval[0], 6) + " to " + Numbers.rounded(interval[1], 6) : "-"
                });
            }
        }
        int[] widths = new int[4];
        for (String[] row : rows) Arrays.setAll(widths, column -> Math.max(widths[column], row[column].length()));
        for (String[] row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.length; column++)
                line.append(row[column]).append(" ".repeat(widths[column] - row[column].length() + 3));
            lines.add(line.toString().stripTrailing());
        }
    }

    private static void bounds(String side, List<String> labels, StringJoiner lines) {
        if (!labels.isEmpty())
            lines.add("At the " + side + " bound: " + shortened(labels.size(), labels::get, ", ")
                    + (labels.size() > MOST_ELEMENTS ? " (" + labels.size() + " in all)." : "."));
    }

    private static String value(Variable variable, double[] x) {
        List<Integer> shape = variable.shape();
        if (shape.isEmpty()) return Numbers.rounded(x[variable.offset()], DIGITS);
        if (shape.size() == 1)
            return row(x, variable.offset(), variable.size(), DIGITS)
                    + (variable.size() > MOST_ELEMENTS ? "  (" + variable.size() + " elements)" : "");
        String rows = shortened(
                shape.get(0),
                i -> row(x, variable.offset() + i * shape.get(1), shape.get(1), 6),
                ",\n" + " ".repeat(variable.name().length() + 4));
        return "[" + rows + "]"
                + (Math.max(shape.get(0), shape.get(1)) > MOST_ELEMENTS
                        ? "  (" + shape.get(0) + "×" + shape.get(1) + ")"
                        : "");
    }

    private static String row(double[] x, int offset, int length, int digits) {
        return "[" + shortened(length, k -> Numbers.rounded(x[offset + k], digits), ", ") + "]";
    }

    private static String shortened(int count, IntFunction<String> item, String separator) {
        StringJoiner text = new StringJoiner(separator);
        for (int k = 0; k < count; k++) {
            if (k == 4 && count > MOST_ELEMENTS) {
                text.add("...");
                k = count - 2;
            }
            text.add(item.apply(k));
        }
        return text.toString();
    }

    /** Near 1, the digits that matter are those of the difference from 1. */
    private static String ratio(double ratio) {
        return ratio > 0.999 ? "1 - " + Numbers.rounded(1 - ratio, 2) : Numbers.rounded(ratio, 4);
    }
}
