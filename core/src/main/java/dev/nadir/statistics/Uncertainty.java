package dev.nadir.statistics;

import dev.nadir.objective.algebra.Spectrum;
import dev.nadir.objective.algebra.Triangle;
import dev.nadir.solver.linear.NullSpace;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The covariance of a least-squares fit: s²(JᵀJ)⁻¹, from the triangle of J. Under constraints J is JZ, for their null space Z. */
public final class Uncertainty {
    /** A bound holds nothing where the cosine between its column and the residuals is below this. */
    private static final double WEAK = 1e-7;

    final Covariance covariance;
    final long freedom;

    private final Triangle triangle;
    private final double resolution;
    private final Answer answer;
    private final double[] norms;

    /** The moves of some unknowns that the active constraints allow, with the spectrum of J on them and its rank. */
    private record Reduced(NullSpace moves, @Nullable Spectrum spectrum, int rank) {
        Covariance covariance(double noise) {
            return new Covariance(spectrum, moves, moves.lengths(), noise);
        }
    }

    /**
     * Takes the triangle of [J r] at the answer.
     *
     * @param resolution the share of the greatest singular value below which one is 0
     * @param absolute whether the residuals are in units of their known uncertainties, so that s is 1
     */
    Uncertainty(Triangle triangle, double resolution, Answer answer, long rows, boolean absolute) {
        this.triangle = triangle;
        this.resolution = resolution;
        this.answer = answer;
        norms = IntStream.range(0, answer.f().n)
                .mapToDouble(triangle::columnNorm)
                .toArray();
        Reduced reduced = reduced(withRedundant(answer.offBounds()));
        freedom = rows - reduced.rank;
        covariance =
                reduced.covariance(absolute ? 1 : freedom > 0 ? answer.place().value() / freedom : Double.NaN);
    }

    /** A redundant parameter comes to rest on a bound by chance. Held there, it would make the others look determined. */
    private BitSet withRedundant(BitSet moving) {
        int n = norms.length;
        double[] reaction = answer.rows().reaction(n);
        BitSet loose = (BitSet) moving.clone();
        answer.withRoom().stream()
                .filter(j -> !moving.get(j) && isWeak(j, reaction[j]))
                .forEach(loose::set);
        if (loose.equals(moving)) return moving;
        double[] errors = reduced(loose).covariance(1).errors(n);
        for (int j = 0; j < n; j++) loose.set(j, moving.get(j) || Double.isInfinite(errors[j]));
        return loose;
    }

    /** The slope of the Lagrangian is 2Jᵀr plus the reaction of the constraints. */
    private boolean isWeak(int column, double reaction) {
        int n = norms.length;
        double slope = reaction / 2;
        for (int i = 0; i <= column; i++) slope += triangle.get(i, column) * triangle.get(i, n);
        return Math.abs(slope) <= WEAK * norms[column] * triangle.columnNorm(n);
    }

    private Reduced reduced(BitSet moving) {
        int n = norms.length;
        NullSpace moves = answer.rows().nullSpace(moving, norms);
        double[] lengths = moves.lengths();
        DMatrixRMaj columns = new DMatrixRMaj(n, moves.size());
        for (int i = 0; i < n; i++) {
            int row = i;
            for (int a = 0; a < moves.size(); a++)
                columns.set(i, a, lengths[a] > 0 ? moves.along(a, j -> triangle.get(row, j)) / lengths[a] : 0);
        }
        Spectrum spectrum = new Spectrum(n);
        return spectrum.ofSquare(columns, new double[n], new double[n])
                ? new Reduced(moves, spectrum, moves.size() - Covariance.resolve(spectrum, resolution))
                : new Reduced(moves, null, moves.size());
    }

    /** Returns the t with P(|T| ≤ t) = level for Student's T, by bisection on the tail I(ν/(ν + t²); ν/2, 1/2). */
    public static double studentQuantile(double level, long freedom) {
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
