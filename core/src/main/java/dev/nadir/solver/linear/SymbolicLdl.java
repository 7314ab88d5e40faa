package dev.nadir.solver.linear;

import dev.nadir.objective.Heap;
import dev.nadir.objective.algebra.Adjacency;
import dev.nadir.objective.algebra.MinimumDegree;
import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What follows for {@link SparseLdl} from a pattern alone: the order of elimination, and the rows of each front where
 * no pivot is delayed. It is immutable, so threads may share it.
 */
public final class SymbolicLdl {
    final AssemblyTree tree;
    final LowerPattern pattern;

    /** The rows of front f beneath its pivots, ascending, from {@code borderStarts[f]} up to the next. */
    final int[] borderStarts;

    final int[] borders;
    final int[] childCounts;
    final int fill;
    private final double flops;

    /**
     * Takes triplets of either triangle. Repeats add up, and any diagonal entry may be absent or 0. Returns null where
     * the factor would not fit the heap.
     */
    public static @Nullable SymbolicLdl of(int n, int[] rows, int[] columns) {
        if (rows.length != columns.length)
            throw new IllegalArgumentException(rows.length + " rows for " + columns.length + " columns");
        Adjacency graph = Adjacency.of(n, rows, columns);
        boolean[] dense = denseRows(graph);
        // The ordering takes dense rows as full, and gives up early only where the others alone are too much.
        double mostFill = Math.min(Heap.ELEMENTS, Runtime.getRuntime().maxMemory() / 8.0);
        for (boolean full : dense) mostFill += full ? n : 0;
        MinimumDegree ordering = new MinimumDegree(graph, dense);
        if (!ordering.eliminate(mostFill)) return null;
        EliminationTree columnTree = new EliminationTree(graph, ordering.order);
        double widest = 0;
        for (int count : columnTree.below) widest = Math.max(widest, count);
        // An entry of the factor has an index beside it. The widest front is square, and blocks wait for it.
        double fill = columnTree.fill();
        if (fill > Heap.ELEMENTS || !Heap.fits(1.5 * fill + 2 * widest * widest + rows.length + 16.0 * n)) return null;
        return new SymbolicLdl(columnTree, rows, columns);
    }

    /** Marks the rows so much longer than most that updating their degrees would take quadratic time. */
    private static boolean[] denseRows(Adjacency graph) {
        int n = graph.size();
        double crowded = Math.max(10.0 * graph.starts[n] / n, Math.sqrt(n));
        boolean[] dense = new boolean[n];
        for (int j = 0; j < n; j++) dense[j] = graph.degree(j) > Math.min(crowded, 10 * Math.sqrt(n));
        return dense;
    }

    private SymbolicLdl(EliminationTree columnTree, int[] rows, int[] columns) {
        fill = (int) columnTree.fill();
        flops = columnTree.flops();
        tree = new AssemblyTree(columnTree);
        pattern = new LowerPattern(EliminationTree.inverse(tree.order), rows, columns);
        childCounts = new int[tree.parent.length];
        for (int parent : tree.parent) {
            if (parent >= 0) childCounts[parent]++;
        }
        borderStarts = new int[tree.parent.length + 1];
        borders = findBorders();
    }

    /** A front's border is what lies beyond its pivots in their columns and in its children's borders. */
    private int[] findBorders() {
        int n = pattern.n;
        int[] found = new int[2 * n];
        int[] seenBy = new int[n];
        int[] waiting = new int[childCounts.length];
        int waitingCount = 0;
        for (int f = 0; f < childCounts.length; f++) {
            if (f % 256 == 255) Cancellation.check();
            int count = borderStarts[f];
            if (found.length - count < n) found = Arrays.copyOf(found, 2 * found.length);
            int end = tree.firstPivot[f + 1];
            count = unite(
                    pattern.rows, pattern.starts[tree.firstPivot[f]], pattern.starts[end], end, seenBy, found, count);
            for (int c = 0; c < childCounts[f]; c++) {
                int child = waiting[--waitingCount];
                count = unite(found, borderStarts[child], borderStarts[child + 1], end, seenBy, found, count);
            }
            Arrays.sort(found, borderStarts[f], count);
            borderStarts[f + 1] = count;
            if (tree.parent[f] >= 0) waiting[waitingCount++] = f;
        }
        return Arrays.copyOf(found, borderStarts[childCounts.length]);
    }

    /** Appends the rows from {@code least} on that are not yet there, and returns the new count. */
    private static int unite(int[] rows, int from, int to, int least, int[] seenBy, int[] union, int start) {
        int count = start;
        for (int at = from; at < to; at++) {
            int i = rows[at];
            if (i < least || seenBy[i] == least) continue;
            seenBy[i] = least;
            union[count++] = i;
        }
        return count;
    }

    /** Returns the number of rows in a front where no pivot is delayed. */
    int order(int front) {
        return tree.firstPivot[front + 1] - tree.firstPivot[front] + borderStarts[front + 1] - borderStarts[front];
    }

    /** Returns about how many operations one factorisation takes. */
    public double flops() {
        return flops;
    }
}
