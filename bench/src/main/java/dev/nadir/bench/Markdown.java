package dev.nadir.bench;

import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Prints a table row by row, and the geometric means of its ratios. */
final class Markdown {
    private final int width;
    private final Map<Integer, List<Double>> ratios = new HashMap<>();

    record Ratio(double value) {}

    Markdown(String... header) {
        width = header.length;
        row((Object[]) header);
        System.out.println("|---".repeat(width) + "|");
    }

    void row(Object... cells) {
        StringJoiner line = new StringJoiner(" | ", "| ", " |");
        for (int column = 0; column < cells.length; column++) {
            Object cell = cells[column];
            if (cell instanceof Ratio ratio)
                ratios.computeIfAbsent(column, key -> new ArrayList<>()).add(ratio.value);
            line.add(
                    cell instanceof Ratio ratio
                            ? Numbers.rounded(ratio.value, 2)
                            : cell instanceof Double number ? Numbers.rounded(number, 3) : cell.toString());
        }
        System.out.println(line);
    }

    void means() {
        Object[] cells = new Object[width];
        Arrays.fill(cells, "");
        cells[0] = "geometric mean";
        ratios.forEach((column, values) -> cells[column] = "**"
                + Numbers.rounded(
                        Math.exp(
                                values.stream().mapToDouble(Math::log).average().orElseThrow()),
                        2) + "**");
        row(cells);
    }
}
