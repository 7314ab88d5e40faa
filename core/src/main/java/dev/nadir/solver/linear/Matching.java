package dev.nadir.solver.linear;

import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;

/**
 * Pairs rows with columns so that the product of the paired entries is largest, by shortest augmenting paths, after Duff
 * and Koster. The dual variables give a scaling in which those entries are about 1 and no other is larger. A matrix
 * scaled so is nearly singular only by cancellation, and never because some of its entries are small.
 */
final class Matching {
    /** The searches may scan the matrix this often. The duals of a partial matching are a valid scaling too. */
    private static final int MOST_SCANS = 20;

    private static final int LEAST_WORK = 100_000;

    /** Longer paths are not followed: along a growing recurrence the scales would overflow. */
    private static final int LONGEST_PATH = 200;

    private static final int UNSEEN = Integer.MAX_VALUE;

    /** The distance of a column that a failed search reached, and that no later one need try. */
    private static final int DEAD = -1;

    /** Both triangles by rows, each with its diagonal last, and where their values lie. */
    private final int[] starts;

    private final int[] columns;
    private final int[] slots;

    private final int[] rowDual;
    private final int[] columnDual;
    private final int[] rowOf;
    private final int[] columnOf;
    private final int[] distance;
    private final int[] reachedFrom;
    private final int[] seen;
    private int seenCount;

    /** For each distance, a queue of visits to columns. */
    private final int[] firstVisit = new int[LONGEST_PATH];

    private final int[] lastVisit = new int[LONGEST_PATH];
    private final int[] nextVisit;
    private final int[] visited;
    private int visits;

    /** The nearest unpaired column found so far, and its distance. */
    private int goal;

    private int shortest;
    private long work;

    Matching(LowerPattern pattern) {
        int n = pattern.n;
        starts = new int[n + 1];
        for (int at = n; at < pattern.rows.length; at++) starts[pattern.rows[at] + 1]++;
        for (int j = 0; j < n; j++) starts[j + 1] += starts[j] + pattern.starts[j + 1] - pattern.starts[j] + 1;
        columns = new int[starts[n]];
        slots = new int[starts[n]];
        int[] next = Arrays.copyOf(starts, n);
        for (int j = 0; j < n; j++) {
            for (int at = pattern.starts[j]; at < pattern.starts[j + 1]; at++) {
                put(next[j]++, pattern.rows[at], at);
                put(next[pattern.rows[at]]++, j, at);
            }
            put(next[j], j, j);
        }
        rowDual = new int[n];
        columnDual = new int[n];
        rowOf = new int[n];
        columnOf = new int[n];
        distance = new int[n];
        reachedFrom = new int[n];
        seen = new int[n];
        nextVisit = new int[starts[n] + 1];
        visited = new int[starts[n] + 1];
    }

    private void put(int at, int column, int slot) {
        columns[at] = column;
        slots[at] = slot;
    }

    /** Finds the scales for a matrix whose entries are about 1 at most. Says whether any differs from 1. */
    boolean findScales(double[] values, double[] scales) {
        Arrays.fill(rowDual, 0);
        Arrays.fill(columnDual, 0);
        Arrays.fill(rowOf, -1);
        Arrays.fill(columnOf, -1);
        Arrays.fill(distance, UNSEEN);
        Arrays.fill(firstVisit, 0);
        // A row with a large diagonal can always fall back on it, so the others choose first.
        for (int i = 0; i < scales.length; i++) {
            if (cost(values[i]) > 0) pairGreedily(values, i);
        }
        for (int i = 0; i < scales.length; i++) {
            if (cost(values[i]) == 0 && rowOf[i] < 0) pair(i, i);
        }
        work = (long) MOST_SCANS * columns.length + LEAST_WORK;
        for (int i = 0; i < scales.length && work > 0; i++) {
            if (i % 4096 == 4095) Cancellation.check();
            if (columnOf[i] < 0) augment(values, i);
        }
        boolean changed = false;
        for (int i = 0; i < scales.length; i++) {
            // The geometric mean of the scales of row and column, which are 4 to the power of their duals.
            scales[i] = Math.scalb(1.0, rowDual[i] + columnDual[i]);
            changed |= scales[i] != 1;
        }
        return changed;
    }

    /** Returns −log₄ of an entry's size, as a whole number. The ties that this makes keep the searches short. */
    private static int cost(double value) {
        return Math.max(0, -Math.getExponent(value) >> 1);
    }

    private void pairGreedily(double[] values, int i) {
        for (int at = starts[i]; at < starts[i + 1] && columnOf[i] < 0; at++) {
            int j = columns[at];
            if (rowOf[j] >= 0 || cost(values[slots[at]]) > 0) continue;
            pair(i, j);
            pair(j, i);
        }
    }

    private void pair(int i, int j) {
        columnOf[i] = j;
        rowOf[j] = i;
    }

    /** Dijkstra's search from an unpaired row to the nearest unpaired column. */
    private void augment(double[] values, int root) {
        seenCount = 0;
        visits = 0;
        goal = -1;
        shortest = LONGEST_PATH;
        scan(values, root, 0);
        for (int d = 0; d < shortest; d++) {
            for (int visit = firstVisit[d]; visit > 0 && d < shortest; visit = nextVisit[visit]) {
                if (distance[visited[visit]] == d) scan(values, rowOf[visited[visit]], d);
            }
        }
        Arrays.fill(firstVisit, 0);
        for (int k = 0; k < seenCount; k++) {
            int j = seen[k];
            if (goal >= 0 && distance[j] < shortest) {
                columnDual[j] -= shortest - distance[j];
                rowDual[rowOf[j]] += shortest - distance[j];
            }
            distance[j] = goal >= 0 ? UNSEEN : DEAD;
        }
        if (goal < 0) return;
        rowDual[root] += shortest;
        for (int j = goal; j >= 0; ) {
            int i = reachedFrom[j];
            int released = columnOf[i];
            pair(i, j);
            j = released;
        }
    }

    private void scan(double[] values, int i, int rowDistance) {
        work -= starts[i + 1] - starts[i];
        for (int at = starts[i]; at < starts[i + 1]; at++) {
            int j = columns[at];
            double value = values[slots[at]];
            int d = rowDistance + Math.max(0, cost(value) - rowDual[i] - columnDual[j]);
            if (value == 0 || d >= shortest || d >= distance[j]) continue;
            if (distance[j] == UNSEEN) seen[seenCount++] = j;
            distance[j] = d;
            reachedFrom[j] = i;
            if (rowOf[j] >= 0) enqueue(j, d);
            else {
                goal = j;
                shortest = d;
            }
        }
    }

    private void enqueue(int j, int d) {
        visited[++visits] = j;
        nextVisit[visits] = 0;
        if (firstVisit[d] == 0) firstVisit[d] = visits;
        else nextVisit[lastVisit[d]] = visits;
        lastVisit[d] = visits;
    }
}
