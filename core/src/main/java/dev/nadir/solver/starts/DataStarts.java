package dev.nadir.solver.starts;

import static java.util.Objects.requireNonNull;

import dev.nadir.objective.CountedObjective;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.runs.Runs;
import dev.nadir.solver.state.Start;
import dev.nadir.solver.stopping.EndlessLikelihood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Finds starts for a formula in data that is no fit, such as a likelihood that is written out. An unknown may be a location, a
 * spread or a rate of some data, or a plain number. So each is drawn as one of these, again and again, and keeps the draw that
 * lowers f. Short runs from several such points tell which leads to the best minimum.
 */
public final class DataStarts implements Guesses {
    /** Log-likelihoods that differ by less than this are equal for any test. */
    private static final double EQUAL = 1e-4;

    /** Other objectives are equal within this share. */
    private static final double EQUAL_SHARE = 1e-8;

    private static final int MOST_POINTS = 16;
    private static final int DRAWS_FOR_AN_UNKNOWN = 25;
    private static final int MOST_STEPS = 150;

    /** The nanoseconds after which no further point is drawn. */
    private static final double MOST_WORK = 1e9;

    /** Values of some data, and their standard deviation. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Column(double[] values, double spread) {
        static Column of(double[] sample) {
            double[] values = Arrays.stream(sample).filter(Double::isFinite).toArray();
            double mean = Arrays.stream(values).average().orElse(0);
            return new Column(
                    values,
                    Math.sqrt(Arrays.stream(values)
                            .map(y -> (y - mean) * (y - mean))
                            .average()
                            .orElse(0)));
        }
    }

    private final Runs runs;
    private final boolean isLikelihood;
    private final Supplier<List<double[]>> data;
    private final SplittableRandom random = new SplittableRandom(1);
    private List<Column> columns = List.of();

    public DataStarts(Supplier<List<double[]>> data, boolean isLikelihood, Runs runs) {
        this.isLikelihood = isLikelihood;
        this.data = data;
        this.runs = runs;
    }

    @Override
    public double resolution(Loop ended) {
        return isLikelihood ? EQUAL : EQUAL_SHARE * Math.abs(ended.answer().value());
    }

    /** A likelihood that grows without limit is higher than any of its maxima, and is still no answer. */
    @Override
    public double margin(Loop ended) {
        return showsNoMinimum(ended) ? Double.POSITIVE_INFINITY : resolution(ended);
    }

    @Override
    public boolean showsNoMinimum(Loop ended) {
        return isLikelihood
                && ended.isFeasible()
                && EndlessLikelihood.at(
                                runs.apart().f(),
                                runs.feasible(),
                                ended.answer().x(),
                                ended.converged())
                        .isPresent();
    }

    @Override
    public List<double[]> first(double[] start, BitSet kept) {
        columns = data.get().stream()
                .map(Column::of)
                .filter(column -> column.spread > 0)
                .toList();
        int[] open = IntStream.range(0, start.length).filter(j -> !kept.get(j)).toArray();
        Runs brief = runs.onlyWithin(runs.feasible()).apart().limitedTo(MOST_STEPS);
        List<Loop> ends = new ArrayList<>();
        Map<Loop, double[]> starts = new HashMap<>();
        for (int count = 0;
                count < MOST_POINTS
                        && (count < 2 || ends.isEmpty() || work(brief.f()) < MOST_WORK)
                        && runs.interruption().get() == null;
                count++) {
            double[] x = count == 0 ? start : drawn(brief.f(), start, open);
            Loop run = brief.from(Start.at(x)).finish();
            if (!run.began()) continue;
            ends.add(run);
            starts.put(run, kept.isEmpty() && run.converged() ? run.answer().x() : x);
            if (run.converged() && runs.areConvex()) break;
        }
        ends.sort(Comparator.comparing((Loop run) -> !run.converged() && showsNoMinimum(run))
                .thenComparingDouble(
                        run -> runs.sign() * run.answer().value() - (run.converged() ? resolution(run) : 0)));
        return ends.stream()
                .limit(2)
                .map(run -> requireNonNull(starts.get(run)))
                .toList();
    }

    private static double work(CountedObjective f) {
        return f.evaluations().f() * f.cost() + f.evaluations().hessian() * f.hessianCost();
    }

    private double[] drawn(CountedObjective f, double[] start, int[] open) {
        double[] best = start;
        double least = Double.POSITIVE_INFINITY;
        int draws = DRAWS_FOR_AN_UNKNOWN * Math.min(open.length, 40);
        double budget = work(f) + MOST_WORK / 2;
        for (int count = 0; count < draws && work(f) < budget; count++) {
            double[] x = best.clone();
            if (least == Double.POSITIVE_INFINITY) {
                // Outside the domain nothing tells which unknown is at fault. Most often, all of them can be small.
                boolean small = random.nextBoolean();
                for (int j : open) x[j] = within(j, small ? plain() / 10 : any());
            } else {
                for (int k = random.nextInt(1, 3); k > 0; k--) {
                    int j = open[random.nextInt(open.length)];
                    x[j] = within(j, any());
                }
            }
            double value = f.value(x);
            if (!(value < least && Double.isFinite(value))) continue;
            least = value;
            best = x;
        }
        return best;
    }

    private double plain() {
        return (random.nextInt(3) == 0 ? -1 : 1) * Math.pow(10, random.nextDouble(-1.5, 0.7));
    }

    private double any() {
        if (columns.isEmpty() || random.nextInt(3) == 0) return plain();
        Column column = columns.get(random.nextInt(columns.size()));
        double spread = column.spread * Math.pow(10, random.nextDouble(-0.7, 0.5));
        double value = column.values[random.nextInt(column.values.length)] + 0.1 * spread * random.nextGaussian();
        return switch (random.nextInt(10)) {
            case 0, 1, 2 -> value;
            case 3, 4 -> spread;
            case 5 -> spread * spread;
            case 6 -> Math.log(random.nextBoolean() ? spread : Math.abs(value));
            case 7 -> 1 / Math.abs(value);
            case 8 -> plain() / spread;
            default -> plain() * spread / columns.get(random.nextInt(columns.size())).spread;
        };
    }

    /** Brings a draw strictly within the bounds, where f is often infinite. */
    private double within(int j, double value) {
        double lower = runs.feasible().lower(j);
        double upper = runs.feasible().upper(j);
        if (value > lower && value < upper) return value;
        if (Double.isFinite(upper - lower)) return lower + (upper - lower) * random.nextDouble(0.05, 0.95);
        return Double.isFinite(lower) ? lower + Math.abs(value) : upper - Math.abs(value);
    }
}
