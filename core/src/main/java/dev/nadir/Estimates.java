package dev.nadir;

import dev.nadir.statistics.FitStatistics;
import java.util.Optional;
import java.util.OptionalDouble;

/** How well a fit or a likelihood determines its unknowns. Arrays are flat, as {@link Result#x} is. */
public final class Estimates {
    private static final int LARGEST_COVARIANCE = 300;

    private final FitStatistics statistics;

    Estimates(FitStatistics statistics) {
        this.statistics = statistics;
    }

    /** Returns the standard errors: NaN where a bound or the constraints hold an unknown, or there is no maximum, +∞ where the data leave an unknown open. */
    public double[] standardErrors() {
        return statistics.standardErrors();
    }

    /** Returns the standard error of a scalar unknown, or of an element such as {@code b[2]} or {@code a[south]}. */
    public double standardError(String name) {
        return statistics.standardError(name);
    }

    /** Returns the two ends of a confidence interval, at a level such as 0.95. */
    public double[] interval(String name, double level) {
        return statistics.interval(name, level);
    }

    /**
     * Returns how many standard errors an interval at this level reaches to each side: Student's t for a least-squares fit,
     * and the normal quantile for a likelihood or where sigma is given.
     */
    public double quantile(double level) {
        return statistics.quantile(level);
    }

    /** Returns the covariance matrix of up to 300 unknowns. The row and the column of one without a finite error are NaN. */
    public Optional<double[][]> covariance() {
        int n = statistics.x.length;
        return n > LARGEST_COVARIANCE ? Optional.empty() : Optional.of(statistics.covariance.matrix(n));
    }

    /** Returns the log-likelihood, where the objective is one. */
    public OptionalDouble logLikelihood() {
        return known(statistics.quality.logLikelihood());
    }

    /** Returns 2k − 2 log L, where k counts the unknowns whose bounds leave them any room, less one for each independent equation among the constraints. */
    public OptionalDouble aic() {
        return known(statistics.quality.aic());
    }

    /** Returns the chance of a χ² as large as this one, where sigma is given and a degree of freedom is left. */
    public OptionalDouble pValue() {
        return known(statistics.quality.pValue());
    }

    private static OptionalDouble known(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
