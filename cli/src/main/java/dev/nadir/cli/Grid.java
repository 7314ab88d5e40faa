package dev.nadir.cli;

import java.util.Arrays;
import java.util.List;

/** Lines rows of text up in columns. */
final class Grid {
    private Grid() {}

    static String of(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows)
            Arrays.setAll(
                    widths, column -> Math.max(widths[column], row.get(column).length()));
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) text.append(line(row, widths)).append('\n');
        return text.toString();
    }

    static String line(List<String> cells, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < cells.size(); column++)
            line.append(cells.get(column))
                    .append(" "
                            .repeat(Math.max(
                                            0,
                                            widths[column] - cells.get(column).length())
                                    + 2));
        return line.toString().stripTrailing();
    }
}
