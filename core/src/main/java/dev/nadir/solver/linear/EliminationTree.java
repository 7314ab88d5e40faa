package dev.nadir.solver.linear;

import dev.nadir.objective.algebra.Adjacency;
import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;

/** The shape of the factor for one order of elimination. Columns are numbered by their place in that order. */
final class EliminationTree {
    final int[] order;

    /** The first row below the diagonal in each column of the factor, or −1. */
    final int[] parent;

    /** The number of entries below the diagonal in each column. */
    final int[] below;

    /** Takes time in proportion to the size of the factor: row k is the union of the paths from its entries to k. */
    EliminationTree(Adjacency graph, int[] order) {
        this.order = order;
        int n = order.length;
        parent = new int[n];
        below = new int[n];
        Arrays.fill(parent, -1);
        int[] position = inverse(order);
        int[] reachedBy = new int[n];
        for (int k = 0; k < n; k++) {
            if (k % 256 == 255) Cancellation.check();
            addRow(graph, k, position, reachedBy);
        }
    }

    private void addRow(Adjacency graph, int k, int[] position, int[] reachedBy) {
        for (int at = graph.starts[order[k]]; at < graph.starts[order[k] + 1]; at++) {
            for (int j = position[graph.neighbours[at]]; j < k && reachedBy[j] != k; j = parent[j]) {
                reachedBy[j] = k;
                below[j]++;
                if (parent[j] < 0) parent[j] = k;
            }
        }
    }

    static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        for (int k = 0; k < permutation.length; k++) inverse[permutation[k]] = k;
        return inverse;
    }

    /** Returns the number of entries below the factor's diagonal. */
    double fill() {
        double fill = 0;
        for (int count : below) fill += count;
        return fill;
    }

    double flops() {
        double flops = 0;
        for (int count : below) flops += (count + 1.0) * (count + 1);
        return flops;
    }
}
