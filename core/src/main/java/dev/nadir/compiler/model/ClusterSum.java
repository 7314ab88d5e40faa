package dev.nadir.compiler.model;

import static java.util.Objects.requireNonNull;

import dev.nadir.data.cluster.Block;
import dev.nadir.data.cluster.BlockJob;
import dev.nadir.data.cluster.ClusterRows;
import dev.nadir.objective.Diagnosis;
import dev.nadir.objective.Gradient;
import dev.nadir.objective.Likelihood;
import dev.nadir.objective.Regression;
import dev.nadir.objective.Sample;
import dev.nadir.objective.ScalarFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An objective over all rows of a large table, as the driver has it: the passes that it can make. Runs may share it. */
final class ClusterSum {
    final BlockModel local;
    private final BoundModel model;
    private final ClusterRows rows;
    private final BroadcastRecipe recipe;
    private @Nullable RowStatistics statistics;

    ClusterSum(BoundModel model, Driver driver, Recipe.Target target) {
        this.model = model;
        local = new BlockModel(model, target);
        rows = driver.rows();
        recipe = driver.broadcast(model.inputs(), target);
    }

    /** Returns the terms that are free of the rows. */
    ScalarFunction rest() {
        return local.rest.function(model.data, 1);
    }

    ScalarFunction ofSample() {
        return local.ofBlock.function(model.data, 1);
    }

    Sums pass(Sums.Request request) {
        return rows.fold(new Sums.Job(recipe, request));
    }

    /** Runs on the driver, with the code that the executors have. */
    Sums passOverSample(Sums.Request request) {
        return new Sums.Job(recipe, request).of(rows.outline.sample(), 0);
    }

    /** Says whether the table has rows beyond its sample. */
    boolean isLong() {
        return rows.outline.rows() > rows.outline.sample().rows();
    }

    /** Refuses a fit whose data are unusable in some row. Only the first call makes a pass. */
    synchronized RowStatistics statistics() {
        if (statistics == null) statistics = statisticsAt(new double[model.variables.size]);
        RowStatistics.Found unusable = statistics.unusable();
        if (unusable != null) local.check(unusable.block(), unusable.before());
        return statistics;
    }

    private RowStatistics statisticsAt(double[] x) {
        return rows.fold(new RowStatistics.Job(recipe, x));
    }

    boolean onKink(double[] x) {
        return rows.fold(new KinkJob(recipe, x));
    }

    /** Returns the first block in which the value or the gradient is not finite, if there is one. */
    List<RowStatistics.Found> faulty(double[] x) {
        return rows.fold(new FaultJob(recipe, x));
    }

    /** Returns a fit whose rows are those of the sample, but whose count and total are the table's. */
    Regression whole(Regression sample) {

        return new Regression() {
            @Override
            public double[] weights() {
                return sample.weights();
            }

            @Override
            public double[] observed(double[] x) {
                return sample.observed(x);
            }

            @Override
            public boolean observesData() {
                return sample.observesData();
            }

            @Override
            public double[] predicted(double[] x) {
                return sample.predicted(x);
            }

            @Override
            public Sample sample(int[] chosen, double stride) {
                return sample.sample(chosen, stride * Math.max(1, (double) rows() / Math.max(1, sample.rows())));
            }

            @Override
            public long rows() {
                return statistics().counted();
            }

            @Override
            public double total(double[] x) {
                return (observesData() ? statistics() : statisticsAt(x)).squares();
            }
        };
    }

    /** As {@link Likelihood#separated}, on all rows. */
    long separated(double[] x, double[] near, double still) {
        return rows.fold(new SeparationJob(recipe, x, near, still));
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record KinkJob(BroadcastRecipe recipe, double[] x) implements BlockJob<Boolean> {
        @Override
        public Boolean of(Block block, long before) {
            return requireNonNull(recipe.open().model().function(block).find(Diagnosis.class))
                    .onKink(x);
        }

        @Override
        public Boolean merge(Boolean earlier, Boolean later) {
            return earlier || later;
        }
    }

    @SuppressWarnings({"ArrayRecordComponent", "NonApiType"})
    private record FaultJob(BroadcastRecipe recipe, double[] x) implements BlockJob<ArrayList<RowStatistics.Found>> {
        @Override
        public ArrayList<RowStatistics.Found> of(Block block, long before) {
            double[] gradient = new double[x.length];
            double value = requireNonNull(recipe.open().model().function(block).find(Gradient.class))
                    .gradient(x, gradient);
            boolean finite = Double.isFinite(value) && Arrays.stream(gradient).allMatch(Double::isFinite);
            return new ArrayList<>(finite ? List.of() : List.of(new RowStatistics.Found(block, before)));
        }

        @Override
        public ArrayList<RowStatistics.Found> merge(
                ArrayList<RowStatistics.Found> earlier, ArrayList<RowStatistics.Found> later) {
            return earlier.isEmpty() ? later : earlier;
        }

        @Override
        public double bytes() {
            return 1e7;
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record SeparationJob(BroadcastRecipe recipe, double[] x, double[] near, double still)
            implements BlockJob<Long> {
        @Override
        public Long of(Block block, long before) {
            return requireNonNull(recipe.open().model().problem(block).likelihood())
                    .separated(x, near, still);
        }

        @Override
        public Long merge(Long earlier, Long later) {
            return earlier < 0 || later < 0 ? -1 : earlier + later;
        }
    }
}
