package dev.nadir.analysis;

import dev.nadir.linear.Spectrum;
import dev.nadir.linear.Triangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.ejml.data.DMatrixRMaj;

/** The standard errors of a least-squares fit: the roots of the diagonal of s²(JᵀJ)⁻¹, from the triangle of J. */
public final class Uncertainty {
    /** Singular values below this share of the largest, with unit columns, are taken as 0. */
    private static final double SINGULAR = 1e-10;

    /** Where other parameters can mimic a parameter so well that its error grows this much, it is hardly determined. */
    private static final double INFLATED = 100;

    /** NaN for a parameter that a bound holds, and +∞ for one that the data do not determine. */
    public final double[] errors;

    public final int freedom;

    /** The parameters that the data cannot tell apart, and those that they hardly can. */
    public final List<Integer> confounded = new ArrayList<>();

    public final List<Integer> entangled = new ArrayList<>();

    public Uncertainty(Triangle triangle, double[] x, boolean[] held, int rows, double squares) {
        int n = x.length;
        int[] free = IntStream.range(0, n).filter(j -> !held[j]).toArray();
        DMatrixRMaj columns = new DMatrixRMaj(n, free.length);
        for (int a = 0; a < free.length; a++) {
            double norm = triangle.columnNorm(free[a]);
            for (int i = 0; i < n && norm > 0; i++) columns.set(i, a, triangle.get(i, free[a]) / norm);
        }
        Spectrum spectrum = new Spectrum(n);
        boolean finite = spectrum.ofSquare(columns, new double[n], new double[n]);
        double least = SINGULAR * SINGULAR * spectrum.greatestValue();
        freedom = rows
                - (int) IntStream.range(0, free.length)
                        .filter(k -> spectrum.value(k) > least)
                        .count();
        errors = new double[n];
        Arrays.fill(errors, Double.NaN);
        for (int a = 0; a < free.length && finite; a++) {
            int j = free[a];
            double inflation = 0;
            for (int k = 0; k < free.length; k++) {
                double share = spectrum.vector(k, a) * spectrum.vector(k, a);
                inflation += spectrum.value(k) > least
                        ? share / spectrum.value(k)
                        : share > 1e-10 ? Double.POSITIVE_INFINITY : 0;
            }
            errors[j] = Double.isInfinite(inflation)
                    ? inflation
                    : freedom > 0 ? Math.sqrt(inflation * squares / freedom) / triangle.columnNorm(j) : Double.NaN;
            if (Double.isInfinite(inflation)) confounded.add(j);
            else if (Math.sqrt(inflation) > INFLATED && errors[j] > Math.abs(x[j])) entangled.add(j);
        }
    }

    /** Returns the t with P(|T| ≤ t) = level for Student's T, by bisection on the tail I(ν/(ν + t²); ν/2, 1/2). */
    public static double studentQuantile(double level, int freedom) {
        if (freedom < 1) return Double.NaN;
        double low = 1e-3;
        double high = 1e17;
        while (high - low > 1e-13 * high) {
            double t = Math.sqrt(low * high);
            if (RegularizedBeta.complement(t * t / (freedom + t * t), 0.5, freedom / 2.0) > 1 - level) low = t;
            else high = t;
        }
        return high;
    }
}
