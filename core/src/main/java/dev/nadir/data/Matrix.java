package dev.nadir.data;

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

    /** Adds to the warnings what the reader of the numbers should know of them. */
    static Matrix load(Path file, Span place, List<String> warnings) {
        DataFile data = DataFile.read(file, place);
        String name = file.toString().toLowerCase(Locale.ROOT);
        boolean market = data.text().stripLeading().regionMatches(true, 0, "%%MatrixMarket", 0, 14)
                || name.endsWith(".mtx")
                || name.endsWith(".mtx.gz");
        return market
                ? new MatrixMarket(data.source(), data.text()).read()
                : new DenseReader(data.source(), data.layout(List.of())).read(warnings);
    }
}
