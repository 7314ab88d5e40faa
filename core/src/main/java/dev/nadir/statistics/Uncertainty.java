package dev.nadir.statistics;

import dev.nadir.objective.algebra.Spectrum;
import dev.nadir.objective.algebra.Triangle;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.jspecify.annotations.Nullable;

/** The covariance of a least-squares fit: s²(JᵀJ)⁻¹, from the triangle of J. */
public final class Uncertainty {
    /** A bound holds nothing where the cosine between its column and the residuals is below this. */
    private static final double WEAK = 1e-7;

    final Covariance covariance;
    final int freedom;

    private final Triangle triangle;
    private final double resolution;

    /**
     * Takes the parameters that stand on a bound, and those of them that have no room at all.
     *
     * @param resolution the share of the greatest singular value below which one is 0
     * @param absolute whether the residuals are in units of their known uncertainties, so that s is 1
     */
    Uncertainty(
            Triangle triangle,
            double resolution,
            int n,
            BitSet held,
            BitSet fixed,
            int rows,
            double squares,
            boolean absolute) {
        this.triangle = triangle;
        this.resolution = resolution;
        BitSet kept = withoutRedundant(held, fixed, n);
        int[] free = IntStream.range(0, n).filter(j -> !kept.get(j)).toArray();
        Spectrum spectrum = spectrum(free);
        freedom = rows - free.length + (spectrum == null ? 0 : spectrum.countBelow(resolution));
        double noise = absolute ? 1 : freedom > 0 ? squares / freedom : Double.NaN;
        covariance = new Covariance(
                spectrum,
                free,
                Arrays.stream(free).mapToDouble(triangle::columnNorm).toArray(),
                noise);
    }

    /** A redundant parameter comes to rest on a bound by chance. Held there, it would make the others look determined. */
    private BitSet withoutRedundant(BitSet held, BitSet fixed, int n) {
        int[] loose = IntStream.range(0, n)
                .filter(j -> !held.get(j) || (!fixed.get(j) && isWeak(j, n)))
                .toArray();
        BitSet kept = (BitSet) held.clone();
        Spectrum spectrum = Arrays.stream(loose).anyMatch(held::get) ? spectrum(loose) : null;
        for (int a = 0; a < loose.length && spectrum != null; a++) {
            if (Double.isInfinite(Covariance.inflation(spectrum, a))) kept.clear(loose[a]);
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
