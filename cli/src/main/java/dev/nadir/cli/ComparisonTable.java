package dev.nadir.cli;

import dev.nadir.Evaluations;
import dev.nadir.LineSearch;
import dev.nadir.Method;
import dev.nadir.Result;
import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Several runs as a table. */
public final class ComparisonTable {
    private ComparisonTable() {}

    /** Returns a name for a pairing that is not among those taken. */
    public static String name(Method method, @Nullable LineSearch search, Set<String> taken) {
        String name = method.name() + (search == null ? "" : "/" + search.name());
        String free = name;
        for (int k = 2; taken.contains(free); k++) free = name + " #" + k;
        return free;
    }

    /** Returns the header, then a row for each run. */
    public static List<List<String>> rows(Map<String, Result> runs) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "method",
                "status",
                "f",
                "violation",
                "iterations",
                "values",
                "gradients",
                "Hessians",
                "H·v",
                "seconds"));
        runs.forEach((name, result) -> {
            Evaluations count = result.evaluations();
            rows.add(Stream.of(
                            name,
                            result.status(),
                            Numbers.rounded(result.value(), 10),
                            Numbers.rounded(result.violation(), 2),
                            result.iterations(),
                            count.f(),
                            count.gradient(),
                            count.hessian(),
                            count.hessianVector(),
                            Numbers.rounded(result.solveTime().toNanos() / 1e9, 2))
                    .map(String::valueOf)
                    .toList());
        });
        if (runs.values().stream().allMatch(result -> result.constraints().isEmpty())) {
            int column = rows.get(0).indexOf("violation");
            rows.replaceAll(row -> without(column, row));
        }
        return rows;
    }

    private static List<String> without(int column, List<String> row) {
        List<String> rest = new ArrayList<>(row);
        rest.remove(column);
        return rest;
    }

    /** Returns the table as text. */
    public static String of(Map<String, Result> runs) {
        return Grid.of(rows(runs)).stripTrailing();
    }
}
