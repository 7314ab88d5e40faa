package dev.nadir.statistics;

import dev.nadir.objective.algebra.Spectrum;
import dev.nadir.objective.algebra.Triangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.jspecify.annotations.Nullable;

/** The standard errors of a least-squares fit: the roots of the diagonal of s²(JᵀJ)⁻¹, from the triangle of J. */
public final class Uncertainty {
    /** Where other parameters can mimic a parameter so well that its error grows this much, it is hardly determined. */
    private static final double INFLATED = 100;

    /** A parameter takes part in a null direction from this squared share of it. Rounding gives the others about ε. */
    private static final double TAKES_PART = 1e-10;

    /** A bound holds nothing where the cosine between its column and the residuals is below this. */
    private static final double WEAK = 1e-7;

    /** NaN for a parameter that a bound holds, and +∞ for one that the data do not determine. */
    public final double[] errors;

    public final int freedom;

    /** The parameters that the data cannot tell apart, and those that they hardly can. */
    public final List<Integer> confounded = new ArrayList<>();

    public final List<Integer> entangled = new ArrayList<>();

    private final Triangle triangle;
    private final double resolution;

    /**
     * Takes the parameters that stand on a bound, and those of them that have no room at all.
     *
     * @param resolution the share of the greatest singular value below which one is 0
     */
    public Uncertainty(
            Triangle triangle, double resolution, double[] x, BitSet held, BitSet fixed, int rows, double squares) {
        this.triangle = triangle;
        this.resolution = resolution;
        int n = x.length;
        BitSet kept = withoutRedundant(held, fixed, n);
        int[] free = IntStream.range(0, n).filter(j -> !kept.get(j)).toArray();
        Spectrum spectrum = spectrum(free);
        freedom = rows - free.length + (spectrum == null ? 0 : spectrum.countBelow(resolution));
        errors = new double[n];
        Arrays.fill(errors, Double.NaN);
        for (int a = 0; a < free.length && spectrum != null; a++) {
            int j = free[a];
            double inflation = inflation(spectrum, a);
            if (Double.isInfinite(inflation)) {
                errors[j] = inflation;
                confounded.add(j);
            } else if (freedom > 0) {
                errors[j] = Math.sqrt(inflation * squares / freedom) / triangle.columnNorm(j);
                if (Math.sqrt(inflation) > INFLATED && errors[j] > Math.abs(x[j])) entangled.add(j);
            }
        }
    }

    /** A redundant parameter comes to rest on a bound by chance. Held there, it would make the others look determined. */
    private BitSet withoutRedundant(BitSet held, BitSet fixed, int n) {
        int[] loose = IntStream.range(0, n)
                .filter(j -> !held.get(j) || (!fixed.get(j) && isWeak(j, n)))
                .toArray();
        BitSet kept = (BitSet) held.clone();
        Spectrum spectrum = Arrays.stream(loose).anyMatch(held::get) ? spectrum(loose) : null;
        for (int a = 0; a < loose.length && spectrum != null; a++) {
            if (Double.isInfinite(inflation(spectrum, a))) kept.clear(loose[a]);
        }
        return kept;
    }

    private boolean isWeak(int column, int n) {
        double slope = 0;
        for (int i = 0; i <= column; i++) slope += triangle.get(i, column) * triangle.get(i, n);
        return Math.abs(slope) <= WEAK * triangle.columnNorm(column) * triangle.columnNorm(n);
    }

    private @Nullable Spectrum spectrum(int[] columns) {
        Spectrum spectrum =
                triangle.spectrum(columns, new double[columns.length]).orElse(null);
        if (spectrum != null) spectrum.resolveDownTo(resolution);
        return spectrum;
    }

    /** Returns the factor by which the other parameters raise this one's variance. */
    private static double inflation(Spectrum spectrum, int a) {
        double inflation = 0;
        for (int k = 0; k < spectrum.size(); k++) {
            double share = spectrum.vector(k, a) * spectrum.vector(k, a);
            if (!spectrum.isNull(k)) inflation += share / spectrum.value(k);
            else if (share > TAKES_PART) return Double.POSITIVE_INFINITY;
        }
        return inflation;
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
