package dev.nadir.statistics;

import dev.nadir.objective.algebra.Spectrum;
import dev.nadir.solver.linear.NullSpace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The covariance of estimates, kept as a spectrum. Variances from it keep digits that its elements would cancel. */
public final class Covariance {
    /** A direction takes part in a null vector from this squared share of it. Rounding gives the others about ε. */
    static final double TAKES_PART = 1e-10;

    private final @Nullable Spectrum spectrum;
    private final NullSpace moves;
    private final double[] scales;
    private final double noise;

    /** It is noise·Z(S·A·S)⁻¹Zᵀ, where Z has the moves, A has the spectrum, and S is the diagonal of the scales. */
    Covariance(@Nullable Spectrum spectrum, NullSpace moves, double[] scales, double noise) {
        this.spectrum = spectrum;
        this.moves = moves;
        this.scales = scales;
        this.noise = noise;
    }

    static Covariance unknown() {
        return new Covariance(null, new NullSpace(List.of(), new BitSet(), new double[0]), new double[0], Double.NaN);
    }

    /**
     * Takes singular values as 0 up to this share of the greatest or of 1, and returns how many are. All are far below 1 where
     * the effects of the unknowns cancel along every move that constraints allow.
     */
    static int resolve(Spectrum spectrum, double share) {
        double greatest = spectrum.greatestValue();
        double ofGreatest = greatest > 0 && greatest < 1 ? share / Math.sqrt(greatest) : share;
        spectrum.resolveDownTo(ofGreatest);
        return spectrum.countBelow(ofGreatest);
    }

    /** Returns the number of directions that the data do not determine, as far as that is known. */
    int undetermined() {
        return spectrum == null
                ? 0
                : (int) IntStream.range(0, moves.size())
                        .filter(spectrum::isNull)
                        .count();
    }

    /** Returns each of the n standard errors: NaN for an unknown that is held, and +∞ for one that is not determined. */
    double[] errors(int n) {
        double[] errors = new double[n];
        Arrays.fill(errors, Double.NaN);
        if (spectrum == null) return errors;
        for (int a = 0; a < moves.size(); a++) {
            double inflation = inflation(spectrum, a);
            errors[moves.free(a)] = Double.isInfinite(inflation) ? inflation : Math.sqrt(inflation * noise) / scales[a];
        }
        moves.followers().forEach(j -> errors[j] = errorOf(axis(j, n)));
        return errors;
    }

    private static double[] axis(int j, int n) {
        double[] axis = new double[n];
        axis[j] = 1;
        return axis;
    }

    /** Returns the factor by which the other directions raise the variance of direction a. */
    private static double inflation(Spectrum spectrum, int a) {
        double inflation = 0;
        for (int k = 0; k < spectrum.size(); k++) {
            double share = spectrum.vector(k, a) * spectrum.vector(k, a);
            if (!spectrum.isNull(k)) inflation += share / spectrum.value(k);
            else if (share > TAKES_PART) return Double.POSITIVE_INFINITY;
        }
        return inflation;
    }

    /** Returns those of the n unknowns that others can mimic so well that their errors grow by this factor. */
    BitSet inflated(double factor, int n) {
        BitSet inflated = new BitSet();
        if (spectrum == null) return inflated;
        for (int a = 0; a < moves.size(); a++) inflated.set(moves.free(a), inflation(spectrum, a) > factor * factor);
        for (int j : moves.followers().toArray()) {
            double[] along = coordinates(spectrum, axis(j, n));
            inflated.set(j, product(spectrum, along, along) > factor * factor * squares(along));
        }
        return inflated;
    }

    /** Returns the matrix, with NaN in the row and the column of each unknown that has no finite error. */
    public double[][] matrix(int n) {
        double[] errors = errors(n);
        double[][] matrix = new double[n][n];
        for (double[] row : matrix) Arrays.fill(row, Double.NaN);
        double[][] along = new double[n][];
        for (int i = 0; i < n && spectrum != null; i++) {
            if (!Double.isFinite(errors[i])) continue;
            along[i] = coordinates(spectrum, axis(i, n));
            for (int j = 0; j <= i; j++) {
                if (!Double.isFinite(errors[j])) continue;
                matrix[i][j] = noise * product(spectrum, along[i], along[j]);
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    /** Returns √(gᵀCg), the standard error of a function with the gradient g; +∞ where the data do not determine it. */
    public double errorOf(double[] gradient) {
        if (spectrum == null) return Double.NaN;
        double[] rates = moves.reduced(gradient);
        for (int a = 0; a < rates.length; a++) {
            if (scales[a] == 0 && rates[a] != 0) return Double.POSITIVE_INFINITY;
        }
        double[] along = projected(spectrum, rates);
        double squares = squares(along);
        for (int k = 0; k < along.length; k++) {
            if (spectrum.isNull(k) && along[k] * along[k] > TAKES_PART * squares) return Double.POSITIVE_INFINITY;
        }
        return Math.sqrt(noise * product(spectrum, along, along));
    }

    /** Returns S⁻¹Zᵀg in the eigenvectors. */
    private double[] coordinates(Spectrum of, double[] gradient) {
        return projected(of, moves.reduced(gradient));
    }

    private double[] projected(Spectrum onto, double[] rates) {
        Arrays.setAll(rates, a -> scales[a] == 0 ? 0 : rates[a] / scales[a]);
        double[] along = new double[rates.length];
        onto.project(rates, along);
        return along;
    }

    /** Returns uᵀA⁻¹v for coordinates in the eigenvectors, leaving the null ones out. */
    private static double product(Spectrum spectrum, double[] u, double[] v) {
        double sum = 0;
        for (int k = 0; k < u.length; k++) sum += spectrum.isNull(k) ? 0 : u[k] * v[k] / spectrum.value(k);
        return sum;
    }

    private static double squares(double[] v) {
        double sum = 0;
        for (double element : v) sum += element * element;
        return sum;
    }
}
