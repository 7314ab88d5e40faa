package dev.nadir.solver.starts;

import dev.nadir.objective.CountedObjective;
import dev.nadir.solver.feasible.FeasibleSet;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws the starts of a global search: fresh ones anywhere, and hops from minima that are known. */
final class Moves {
    /** The most draws of which a start is the best. They cost less than one run and find narrow wells. */
    private static final int MOST_DRAWS = 100;

    private static final int SCANNED = 100;

    /** The range of each unknown: that of its bounds, or else a few times its start's size. */
    final double[] widths;

    private final FeasibleSet feasible;
    private final double[] start;
    private final int[] blockEnds;
    private final int n;

    Moves(FeasibleSet feasible, double[] start, int[] blockEnds) {
        this.feasible = feasible;
        this.start = start;
        this.blockEnds = blockEnds;
        n = start.length;
        widths = widthsAround(start, null);
    }

    /** An array's elements have one unit, so without bounds they share a width. */
    private double[] widthsAround(double[] x, double @Nullable [] otherwise) {
        double[] around = new double[n];
        int from = 0;
        for (int end : blockEnds) {
            double mean = end - from > 3 && otherwise != null
                    ? Arrays.stream(x, from, end).average().orElse(0)
                    : 0;
            double size = Math.sqrt(Arrays.stream(x, from, end)
                    .map(u -> (u - mean) * (u - mean))
                    .average()
                    .orElse(0));
            for (int j = from; j < end; j++) {
                double unbounded = size > 0 && Double.isFinite(size) ? 4 * size : otherwise == null ? 4 : otherwise[j];
                around[j] = bounded(j) ? feasible.width(j) : unbounded;
            }
            from = end;
        }
        return around;
    }

    private boolean bounded(int j) {
        return Double.isFinite(feasible.width(j));
    }

    double[] fresh(CountedObjective f, SplittableRandom random) {
        // Without bounds, most starts stay near the given one, and some go a hundred times as far.
        double reach = 0.15 * Math.pow(10, 2.5 * Math.pow(random.nextDouble(), 2));
        return screened(f, random, MOST_DRAWS, () -> {
            double[] x = new double[n];
            for (int j = 0; j < n; j++)
                x[j] = bounded(j) ? anywhere(j, random) : start[j] + reach * widths[j] * random.nextGaussian();
            return x;
        });
    }

    /** The known minima come best first. */
    double[] hop(List<Basin> known, CountedObjective f, SplittableRandom random) {
        double[] from = known.get(random.nextInt(3) > 0 ? 0 : random.nextInt(known.size())).x;
        if (random.nextInt(4) == 0) return scanned(from, f, random);
        double[] a = known.get(random.nextInt(known.size())).x;
        double[] b = known.get(random.nextInt(known.size())).x;
        double[] around = random.nextInt(4) == 0 ? widths : widthsAround(from, widths);
        double reach = Math.pow(10, -2 + 1.6 * Math.sqrt(random.nextDouble()));
        int kind = random.nextInt(known.size() > 2 ? 8 : 6);
        return screened(f, random, kind < 2 ? 1 : MOST_DRAWS / 4, () -> {
            double[] x = from.clone();
            switch (kind) {
                case 0, 1 -> Arrays.setAll(x, j -> from[j] + reach * around[j] * random.nextGaussian());
                case 2, 3, 4 ->
                    few(random)
                            .forEach(j -> x[j] =
                                    bounded(j) ? anywhere(j, random) : from[j] + around[j] / 2 * random.nextGaussian());
                case 5 -> few(random).forEach(j -> x[j] += 2 * reach * around[j] * random.nextGaussian());
                case 6 -> Arrays.setAll(x, j -> random.nextBoolean() ? from[j] : a[j]);
                // Minima often lie on a lattice, so the way from one to another leads on to a third.
                default -> Arrays.setAll(x, j -> from[j] + a[j] - b[j]);
            }
            return kind >= 2 && kind <= 5 && !clearlyMoved(from, x, around) ? null : x;
        });
    }

    /**
     * Returns the lowest other dip along one unknown, on a grid whose span is anything from its whole range down to a thousandth.
     * Where the unknowns hardly interact, each can so find its own best value, however many dips it has.
     */
    private double[] scanned(double[] from, CountedObjective f, SplittableRandom random) {
        int j = random.nextInt(n);
        double reach = widths[j] * Math.min(1, Math.pow(10, random.nextDouble(-3, 1)));
        double first = Math.max(feasible.lower(j), from[j] - reach);
        double step = (Math.min(feasible.upper(j), from[j] + reach) - first) / SCANNED;
        double[] x = from.clone();
        DoubleUnaryOperator along = u -> {
            x[j] = feasible.nearest(j, u);
            return f.value(x);
        };
        double shift = first + step * random.nextDouble();
        double[] values = IntStream.rangeClosed(-1, SCANNED)
                .mapToDouble(k -> along.applyAsDouble(shift + k * step))
                .toArray();
        double best = from[j];
        double least = Double.POSITIVE_INFINITY;
        for (int k = 1; k <= SCANNED; k++) {
            double left = values[k - 1] - values[k];
            double right = values[k + 1] - values[k];
            // The vertex of the parabola through three points
            double dip = shift + step * (k - 1 + (left - right) / (left + right) / 2);
            double value =
                    left >= 0 && right >= 0 && Math.abs(dip - from[j]) > step ? along.applyAsDouble(dip) : Double.NaN;
            if (!(value < least)) continue;
            least = value;
            best = dip;
        }
        x[j] = feasible.nearest(j, best);
        return x;
    }

    /** The lowest of many draws would otherwise be the one that has hardly left the minimum. */
    private boolean clearlyMoved(double[] from, double[] x, double[] around) {
        return IntStream.range(0, n).anyMatch(j -> Math.abs(x[j] - from[j]) > 0.02 * around[j]);
    }

    /** Returns one unknown, or a few that may belong together: neighbours, or the same element of each array. */
    private IntStream few(SplittableRandom random) {
        int first = random.nextInt(n);
        int length = blockEnds[0];
        if (random.nextBoolean()) return IntStream.of(first);
        if (length > 1 && length < n && n % length == 0)
            return IntStream.iterate(first % length, j -> j < n, j -> j + length);
        int count = random.nextInt(2, 4);
        return IntStream.range(first - first % count, Math.min(n, first - first % count + count));
    }

    /** Where the bounds span orders of magnitude, half the draws are even in the logarithm. */
    private double anywhere(int j, SplittableRandom random) {
        double lower = feasible.lower(j);
        double upper = feasible.upper(j);
        return lower > 0 && upper > 100 * lower && random.nextBoolean()
                ? lower * Math.pow(upper / lower, random.nextDouble())
                : lower + (upper - lower) * random.nextDouble();
    }

    private double[] screened(
            CountedObjective f, SplittableRandom random, int most, Supplier<double @Nullable []> draw) {
        int draws = (int) Math.pow(most, random.nextDouble());
        double[] best = start;
        double least = Double.POSITIVE_INFINITY;
        for (int count = 0; count < MOST_DRAWS && (count < draws || least == Double.POSITIVE_INFINITY); count++) {
            double[] x = draw.get();
            if (x == null) continue;
            for (int j = 0; j < n; j++)
                x[j] = x[j] < feasible.lower(j)
                        ? 2 * feasible.lower(j) - x[j]
                        : x[j] > feasible.upper(j) ? 2 * feasible.upper(j) - x[j] : x[j];
            feasible.project(x);
            double value = f.value(x);
            if (!(value < least)) continue;
            least = value;
            best = x;
        }
        return best;
    }
}
