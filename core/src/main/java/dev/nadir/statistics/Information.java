package dev.nadir.statistics;

import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Heap;
import dev.nadir.objective.algebra.Spectrum;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** The covariance of a maximum-likelihood estimate: the inverse of the Hessian of minus the log-likelihood. */
final class Information {
    /** Beyond so many nanoseconds, the Hessian and its spectrum are skipped. */
    private static final double DEAREST = 2e10;

    /** With a unit diagonal, an eigenvalue below the square of this share of the greatest may be rounding in a sum over rows. */
    private static final double NULL = 3e-7;

    private Information() {}

    /** Leaves out the unknowns that a bound holds. Where there is no covariance, adds a warning that says why. */
    static Covariance inverse(CountedObjective f, double[] x, BitSet held, List<String> warnings) {
        int n = x.length;
        if (f.hessianCost() + 20 * Math.pow(n, 3) > DEAREST || !Heap.fits(6.0 * n * n))
            return refused("were skipped, as the Hessian is too large", warnings);
        if (f.form().hasKinks() && f.diagnosis().onKink(x))
            return refused("are left out, as the likelihood has a kink at this point, and so no Hessian", warnings);
        double[] h = new double[n * n];
        f.hessian(x, h);
        int[] free = IntStream.range(0, n).filter(j -> !held.get(j)).toArray();
        double[] scales = Arrays.stream(free)
                .mapToDouble(j -> Math.sqrt(Math.abs(h[j * n + j])))
                .toArray();
        DMatrixRMaj scaled = new DMatrixRMaj(free.length, free.length);
        for (int a = 0; a < free.length; a++) {
            for (int b = 0; b < free.length; b++)
                scaled.set(a, b, h[free[a] * n + free[b]] / unit(scales[a]) / unit(scales[b]));
        }
        Spectrum spectrum = new Spectrum(n);
        if (!spectrum.of(scaled)) return refused("are left out, as the Hessian is not finite at this point", warnings);
        spectrum.resolveDownTo(NULL);
        for (int k = 0; k < free.length; k++) {
            if (spectrum.value(k) < 0 && !spectrum.isNull(k))
                return refused("are left out, as this point is no maximum of the likelihood", warnings);
        }
        return new Covariance(spectrum, free, scales, 1);
    }

    private static double unit(double scale) {
        return scale > 0 ? scale : 1;
    }

    private static Covariance refused(String why, List<String> warnings) {
        warnings.add("the standard errors " + why);
        return Covariance.unknown();
    }
}
