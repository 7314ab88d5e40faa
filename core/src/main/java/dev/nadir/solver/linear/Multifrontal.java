package dev.nadir.solver.linear;

import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;

/**
 * Factorises an equilibrated matrix front by front. Each front sums its own columns and the blocks that its children
 * left on a stack, eliminates what it can, and leaves the rest there for its parent.
 */
final class Multifrontal {
    /**
     * The magnitude with which a zero diagonal entry starts. A 2×2 pivot can cancel a redundant row without touching
     * its diagonal, which then gets only the squares of what rounding left in that row. Of 24,000 random singular
     * matrices, 1e-6 missed a zero in 31 and this in 14.
     */
    private static final double LEAST_MAGNITUDE = 1e-4;

    /** How many delayed rows a front takes beyond its own order, before its children must accept poor pivots. */
    private static final int SPARE_DELAYS = 32;

    /** No poorer pivot is ever taken, which keeps the multipliers far from overflow. */
    private static final double LEAST_QUALITY = 1e-60;

    final LdlFactor factor;
    private final SymbolicLdl plan;
    private final Front front = new Front();
    private final Pivoting pivoting;

    /** Where each row of the matrix lies in the current front, and each row of a child's block. */
    private final int[] place;

    private int[] childPlaces = {};

    /** How many delayed rows wait for each front. */
    private final int[] delays;

    /** For each block: its rows, the delayed ones first, then how many are delayed, then how many there are. */
    private int[] rowStack = new int[16];

    /** For each block: its columns from the diagonal down, each after the magnitude and the probe of its row. */
    private double[] valueStack = new double[16];

    private int rowTop;
    private int valueTop;
    private boolean cutShort;

    Multifrontal(SymbolicLdl plan) {
        this.plan = plan;
        factor = new LdlFactor(plan.pattern.n, plan.fill);
        pivoting = new Pivoting(front, factor);
        place = new int[plan.pattern.n];
        delays = new int[plan.childCounts.length];
        int widest = 0;
        for (int f = 0; f < delays.length; f++) widest = Math.max(widest, plan.order(f));
        front.begin(widest);
    }

    /** Says whether a pivot was zero, or its sign is in doubt. */
    boolean doubtful() {
        return pivoting.doubtful;
    }

    /** Says whether the highest threshold would have refused a pivot. */
    boolean tookPoorPivots() {
        return pivoting.tookPoor;
    }

    void factorise(double[] values, double threshold, boolean regular) {
        pivoting.regular = regular;
        if (cutShort) front.clear();
        cutShort = true;
        factor.clear();
        Arrays.fill(delays, 0);
        rowTop = 0;
        valueTop = 0;
        pivoting.doubtful = false;
        pivoting.tookPoor = false;
        for (int f = 0; f < delays.length; f++) {
            if (f % 256 == 255) Cancellation.check();
            int summed = listRows(f);
            addColumns(f, values);
            for (int child = 0; child < plan.childCounts[f]; child++) addBlock();
            eliminate(f, summed, threshold);
        }
        cutShort = false;
    }

    /** Lists the delayed rows, the front's own pivots and its border. Returns how many are fully summed. */
    private int listRows(int f) {
        front.begin(delays[f] + plan.order(f));
        int[] rows = front.rows;
        int count = 0;
        for (int top = rowTop; count < delays[f]; ) {
            int delayed = rowStack[top - 2];
            top -= rowStack[top - 1] + 2;
            for (int k = 0; k < delayed; k++) rows[count++] = rowStack[top + k];
        }
        for (int j = plan.tree.firstPivot[f]; j < plan.tree.firstPivot[f + 1]; j++) rows[count++] = j;
        int summed = count;
        for (int at = plan.borderStarts[f]; at < plan.borderStarts[f + 1]; at++) rows[count++] = plan.borders[at];
        for (int r = 0; r < count; r++) {
            place[rows[r]] = r;
            front.magnitudes[r] = 0;
            front.probe[r] = 0;
        }
        return summed;
    }

    private void addColumns(int f, double[] values) {
        int[] starts = plan.pattern.starts;
        int[] rows = plan.pattern.rows;
        for (int j = plan.tree.firstPivot[f], c = delays[f]; j < plan.tree.firstPivot[f + 1]; j++, c++) {
            double[] column = front.columns[c];
            column[c] = values[j];
            front.magnitudes[c] = values[j] == 0 ? LEAST_MAGNITUDE : Math.abs(values[j]);
            for (int at = starts[j], end = starts[j + 1]; at < end; at++) column[place[rows[at]]] = values[at];
        }
    }

    /** Moves the top block into the front. Its rows keep their order there, so it stays in the lower triangle. */
    private void addBlock() {
        int size = rowStack[rowTop - 1];
        rowTop -= size + 2;
        valueTop -= (int) blockLength(size);
        if (childPlaces.length < size) childPlaces = new int[2 * size];
        int[] places = childPlaces;
        double[] stack = valueStack;
        for (int r = 0; r < size; r++) places[r] = place[rowStack[rowTop + r]];
        for (int c = 0, at = valueTop; c < size; c++) {
            double[] column = front.columns[places[c]];
            front.magnitudes[places[c]] += stack[at++];
            front.probe[places[c]] += stack[at++];
            for (int r = c; r < size; r++) column[places[r]] += stack[at++];
        }
    }

    /**
     * Delays are rationed, or the leaves of a star could all end in one dense front. Past the ration, ever poorer
     * pivots are taken. Past twice the ration, more rows with zeros among themselves wait than there are rows to pair them
     * with. The matrix is then singular, and further such rows count as zero.
     */
    private void eliminate(int f, int summed, double threshold) {
        int parent = plan.tree.parent[f];
        pivoting.eliminate(summed, threshold);
        if (front.done < summed) {
            int ration = parent < 0 ? 0 : plan.order(parent) + SPARE_DELAYS;
            int earlier = parent < 0 ? 0 : delays[parent];
            while (pivoting.bestRefused > LEAST_QUALITY && earlier + summed - front.done > ration)
                pivoting.eliminate(summed, Pivoting.GOOD * Math.min(threshold, pivoting.bestRefused));
            while (front.done < summed && earlier + summed - front.done > 2 * ration) pivoting.dropRow();
        }
        if (parent < 0) return;
        front.flush();
        delays[parent] += summed - front.done;
        pushBlock(summed - front.done);
    }

    private void pushBlock(int delayed) {
        int order = front.order;
        int size = order - front.done;
        if (rowStack.length - rowTop < size + 2) rowStack = Arrays.copyOf(rowStack, 2 * (rowTop + size + 2));
        if (valueStack.length - valueTop < blockLength(size)) {
            double length = 1.5 * (valueTop + blockLength(size));
            LdlFactor.require(length);
            valueStack = Arrays.copyOf(valueStack, (int) length);
        }
        double[] stack = valueStack;
        int at = valueTop;
        for (int c = front.done; c < order; c++) {
            double[] column = front.columns[c];
            rowStack[rowTop++] = front.rows[c];
            stack[at++] = front.magnitudes[c];
            stack[at++] = front.probe[c];
            for (int r = c; r < order; r++) {
                stack[at++] = column[r];
                column[r] = 0;
            }
        }
        valueTop = at;
        rowStack[rowTop++] = delayed;
        rowStack[rowTop++] = size;
    }

    private static long blockLength(int size) {
        return size * (size + 5L) / 2;
    }
}
