package dev.nadir.objective.algebra;

import java.util.Arrays;

/** The graph of a symmetric pattern. Each edge is listed once from each end, and no vertex is its own neighbour. */
public final class Adjacency {
    /** The neighbours of j lie from {@code starts[j]} up to {@code starts[j + 1]}. */
    public final int[] starts;

    public final int[] neighbours;

    Adjacency(int[] starts, int[] neighbours) {
        this.starts = starts;
        this.neighbours = neighbours;
    }

    /** Takes entries of either triangle, which may repeat. */
    public static Adjacency of(int n, int[] rows, int[] columns) {
        int[] starts = new int[n + 1];
        for (int k = 0; k < rows.length; k++) {
            if (rows[k] == columns[k]) continue;
            starts[rows[k] + 1]++;
            starts[columns[k] + 1]++;
        }
        for (int j = 0; j < n; j++) starts[j + 1] += starts[j];
        int[] neighbours = new int[starts[n]];
        int[] ends = Arrays.copyOf(starts, n);
        for (int k = 0; k < rows.length; k++) {
            if (rows[k] == columns[k]) continue;
            neighbours[ends[rows[k]]++] = columns[k];
            neighbours[ends[columns[k]]++] = rows[k];
        }
        int[] seenBy = new int[n];
        int kept = 0;
        for (int j = 0, at = 0; j < n; starts[++j] = kept) {
            for (; at < ends[j]; at++) {
                int i = neighbours[at];
                if (seenBy[i] != j + 1) neighbours[kept++] = i;
                seenBy[i] = j + 1;
            }
        }
        return new Adjacency(starts, neighbours);
    }

    public int size() {
        return starts.length - 1;
    }

    public int degree(int j) {
        return starts[j + 1] - starts[j];
    }
}
