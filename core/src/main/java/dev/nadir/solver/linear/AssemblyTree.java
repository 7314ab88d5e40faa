package dev.nadir.solver.linear;

import java.util.Arrays;

/** Groups the columns of a factor into fronts, and numbers those so that each directly follows its descendants. */
final class AssemblyTree {
    /** A front costs more to set up than its zeros cost to skip, up to about this order. */
    private static final int SMALL_ORDER = 10;

    /** The share of a merged front's pivot columns that may be zeros. */
    private static final double ZERO_SHARE = 0.15;

    /** A parent with more children than this has them summed as they come. */
    private static final int MANY_CHILDREN = 8;

    /** The row of the matrix that is eliminated k-th. */
    final int[] order;

    /** Front f eliminates from {@code firstPivot[f]} up to {@code firstPivot[f + 1]}. */
    final int[] firstPivot;

    /** The front that takes what each leaves, or −1. */
    final int[] parent;

    AssemblyTree(EliminationTree tree) {
        int n = tree.order.length;
        int[] up = tree.parent.clone();
        int[] below = tree.below.clone();
        chainSiblings(up, below);
        int[] pivots = amalgamate(up, below);

        // A column with pivots is the last of its front. Count the fronts and the columns of each subtree.
        int[] fronts = new int[n + 1];
        int[] columns = new int[n + 1];
        for (int j = 0; j < n; j++) {
            if (pivots[j] > 0) fronts[j]++;
            columns[j] += pivots[j];
            fronts[up[j] < 0 ? n : up[j]] += fronts[j];
            columns[up[j] < 0 ? n : up[j]] += columns[j];
        }
        order = new int[n];
        parent = new int[fronts[n]];
        firstPivot = new int[fronts[n] + 1];
        firstPivot[fronts[n]] = n;

        // From the roots down, each subtree takes the end of what is left of its parent's range.
        int[] top = new int[n];
        int[] frontOf = new int[n];
        int[] nextPlace = new int[n];
        for (int j = n - 1; j >= 0; j--) {
            int above = up[j] < 0 ? n : top[up[j]];
            top[j] = pivots[j] > 0 ? j : above;
            if (pivots[j] > 0) {
                int front = fronts[above] - 1;
                nextPlace[j] = columns[above];
                fronts[above] -= fronts[j];
                columns[above] -= columns[j];
                fronts[j] = front;
                columns[j] = nextPlace[j] - pivots[j];
                frontOf[j] = front;
                firstPivot[front] = columns[j];
                parent[front] = above == n ? -1 : frontOf[above];
            }
            order[--nextPlace[top[j]]] = tree.order[j];
        }
    }

    /**
     * The blocks that children leave wait for their parent, so the leaves under a few dense rows would need far more
     * room than the factor. Whenever those that wait are as large as the parent's front, the next child adopts them.
     */
    private static void chainSiblings(int[] up, int[] below) {
        int n = up.length;
        int[] children = new int[n];
        for (int p : up) {
            if (p >= 0) children[p]++;
        }
        int[] lastWaiting = new int[n];
        int[] earlier = new int[n];
        double[] waiting = new double[n];
        Arrays.fill(lastWaiting, -1);
        for (int j = 0; j < n; j++) {
            int p = up[j];
            if (p < 0 || children[p] <= MANY_CHILDREN) continue;
            int whole = below[p] + 1;
            if (waiting[p] >= (double) whole * whole) {
                for (int child = lastWaiting[p]; child >= 0; child = earlier[child]) up[child] = j;
                lastWaiting[p] = -1;
                waiting[p] = 0;
                below[j] = whole;
            }
            earlier[j] = lastWaiting[p];
            lastWaiting[p] = j;
            waiting[p] += (double) below[j] * below[j];
        }
    }

    /** Returns the number of pivots in the front that ends with each column: 0 where it joins its parent's. */
    private static int[] amalgamate(int[] up, int[] below) {
        int[] pivots = new int[up.length];
        double[] zeros = new double[up.length];
        Arrays.fill(pivots, 1);
        for (int j = 0; j < up.length; j++) {
            int p = up[j];
            if (p < 0) continue;
            int together = pivots[j] + pivots[p];
            double added = (double) pivots[j] * (pivots[p] + below[p] - below[j]);
            double allZeros = zeros[j] + zeros[p] + added;
            double entries = together * (below[p] + (together + 1) / 2.0);
            if (added > 0 && together + below[p] > SMALL_ORDER && allZeros > ZERO_SHARE * entries) continue;
            pivots[p] = together;
            pivots[j] = 0;
            zeros[p] = allZeros;
        }
        return pivots;
    }
}
