package dev.nadir.objective.algebra;

import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A fill-reducing order: each step eliminates the unknown with the fewest neighbours. Eliminated unknowns live on as
 * cliques ("elements"), unknowns with the same neighbours merge into one, and degrees are the upper bounds of Amestoy,
 * Davis and Duff.
 */
public final class MinimumDegree {
    /** The unknown that is eliminated k-th. */
    public final int[] order;

    double fill;
    double flops;

    private final int n;
    private final boolean[] dense;

    /** All lists. A live unknown lists its elements, then the neighbours that share none; an element, its members. */
    private int[] lists;

    private int used;
    private final int[] start;
    private final int[] length;
    private final int[] elementCount;

    /** How many unknowns a live one stands for, negated while it is in the pivot's clique. Otherwise 0. */
    private final int[] weight;

    /** Rings of the unknowns that have merged. */
    private final int[] twin;

    /** For an unknown, the weight of its neighbours, at most; for an element, that of its members. */
    private final int[] degree;

    /** Doubly linked lists of the unknowns with each degree. */
    private final int[] head;

    private final int[] next;
    private final int[] previous;

    /** The weight of an element's members outside the pivot's clique, and the step at which that was counted. */
    private final int[] outside;

    private final int[] countedAt;

    /** The members of the clique by a hash of their lists, chained through {@code next}. */
    private final int[] bucket;

    private final long[] mark;
    private long marks;
    private int least;
    private int done;
    private int denseCount;

    MinimumDegree(DMatrixSparseCSC pattern, boolean[] dense) {
        this(new Adjacency(pattern.col_idx, pattern.nz_rows), dense);
    }

    /** The dense unknowns are left to the end. */
    public MinimumDegree(Adjacency graph, boolean[] dense) {
        this.dense = dense;
        n = dense.length;
        order = new int[n];
        lists = new int[graph.starts[n] + graph.starts[n] / 2 + 2 * n];
        start = new int[n];
        length = new int[n];
        elementCount = new int[n];
        weight = new int[n];
        twin = new int[n];
        degree = new int[n];
        head = new int[n + 1];
        next = new int[n];
        previous = new int[n];
        outside = new int[n];
        countedAt = new int[n];
        bucket = new int[Integer.highestOneBit(2 * n + 1)];
        mark = new long[n];
        Arrays.fill(head, -1);
        Arrays.fill(bucket, -1);
        for (int j = n - 1; j >= 0; j--) {
            if (!dense[j]) enter(graph, j);
        }
    }

    private void enter(Adjacency graph, int j) {
        start[j] = used;
        for (int k = graph.starts[j]; k < graph.starts[j + 1]; k++) {
            int i = graph.neighbours[k];
            if (i != j && !dense[i]) lists[used++] = i;
        }
        length[j] = used - start[j];
        weight[j] = 1;
        twin[j] = j;
        link(j, length[j]);
    }

    /** Finds the order. Says whether the factor stayed within the given number of entries, taking the dense rows as full. */
    public boolean eliminate(double mostFill) {
        for (int j = 0; j < n; j++) {
            if (dense[j]) order[n - ++denseCount] = j;
        }
        for (int step = 1; done < n - denseCount && fill <= mostFill; step++) {
            if (step % 64 == 0) Cancellation.check();
            while (head[least] < 0) least++;
            eliminate(head[least], step);
        }
        return fill <= mostFill;
    }

    private void eliminate(int pivot, int step) {
        int first = done;
        unlink(pivot);
        emit(pivot);
        formClique(pivot);
        int from = start[pivot];
        int to = from + length[pivot];
        for (int at = from; at < to; at++) countOutside(lists[at], step);
        for (int at = from; at < to; at++) prune(lists[at], pivot);
        int size = 0;
        for (int at = from; at < to; at++) size -= weight[lists[at]];
        for (int at = from; at < to; at++) mergeTwins(lists[at]);
        used = from;
        for (int at = from; at < to; at++) {
            int j = lists[at];
            if (weight[j] == 0) continue;
            weight[j] = -weight[j];
            lists[used++] = j;
            link(j, Math.min(n - denseCount - done, degree[j] + size) - weight[j]);
        }
        length[pivot] = used - from;
        degree[pivot] = size;
        for (int k = done - first; k > 0; k--) {
            double column = size + denseCount + k;
            fill += column;
            flops += column * column;
        }
    }

