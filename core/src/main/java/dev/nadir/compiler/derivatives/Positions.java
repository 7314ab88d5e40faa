package dev.nadir.compiler.derivatives;

import dev.nadir.objective.Heap;
import dev.nadir.objective.algebra.RowPattern;
import dev.nadir.syntax.Span;
import java.util.Arrays;

/** A growing list of whole numbers. */
final class Positions {
    int[] at = new int[16];
    int size;

    void add(int position) {
        if (size == at.length) grow();
        at[size++] = position;
    }

    private void grow() {
        String what = "the pattern of the derivatives";
        Heap.require(Span.NONE, what, size > Heap.ELEMENTS / 2 ? Double.MAX_VALUE : 4.0 * size, "use smaller arrays");
        at = Arrays.copyOf(at, 2 * size);
    }

    /** Becomes a copy of another list, and says whether that changed it. */
    boolean become(Positions other) {
        boolean changed = size != other.size;
        size = 0;
        for (int k = 0; k < other.size; k++) {
            changed = changed || at[k] != other.at[k];
            add(other.at[k]);
        }
        return changed;
    }

    int[] toArray() {
        return Arrays.copyOf(at, size);
    }

    /** Returns the n×n pattern with an entry at each pair from the two lists, and at its mirror image. */
    static RowPattern symmetric(int n, Positions rows, Positions columns) {
        int[] end = new int[n + 1];
        for (int k = 0; k < rows.size; k++) {
            end[rows.at[k] + 1]++;
            end[columns.at[k] + 1]++;
        }
        for (int j = 0; j < n; j++) end[j + 1] += end[j];
        int[] all = new int[end[n]];
        for (int k = 0; k < rows.size; k++) {
            all[end[rows.at[k]]++] = columns.at[k];
            all[end[columns.at[k]]++] = rows.at[k];
        }
        int[] starts = new int[n + 1];
        int[] seenIn = new int[n];
        int count = 0;
        for (int j = 0, from = 0; j < n; from = end[j++]) {
            for (int k = from; k < end[j]; k++) {
                if (seenIn[all[k]] == j + 1) continue;
                seenIn[all[k]] = j + 1;
                all[count++] = all[k];
            }
            starts[j + 1] = count;
        }
        // Transposing sorts each row.
        return new RowPattern(starts, all).transposed(n);
    }
}
