package dev.nadir.cli;

import dev.nadir.Analysis;
import dev.nadir.syntax.internal.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The analysis in words. */
public final class AnalysisText {
    private AnalysisText() {}

    /** Returns each figure that is known, under what it means. */
    public static Map<String, String> rows(Analysis analysis) {
        Map<String, String> rows = new LinkedHashMap<>();
        String kind = analysis.proved() ? " (proved)" : " (local estimate)";
        rows.put("order of convergence", analysis.order().toString());
        add(rows, "observed ratio of successive moves", analysis.ratio());
        add(rows, "condition number", analysis.conditionNumber());
        add(rows, "steepest descent's predicted ratio of f - f*", analysis.predictedRatio());
        add(rows, "steepest descent's predicted iterations", analysis.predictedIterations());
        add(rows, "bound on f - f* after these fixed steps", analysis.fixedStepBound());
        add(rows, "least cosine between d and -g", analysis.leastCosine());
        add(rows, "bound on f - f*" + kind, analysis.gapBound());
        add(rows, "bound on the distance to x*" + kind, analysis.distanceBound());
        if (!analysis.remark().isEmpty()) rows.put("note", analysis.remark());
        return rows;
    }

    static String of(Analysis analysis) {
        return Grid.of(rows(analysis).entrySet().stream()
                .map(row -> List.of(row.getKey(), row.getValue()))
                .toList());
    }

    private static void add(Map<String, String> rows, String meaning, OptionalDouble value) {
        if (value.isPresent()) rows.put(meaning, Numbers.rounded(value.getAsDouble(), 4));
    }
}
