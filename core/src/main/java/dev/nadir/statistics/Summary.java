package dev.nadir.statistics;

import dev.nadir.Analysis;
import dev.nadir.Status;
import dev.nadir.Variable;
import dev.nadir.objective.Variables;
import dev.nadir.solver.runs.SearchReport;
import dev.nadir.solver.state.MethodUsed;
import dev.nadir.syntax.internal.Numbers;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A result in a few lines, for a person. */
public final class Summary {
    private static final int DIGITS = 12;
    private static final int MOST_ELEMENTS = 8;
    private static final int MOST_LINES = 30;
    private static final int MOST_OTHERS = 4;

    private Summary() {}

    public static String of(Findings result) {
        StringJoiner lines = new StringJoiner("\n");
        FitStatistics fit = result.fit();
        double[] x = result.outcome().place().x();
        if (fit != null && x.length <= MOST_LINES) {
            lines.add(EstimateText.table(fit));
        } else {
            List<Variable> variables = result.variables().list;
            for (Variable variable : variables.subList(0, Math.min(MOST_LINES, variables.size())))
                lines.add(
                        variable.labels().isEmpty()
                                ? variable.name() + " = " + value(variable, x)
                                : labelled(variable, x));
            if (variables.size() > MOST_LINES)
                lines.add("... and " + (variables.size() - MOST_LINES) + " more unknowns");
        }
        double value = result.outcome().place().value();
        if (fit == null) lines.add("f = " + Numbers.rounded(value, DIGITS));
        else lines.add(EstimateText.quality(fit, value));
        if (fit != null && x.length <= MOST_LINES)
            EstimateText.correlations(fit).ifPresent(lines::add);
        constraints(result).ifPresent(table -> lines.add("").add(table));
        lines.add("").add(result.message());
        bounds("lower", result.atBound(-1), lines);
        bounds("upper", result.atBound(1), lines);
        if (fit == null) reducedCosts(result, lines);
        others(result.variables(), result.search().minima(), lines);
        if (result.outcome().ending().status() == Status.INVALID_START) return lines.toString();
        MethodUsed method = result.method();
        String search = method.searches() ? " with " + method.lineSearch() : "";
        String why = method.reason().isEmpty() ? "" : (method.changed() ? "; " : ", chosen as ") + method.reason();
        lines.add("Method: " + method.name() + search + why + ".");
        return lines.add(work(result)).toString();
    }

    /** Shadow prices mean something only at an optimum. Anywhere else, what matters is what fails. */
    private static Optional<String> constraints(Findings result) {
        if (result.constraints().isEmpty()) return Optional.empty();
        return switch (result.outcome().ending().status()) {
            case CONVERGED ->
                Optional.of(ConstraintText.active(result.constraints())
                        + switch (result.prices()) {
                            case UNIQUE -> "";
                            case SMALLEST ->
                                "\nThe prices are not unique; these are the smallest that balance the gradient.";
                            case ANY -> "\nThe prices are not unique; smaller ones may balance the gradient too.";
                            case UNKNOWN -> "\nThe run was stopped before the prices were worked out.";
                        });
            case INVALID_START -> Optional.empty();
            default -> ConstraintText.violated(result.constraints());
        };
    }

    public static String minimum(Variables variables, SearchReport.Found found) {
        return "f = " + Numbers.rounded(found.value(), DIGITS) + " at " + point(variables, found.x());
    }

    /** Returns a point on one line, shortened. */
    static String point(Variables variables, double[] x) {
        return shortened(x.length, j -> variables.label(j) + " = " + Numbers.rounded(x[j], 6), ", ");
    }

    private static void others(Variables variables, List<SearchReport.Found> minima, StringJoiner lines) {
        for (SearchReport.Found other :
                minima.subList(Math.min(1, minima.size()), Math.min(1 + MOST_OTHERS, minima.size())))
            lines.add("Also: " + minimum(variables, other) + ".");
    }

