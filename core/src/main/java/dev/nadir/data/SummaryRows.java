package dev.nadir.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds a row near the end of a table that holds a sum or a mean of each column above it, as a spreadsheet's footer does. */
final class SummaryRows {
    /** The most rows of a footer, such as the mean, deviation, least and greatest. One of them is a sum or a mean. */
    private static final int LONGEST = 6;

    /** A summary is shown to about four digits. */
    private static final double DIGITS = 5e-4;

    /** The first row of the footer, and what the row that gave it away holds. */
    record Found(int row, String kind) {}

    private SummaryRows() {}

    /** Without a label in the last row it takes more rows, and two columns, to rule out chance. */
    static Optional<Found> find(List<double[]> columns, int size, boolean labelled) {
        if (columns.size() < (labelled ? 1 : 2)) return Optional.empty();
        for (int first = size - 1; first >= Math.max(labelled ? 2 : 4, size - LONGEST); first--) {
            int above = first;
            double[] sums = columns.stream()
                    .mapToDouble(column -> Arrays.stream(column, 0, above).sum())
                    .toArray();
            for (int row = first; row < size; row++) {
                if (holds(columns, row, sums, 1)) return Optional.of(new Found(first, "sums"));
                if (above > 2 && holds(columns, row, sums, above) && varies(columns, row))
                    return Optional.of(new Found(first, "means"));
            }
        }
        return Optional.empty();
    }

    private static boolean holds(List<double[]> columns, int row, double[] sums, int divisor) {
        for (int k = 0; k < sums.length; k++) {
            double cell = columns.get(k)[row];
            if (!(Math.abs(sums[k] / divisor - cell) < DIGITS * Math.abs(cell))) return false;
        }
        return true;
    }

    /** Any row is the mean of a column that hardly varies, and by chance of a single one that does. */
    private static boolean varies(List<double[]> columns, int row) {
        return columns.stream()
                        .filter(column -> Math.abs(column[0] - column[row]) > 100 * DIGITS * Math.abs(column[row]))
                        .count()
                >= 2;
    }
}
