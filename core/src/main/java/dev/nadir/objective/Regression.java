package dev.nadir.objective;

import java.util.Arrays;

/** A least-squares fit as rows, on a sample of which a start can be searched for. Its weights and observations must not be changed. */
public interface Regression {
    double[] weights();

    /** Returns how many rows weigh above 0. Of a table on a cluster it counts all, though the arrays hold only a sample. */
    default long rows() {
        return Arrays.stream(weights()).filter(weight -> weight > 0).count();
    }

    double[] observed(double[] x);

    /** Says whether the left side is free of unknowns, so that its spread is a measure for the fit. */
    default boolean observesData() {
        return true;
    }

    double[] predicted(double[] x);

    /** Returns the fit on these rows alone, counted from 0 and in order. The table has {@code stride} rows for each of them. */
    Sample sample(int[] rows, double stride);

    /** Returns Σ w·(y − ȳ)², which is what the best constant leaves. */
    default double total(double[] x) {
        double[] observed = observed(x);
        double[] weights = weights();
        double weightSum = 0;
        double mean = 0;
        double total = 0;
        for (int i = 0; i < observed.length; i++) {
            if (!(weights[i] > 0)) continue;
            weightSum += weights[i];
            double deviation = observed[i] - mean;
            mean += weights[i] / weightSum * deviation;
            total += weights[i] * deviation * (observed[i] - mean);
        }
        return total;
    }
}
