package dev.nadir.solver.starts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the rows of a long table on which a start is searched for. */
final class RowChoice {
    /** The least rows of a first sample, in all and for each parameter. It places a signal as strong as its noise to about 6%. */
    private static final int FIRST = 300;

    private static final int PER_PARAMETER = 15;

    /** The largest table that is taken whole, as a multiple of the sample's size. */
    private static final int WHOLE = 2;

    /** Blocks of neighbouring rows are summed at sizes that grow by this factor, and so do the samples. */
    static final int GROWTH = 4;

    /** Noise reaches 5.3 standard deviations in a million draws, and this hardly ever. */
    private static final double STANDS_OUT = 7;

    private static final int BLOCKS = 8;

    /** The rows whose weight is above 0, in the order in which they count as neighbours. */
    private final int[] usable;

    /** The value by which each of them is ordered; null for the table's own order. */
    private final double @Nullable [] keys;

    /** Where they are so ordered, the position of each row of the table. */
    private final int @Nullable [] positions;

    private final int first;

    RowChoice(double[] weights, int parameters) {
        usable = IntStream.range(0, weights.length)
                .filter(row -> weights[row] > 0)
                .toArray();
        first = Math.max(FIRST, PER_PARAMETER * parameters);
        keys = null;
        positions = null;
    }

    private RowChoice(int[] rows, double[] values, int first) {
        this.first = first;
        int[] order = IntStream.range(0, rows.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> values[k]))
                .mapToInt(Integer::intValue)
                .toArray();
        usable = Arrays.stream(order).map(k -> rows[k]).toArray();
        keys = Arrays.stream(order).mapToDouble(k -> values[k]).toArray();
        positions = new int[Arrays.stream(rows).max().orElse(0) + 1];
        for (int k = 0; k < usable.length; k++) positions[usable[k]] = k;
    }

    /** Returns the choice in the order of some data, whose values on any rows {@code axis} gives. */
    RowChoice along(Function<int[], double[]> axis) {
        double[] sampled = axis.apply(rows(1, List.of()));
        boolean rises = IntStream.range(1, sampled.length).allMatch(k -> sampled[k] >= sampled[k - 1]);
        boolean falls = IntStream.range(1, sampled.length).allMatch(k -> sampled[k] <= sampled[k - 1]);
        return rises || falls ? this : new RowChoice(usable, axis.apply(usable), first);
    }

    /** Puts a value for each row of the table in order. Of rows at one place only the first counts, as repeats would look like a pattern. */
    double[] inOrder(double[] ofRows) {
        double[] places = keys;
        if (places == null) return ofRows;
        return IntStream.range(0, usable.length)
                .filter(k -> k == 0 || places[k] != places[k - 1])
                .mapToDouble(k -> ofRows[usable[k]])
                .toArray();
    }

    int usable() {
        return usable.length;
    }

    /** Returns one row at random from each of the given number of equal stretches, and as many again from the blocks that misfit most. */
    int[] rows(int enlargement, List<int[]> misfits) {
        int size = first * enlargement;
        if (usable.length <= WHOLE * size) return usable;
        SplittableRandom random = new SplittableRandom(enlargement);
        IntStream rows = spread(0, usable.length, size, random);
        for (int[] block : misfits) {
            int margin = block[1] - block[0];
            int from = Math.max(0, block[0] - margin);
            rows = IntStream.concat(
                    rows, spread(from, Math.min(usable.length, block[1] + margin), size / misfits.size(), random));
        }
        return rows.sorted().distinct().map(k -> usable[k]).toArray();
    }

    /** Returns a sample of this number of rows at one end of the table. */
    int[] window(int count, boolean atEnd) {
        int from = atEnd ? usable.length - count : 0;
        IntStream rows = count <= first
                ? IntStream.range(from, from + count)
                : spread(from, from + count, first, new SplittableRandom(count));
        return rows.distinct().map(k -> usable[k]).toArray();
    }

    /** Returns the number of usable rows from the first of a sample to its last. */
    double span(int[] rows) {
        return position(rows[rows.length - 1]) - position(rows[0]) + 1;
    }

    private int position(int row) {
        return positions == null ? Arrays.binarySearch(usable, row) : positions[row];
    }

    private static IntStream spread(int from, int to, int count, SplittableRandom random) {
        return Arrays.stream(IntStream.range(0, count)
                .map(k -> from + (int) ((k + random.nextDouble()) * (to - from) / count))
                .toArray());
    }

    /** Returns the ends of the blocks in which weighted residuals add up to far more than noise would, worst first. */
    List<int[]> misfits(double[] residuals) {
        double[] sums = Arrays.stream(usable).mapToDouble(row -> residuals[row]).toArray();
        double variance = Arrays.stream(sums).map(r -> r * r).average().orElse(0);
        List<double[]> found = new ArrayList<>();
        for (int size = 1, count = sums.length; count > 0; size *= GROWTH, count /= GROWTH) {
            for (int k = 0; k < count; k++) {
                double score = Math.abs(sums[k]) / Math.sqrt(size * variance);
                if (score > STANDS_OUT) found.add(new double[] {score, (double) k * size, (k + 1.0) * size});
                if (k % GROWTH == 0) sums[k / GROWTH] = sums[k];
                else sums[k / GROWTH] += sums[k];
            }
        }
        found.sort(Comparator.comparingDouble(block -> -block[0]));
        List<int[]> blocks = new ArrayList<>();
        for (double[] block : found) {
            if (blocks.size() == BLOCKS) break;
            if (blocks.stream().noneMatch(other -> other[0] < block[2] && block[1] < other[1]))
                blocks.add(new int[] {(int) block[1], (int) block[2]});
        }
        return blocks;
    }
}
