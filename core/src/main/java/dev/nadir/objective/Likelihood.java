package dev.nadir.objective;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A fit by maximum likelihood as rows. Each argument of its distribution is a stage, and the first decides the mean. */
public interface Likelihood {
    int stages();

    /** Returns the unknowns of a stage that no earlier one has. */
    BitSet unknowns(int stage);

    /**
     * Returns a least-squares fit, through the argument's link, whose answer is a rough value for the stage's unknowns.
     *
     * @param x holds the values of the earlier stages
     * @param shrink from 0 to 1, how far the values to fit are drawn towards their mean, and so into the domain
     */
    Regression imitation(int stage, double[] x, double shrink);

    /** Narrows the bounds of unknowns that are themselves a probability or a mean count, as their best value may be an end. */
    void confine(Box box);

    double[] weights();

    /** Returns how many rows weigh above 0. Of a table on a cluster it counts all, though the arrays hold only a sample. */
    default long rows() {
        return Arrays.stream(weights()).filter(weight -> weight > 0).count();
    }

    /** Returns minus the log-likelihood of each row, without its weight. */
    double[] losses(double[] x);

    /** Returns the first stage's argument for each row, before its link: the log-odds in a logistic fit. */
    double[] predictor(double[] x);

    /** Returns 1 for a row that grows likelier without end as its predictor rises, −1 as it falls, and else 0. */
    double[] extremes();

    /**
     * Counts the rows whose predictors move towards their {@link #extremes}, by more than {@code still}, from x to a point
     * near it. Returns −1 where any other moves so far.
     */
    default long separated(double[] x, double[] near, double still) {
        double[] weights = weights();
        double[] extremes = extremes();
        double[] losses = losses(x);
        double[] from = predictor(x);
        double[] to = predictor(near);
        long separated = 0;
        for (int i = 0; i < weights.length; i++) {
            double change = to[i] - from[i];
            if (!(weights[i] > 0) || (losses[i] == 0 && extremes[i] == 0) || Math.abs(change) <= still) continue;
            if (change * extremes[i] <= 0) return -1;
            separated++;
        }
        return separated;
    }

    /** Returns the objective on the rows here, where they are a small sample of a table on a cluster. */
    default @Nullable ScalarFunction ofSample() {
        return null;
    }

    /** Returns Σ w·(target − predictor)². */
    ScalarFunction squares(double[] weights, double[] targets);
}