    /** Appends an unknown to the order, with those that merged into it. */
    private void emit(int j) {
        int member = j;
        do {
            order[done++] = member;
            member = twin[member];
        } while (member != j);
        weight[j] = 0;
    }

    /** Makes the pivot an element of all that it touches. Its own elements are absorbed. */
    private void formClique(int pivot) {
        if (lists.length - used < n) compact();
        int from = used;
        int elementsEnd = start[pivot] + elementCount[pivot];
        gather(elementsEnd, start[pivot] + length[pivot]);
        for (int at = start[pivot]; at < elementsEnd; at++) {
            int element = lists[at];
            gather(start[element], start[element] + length[element]);
            length[element] = 0;
        }
        start[pivot] = from;
        length[pivot] = used - from;
    }

    private void gather(int from, int to) {
        for (int at = from; at < to; at++) {
            int j = lists[at];
            if (weight[j] <= 0) continue;
            weight[j] = -weight[j];
            lists[used++] = j;
            unlink(j);
        }
    }

    /** Drops the lists that are dead. The live ones never take more room than the graph did. */
    private void compact() {
        int[] old = lists;
        lists = new int[old.length];
        used = 0;
        for (int j = 0; j < n; j++) {
            System.arraycopy(old, start[j], lists, used, length[j]);
            start[j] = used;
            used += length[j];
        }
    }

    private void countOutside(int j, int step) {
        for (int at = start[j], end = at + elementCount[j]; at < end; at++) {
            int element = lists[at];
            outside[element] = (countedAt[element] == step ? outside[element] : degree[element]) + weight[j];
            countedAt[element] = step;
        }
    }

    /** Replaces by the pivot all that its clique covers in a member's list, and finds the degree outside the clique. */
    private void prune(int j, int pivot) {
        int from = start[j];
        int kept = from;
        int at = from;
        int hash = 0;
        long beyond = 0;
        for (int end = from + elementCount[j]; at < end; at++) {
            int element = lists[at];
            if (outside[element] == 0) length[element] = 0;
            if (length[element] == 0) continue;
            beyond += outside[element];
            hash += element;
            lists[kept++] = element;
        }
        int elementsEnd = kept;
        for (int end = from + length[j]; at < end; at++) {
            int other = lists[at];
            if (weight[other] <= 0) continue;
            beyond += weight[other];
            hash += other;
            lists[kept++] = other;
        }
        if (beyond == 0) {
            // An unknown that touches nothing but this clique goes with the pivot, at no further fill.
            emit(j);
            length[j] = 0;
            return;
        }
        // There is room: the list has lost the pivot, or an element that the pivot absorbed.
        lists[kept] = lists[elementsEnd];
        lists[elementsEnd] = pivot;
        elementCount[j] = elementsEnd + 1 - from;
        length[j] = kept + 1 - from;
        degree[j] = (int) Math.min(degree[j], beyond);
        previous[j] = hash & (bucket.length - 1);
        next[j] = bucket[previous[j]];
        bucket[previous[j]] = j;
    }

    /** Merges the unknowns with equal lists among those that share a member's hash. */
    private void mergeTwins(int member) {
        if (weight[member] == 0) return;
        int first = bucket[previous[member]];
        bucket[previous[member]] = -1;
        for (int j = first; j >= 0 && next[j] >= 0; j = next[j]) {
            marks++;
            for (int at = start[j]; at < start[j] + length[j]; at++) mark[lists[at]] = marks;
            for (int before = j, other = next[j]; other >= 0; other = next[other]) {
                if (length[other] != length[j] || !allMarked(other)) {
                    before = other;
                    continue;
                }
                weight[j] += weight[other];
                weight[other] = 0;
                length[other] = 0;
                int ring = twin[j];
                twin[j] = twin[other];
                twin[other] = ring;
                next[before] = next[other];
            }
        }
    }

    private boolean allMarked(int j) {
        for (int at = start[j]; at < start[j] + length[j]; at++) {
            if (mark[lists[at]] != marks) return false;
        }
        return true;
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