    private static String work(Findings result) {
        Analysis analysis = result.analysis();
        long evaluations = result.outcome().evaluations().f();
        StringJoiner facts = new StringJoiner(", ", "", ".");
        facts.add(evaluations + (evaluations == 1 ? " evaluation in " : " evaluations in ")
                + Numbers.rounded(result.solveTime().toNanos() / 1e9, 2) + " s");
        facts.add("gradient norm " + Numbers.rounded(result.outcome().place().gradientNorm(), 2));
        if (!result.constraints().isEmpty()) facts.add("violation " + Numbers.rounded(result.violation(), 2));
        if (analysis.order() != Analysis.Order.UNKNOWN)
            facts.add(analysis.order() + " convergence"
                    + (analysis.ratio().isPresent()
                            ? " at ratio " + ratio(analysis.ratio().getAsDouble())
                            : ""));
        if (analysis.conditionNumber().isPresent())
            facts.add("condition number "
                    + Numbers.rounded(analysis.conditionNumber().getAsDouble(), 3));
        else if (result.eigenvaluesSkipped() && result.outcome().ending().status() == Status.CONVERGED)
            facts.add(analysis.remark());
        return facts.toString();
    }

    private static void bounds(String side, List<String> labels, StringJoiner lines) {
        if (!labels.isEmpty())
            lines.add("At the " + side + " bound: " + shortened(labels.size(), labels::get, ", ")
                    + (labels.size() > MOST_ELEMENTS ? " (" + labels.size() + " in all)." : "."));
    }

    private static void reducedCosts(Findings result, StringJoiner lines) {
        double[] costs = result.reducedCosts();
        int[] held = costs == null
                ? new int[0]
                : IntStream.range(0, costs.length).filter(j -> costs[j] != 0).toArray();
        if (costs != null && held.length > 0)
            lines.add("Reduced costs: "
                    + shortened(
                            held.length,
                            k -> result.variables().label(held[k]) + " " + Numbers.rounded(costs[held[k]], 8),
                            ", ")
                    + ".");
    }

    private static String labelled(Variable variable, double[] x) {
        IntFunction<String> line = k -> variable.label(k) + " = " + Numbers.rounded(x[variable.offset() + k], DIGITS);
        return variable.size() > MOST_LINES
                ? shortened(variable.size(), line, "\n") + "  (" + variable.size() + " elements)"
                : IntStream.range(0, variable.size()).mapToObj(line).collect(Collectors.joining("\n"));
    }

    private static String value(Variable variable, double[] x) {
        List<Integer> shape = variable.shape();
        if (shape.isEmpty()) return Numbers.rounded(x[variable.offset()], DIGITS);
        if (shape.size() == 1)
            return row(x, variable.offset(), variable.size(), DIGITS)
                    + (variable.size() > MOST_ELEMENTS ? "  (" + variable.size() + " elements)" : "");
        String extents = shape.stream().map(String::valueOf).collect(Collectors.joining("×", "  (", ")"));
        return block(x, variable.offset(), shape, variable.name().length() + 4)
                + (Collections.max(shape) > MOST_ELEMENTS ? extents : "");
    }

    /** Writes each row on a line of its own. */
    private static String block(double[] x, int offset, List<Integer> shape, int indent) {
        if (shape.size() == 1) return row(x, offset, shape.get(0), 6);
        List<Integer> inner = shape.subList(1, shape.size());
        int stride = inner.stream().reduce(1, Math::multiplyExact);
        IntFunction<String> part = i -> block(x, offset + i * stride, inner, indent + 1);
        return "[" + shortened(shape.get(0), part, ",\n" + " ".repeat(indent)) + "]";
    }

    private static String row(double[] x, int offset, int length, int digits) {
        return "[" + shortened(length, k -> Numbers.rounded(x[offset + k], digits), ", ") + "]";
    }

    static String shortened(int count, IntFunction<String> item, String separator) {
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
