package dev.nadir.compiler.model;

import static java.util.Objects.requireNonNull;

import dev.nadir.NadirException;
import dev.nadir.data.cluster.Block;
import dev.nadir.data.cluster.BlockJob;
import dev.nadir.objective.Form;
import dev.nadir.objective.Likelihood;
import dev.nadir.objective.Regression;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The count, weighted mean, spread and convexity of some rows of a large table, taken before a solve.
 *
 * @param counted the rows of a fit whose weight is above 0
 * @param weight their total weight, with the mean of their observed values and the squares about it
 * @param unusable the first block that a fit must refuse
 */
record RowStatistics(
        long counted,
        double weight,
        double mean,
        double squares,
        boolean convex,
        @Nullable Found unusable) implements Serializable {
    /** A block, and how many rows come before it. */
    record Found(Block block, long before) implements Serializable {}

    /** The point matters only where the left side of a fit holds unknowns. */
    @SuppressWarnings("ArrayRecordComponent")
    record Job(BroadcastRecipe recipe, double[] x) implements BlockJob<RowStatistics> {
        @Override
        public RowStatistics of(Block block, long before) {
            BlockModel model = recipe.open().model();
            try {
                model.check(block, before);
            } catch (NadirException refused) {
                // The driver repeats the check, so that its refusal has a place in the model's text.
                return new RowStatistics(0, 0, 0, 0, false, new Found(block, before));
            }
            boolean convex =
                    requireNonNull(model.function(block).find(Form.class)).convex();
            FormulaProblem problem = model.problem(block);
            Likelihood likelihood = problem.likelihood();
            Regression regression = problem.regression();
            if (regression == null)
                return new RowStatistics(likelihood == null ? 0 : likelihood.rows(), 0, 0, 0, convex, null);
            double[] weights = regression.weights();
            double[] observed = regression.observed(x);
            double weight = Arrays.stream(weights).sum();
            double mean = 0;
            for (int i = 0; i < weights.length; i++) mean += weights[i] > 0 ? weights[i] / weight * observed[i] : 0;
            return new RowStatistics(regression.rows(), weight, mean, regression.total(x), convex, null);
        }

        /** Chan, Golub and LeVeque's update of a sum of squares. */
        @Override
        public RowStatistics merge(RowStatistics a, RowStatistics b) {
            double weight = a.weight + b.weight;
            double share = weight > 0 ? b.weight / weight : 0;
            double apart = b.mean - a.mean;
            return new RowStatistics(
                    a.counted + b.counted,
                    weight,
                    a.mean + share * apart,
                    a.squares + b.squares + apart * apart * a.weight * share,
                    a.convex && b.convex,
                    a.unusable != null ? a.unusable : b.unusable);
        }
    }
}
