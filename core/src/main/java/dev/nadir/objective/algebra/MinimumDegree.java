package dev.nadir.objective.algebra;

import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A fill-reducing order: each step eliminates the unknown with the fewest neighbours. Eliminated unknowns live on as
 * cliques ("elements"), and degrees are the upper bounds of Amestoy, Davis and Duff.
 */
final class MinimumDegree {
    private static final int[] NONE = {};

    final int[] order;
    double fill;
    double flops;

    private final int n;
    private final boolean[] dense;

    /** For a live unknown, its live neighbours that share no element with it; for an element, its members. */
    private final int[][] neighbours;

    private final int[][] elements;
    private final boolean[] gone;
    private final int[] degree;

    /** Doubly linked lists of the unknowns with each degree. */
    private final int[] head;

    private final int[] next;
    private final int[] previous;

    /** The step at which an unknown last joined a clique, or an element's outside count was set. */
    private final int[] stamp;

    private final int[] outside;
    private final int[] buffer;
    private int least;
    private int done;

    /** The dense unknowns are left to the end. */
    MinimumDegree(DMatrixSparseCSC pattern, boolean[] dense) {
        this.dense = dense;
        n = dense.length;
        order = new int[n];
        neighbours = new int[n][];
        elements = new int[n][];
        gone = new boolean[n];
        degree = new int[n];
        head = new int[n + 1];
        next = new int[n];
        previous = new int[n];
        stamp = new int[n];
        outside = new int[n];
        buffer = new int[n + 1];
        Arrays.fill(head, -1);
        Arrays.fill(elements, NONE);
        for (int j = n - 1; j >= 0; j--) {
            int count = 0;
            for (int k = pattern.col_idx[j]; k < pattern.col_idx[j + 1]; k++) {
                if (pattern.nz_rows[k] != j && !dense[pattern.nz_rows[k]]) buffer[count++] = pattern.nz_rows[k];
            }
            neighbours[j] = Arrays.copyOf(buffer, count);
            if (!dense[j]) link(j, count);
        }
    }

    /** Says whether the factor stayed within so many entries. */
    boolean eliminate(double mostFill) {
        int denseCount = 0;
        for (int j = 0; j < n; j++) {
            if (dense[j]) order[n - ++denseCount] = j;
        }
        for (int step = 1; done < n - denseCount && fill <= mostFill; step++) {
            if (step % 64 == 0) Cancellation.check();
            while (head[least] < 0) least++;
            int pivot = head[least];
            unlink(pivot);
            int[] clique = clique(pivot, step);
            record(pivot, clique.length + denseCount);
            update(pivot, clique, step, denseCount);
        }
        return fill <= mostFill;
    }

    private void record(int j, int columnLength) {
        order[done++] = j;
        gone[j] = true;
        fill += columnLength + 1;
        flops += (columnLength + 1.0) * (columnLength + 1);
    }

    /** Returns all that the pivot touches. Its elements are absorbed. */
    private int[] clique(int pivot, int step) {
        stamp[pivot] = step;
        int count = gather(neighbours[pivot], step, 0);
        for (int element : elements[pivot]) {
            count = gather(neighbours[element], step, count);
            neighbours[element] = NONE;
        }
        elements[pivot] = NONE;
        return Arrays.copyOf(buffer, count);
    }

    private int gather(int[] members, int step, int start) {
        int count = start;
        for (int j : members) {
            if (gone[j] || stamp[j] == step) continue;
            stamp[j] = step;
            buffer[count++] = j;
        }
        return count;
    }

    private void update(int pivot, int[] clique, int step, int denseCount) {
        for (int j : clique) {
            for (int element : elements[j]) {
                if (stamp[element] != step) outside[element] = neighbours[element].length;
                stamp[element] = step;
                outside[element]--;
            }
        }
        int live = 0;
        int size = clique.length;
        for (int j : clique) {
            unlink(j);
            int count = 0;
            for (int other : neighbours[j]) {
                if (!gone[other] && stamp[other] != step) buffer[count++] = other;
            }
            if (count < neighbours[j].length) neighbours[j] = Arrays.copyOf(buffer, count);
            degree[j] = count;
            count = 0;
            for (int element : elements[j]) {
                if (outside[element] <= 0) continue;
                buffer[count++] = element;
                degree[j] += outside[element];
            }
            buffer[count++] = pivot;
            if (count != elements[j].length) elements[j] = new int[count];
            System.arraycopy(buffer, 0, elements[j], 0, count);
            // An unknown that touches nothing but this clique goes with the pivot, at no further fill.
            if (degree[j] == 0) record(j, --size + denseCount);
            else clique[live++] = j;
        }
        neighbours[pivot] = Arrays.copyOf(clique, live);
        for (int j : neighbours[pivot]) link(j, Math.min(n - done, degree[j] + live - 1));
    }

    private void link(int j, int newDegree) {
        degree[j] = newDegree;
        previous[j] = -1;
        next[j] = head[newDegree];
        if (next[j] >= 0) previous[next[j]] = j;
        head[newDegree] = j;
        least = Math.min(least, newDegree);
    }

    private void unlink(int j) {
        if (previous[j] >= 0) next[previous[j]] = next[j];
        else head[degree[j]] = next[j];
        if (next[j] >= 0) previous[next[j]] = previous[j];
    }
}
