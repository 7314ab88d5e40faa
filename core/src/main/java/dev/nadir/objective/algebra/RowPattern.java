package dev.nadir.objective.algebra;

/** Where a sparse matrix has entries: those of row i are {@code starts[i]} to {@code starts[i + 1] − 1}, in rising columns. */
@SuppressWarnings("ArrayRecordComponent")
public record RowPattern(int[] starts, int[] columns) {
    public int entries() {
        return starts[starts.length - 1];
    }
}
