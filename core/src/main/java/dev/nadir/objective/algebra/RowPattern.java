package dev.nadir.objective.algebra;

/** Where a sparse matrix has entries: those of row i are {@code starts[i]} to {@code starts[i + 1] − 1}, in rising columns. */
@SuppressWarnings("ArrayRecordComponent")
public record RowPattern(int[] starts, int[] columns) {
    public int entries() {
        return starts[starts.length - 1];
    }

    public int rows() {
        return starts.length - 1;
    }

    public int length(int row) {
        return starts[row + 1] - starts[row];
    }

    /** Returns the pattern by columns, given their number. */
    public RowPattern transposed(int width) {
        int[] ends = new int[width + 1];
        for (int k = 0, count = entries(); k < count; k++) ends[columns[k] + 1]++;
        for (int j = 0; j < width; j++) ends[j + 1] += ends[j];
        int[] next = ends.clone();
        int[] rows = new int[entries()];
        for (int i = 0, count = rows(); i < count; i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) rows[next[columns[k]]++] = i;
        }
        return new RowPattern(ends, rows);
    }
}
