package dev.nadir.table;

import dev.nadir.syntax.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The numbers of a file that {@code load} reads. */
public sealed interface Matrix {
    int rows();

    int columns();

    /** By rows. */
    @SuppressWarnings("ArrayRecordComponent")
    record Dense(int rows, int columns, double[] values) implements Matrix {}

    /** Entries in any order, with positions from 0. Entries at one position add up. */
    @SuppressWarnings("ArrayRecordComponent")
    record Sparse(int rows, int columns, int[] row, int[] column, double[] values) implements Matrix {
        public Sparse transposed() {
            return new Sparse(columns, rows, column, row, values);
        }
    }

    static Matrix load(Path file, Span place) {
        String text = TextFile.read(file, TextFile.largestData(), place);
        boolean market = text.stripLeading().regionMatches(true, 0, "%%MatrixMarket", 0, 14)
                || file.toString().toLowerCase(Locale.ROOT).endsWith(".mtx");
        return market
                ? new MatrixMarket(file.toString(), text).read()
                : Sheet.of(file.toString(), text, List.of()).matrix();
    }
}
