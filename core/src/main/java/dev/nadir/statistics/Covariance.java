package dev.nadir.statistics;

import dev.nadir.objective.algebra.Spectrum;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The covariance of estimates, kept as a spectrum. Variances from it keep digits that its elements would cancel. */
public final class Covariance {
    /** A direction takes part in a null vector from this squared share of it. Rounding gives the others about ε. */
    static final double TAKES_PART = 1e-10;

    private final @Nullable Spectrum spectrum;
    private final int[] free;
    private final double[] scales;
    private final double noise;

    /** It is noise·(S·A·S)⁻¹ on the {@code free} unknowns, where A has the spectrum and S is the diagonal of the scales. */
    Covariance(@Nullable Spectrum spectrum, int[] free, double[] scales, double noise) {
        this.spectrum = spectrum;
        this.free = free;
        this.scales = scales;
        this.noise = noise;
    }

    static Covariance unknown() {
        return new Covariance(null, new int[0], new double[0], Double.NaN);
    }

    /** Returns each of the n standard errors: NaN for an unknown that is held, and +∞ for one that is not determined. */
    double[] errors(int n) {
        double[] errors = new double[n];
        Arrays.fill(errors, Double.NaN);
        for (int a = 0; a < free.length && spectrum != null; a++) {
            double inflation = inflation(spectrum, a);
            errors[free[a]] = Double.isInfinite(inflation) ? inflation : Math.sqrt(inflation * noise) / scales[a];
        }
        return errors;
    }

    /** Returns the factor by which the other unknowns raise the variance of free unknown a. */
    static double inflation(Spectrum spectrum, int a) {
        double inflation = 0;
        for (int k = 0; k < spectrum.size(); k++) {
            double share = spectrum.vector(k, a) * spectrum.vector(k, a);
            if (!spectrum.isNull(k)) inflation += share / spectrum.value(k);
            else if (share > TAKES_PART) return Double.POSITIVE_INFINITY;
        }
        return inflation;
    }

    /** Returns the unknowns that others can mimic so well that their errors grow by this factor. */
    BitSet inflated(double factor) {
        BitSet inflated = new BitSet();
        for (int a = 0; a < free.length && spectrum != null; a++)
            inflated.set(free[a], inflation(spectrum, a) > factor * factor);
        return inflated;
    }

    /** Returns the matrix, with NaN in the row and the column of each unknown that has no finite error. */
    public double[][] matrix(int n) {
        double[] errors = errors(n);
        double[][] matrix = new double[n][n];
        for (double[] row : matrix) Arrays.fill(row, Double.NaN);
        for (int a = 0; a < free.length && spectrum != null; a++) {
            for (int b = 0; b <= a && Double.isFinite(errors[free[a]]); b++) {
                if (!Double.isFinite(errors[free[b]])) continue;
                double sum = 0;
                for (int k = 0; k < free.length; k++)
                    sum += spectrum.isNull(k) ? 0 : spectrum.vector(k, a) * spectrum.vector(k, b) / spectrum.value(k);
                matrix[free[a]][free[b]] = noise * sum / scales[a] / scales[b];
                matrix[free[b]][free[a]] = matrix[free[a]][free[b]];
            }
        }
        return matrix;
    }

    /** Returns √(gᵀCg), the standard error of a function with the gradient g; +∞ where the data do not determine it. */
    public double errorOf(double[] gradient) {
        if (spectrum == null) return Double.NaN;
        double[] scaled = new double[free.length];
        double squares = 0;
        for (int a = 0; a < free.length; a++) {
            if (scales[a] == 0 && gradient[free[a]] != 0) return Double.POSITIVE_INFINITY;
            scaled[a] = scales[a] == 0 ? 0 : gradient[free[a]] / scales[a];
            squares += scaled[a] * scaled[a];
        }
        double[] along = new double[free.length];
        spectrum.project(scaled, along);
        double variance = 0;
        for (int k = 0; k < along.length; k++) {
            if (!spectrum.isNull(k)) variance += along[k] * along[k] / spectrum.value(k);
            else if (along[k] * along[k] > TAKES_PART * squares) return Double.POSITIVE_INFINITY;
        }
        return Math.sqrt(noise * variance);
    }
}
