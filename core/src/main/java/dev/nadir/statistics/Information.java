package dev.nadir.statistics;

import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Heap;
import dev.nadir.objective.algebra.Spectrum;
import dev.nadir.solver.linear.NullSpace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** The covariance of a maximum-likelihood estimate: the inverse of the Hessian of minus the log-likelihood. Under constraints it is the Lagrangian's Hessian, on their null space. */
final class Information {
    /** The most nanoseconds that the Hessian and its spectrum may take. */
    private static final double DEAREST = 2e10;

    /** With a unit diagonal, an eigenvalue below the square of this share of the greatest may be rounding in a sum over rows. */
    private static final double NULL = 3e-7;

    private Information() {}

    /** Leaves out the unknowns that a bound holds. Where there is no covariance, adds a warning that says why. */
    static Covariance inverse(Answer answer, List<String> warnings) {
        CountedObjective f = answer.f();
        double[] x = answer.x();
        int n = x.length;
        if (f.hessianCost() + 20 * Math.pow(n, 3) > DEAREST || !Heap.fits(6.0 * n * n))
            return refused("were skipped, as the Hessian is too large", warnings);
        if (f.form().hasKinks() && f.diagnosis().onKink(x))
            return refused("are left out, as the likelihood has a kink at this point, and so no Hessian", warnings);
        double[] h = new double[n * n];
        f.hessian(x, h);
        answer.rows().addCurvature(h);
        double[] diagonal = IntStream.range(0, n)
                .mapToDouble(j -> Math.sqrt(Math.abs(h[j * n + j])))
                .toArray();
        NullSpace moves = answer.rows().nullSpace(answer.offBounds(), diagonal);
        DMatrixRMaj scaled = reduced(h, n, moves);
        double[] scales = moves.lengths();
        // The Hessian may curve a direction by its mixed terms alone.
        Arrays.setAll(scales, a -> Math.max(scales[a], Math.sqrt(Math.abs(scaled.get(a, a)))));
        for (int a = 0; a < scales.length; a++) {
            for (int b = 0; b < scales.length; b++)
                scaled.set(a, b, scaled.get(a, b) / unit(scales[a]) / unit(scales[b]));
        }
        Spectrum spectrum = new Spectrum(n);
        if (!spectrum.of(scaled)) return refused("are left out, as the Hessian is not finite at this point", warnings);
        Covariance.resolve(spectrum, NULL);
        for (int k = 0; k < scales.length; k++) {
            if (spectrum.value(k) < 0 && !spectrum.isNull(k))
                return refused("are left out, as this point is no maximum of the likelihood", warnings);
        }
        return new Covariance(spectrum, moves, scales, 1);
    }

    /** Returns ZᵀHZ. */
    private static DMatrixRMaj reduced(double[] h, int n, NullSpace moves) {
        DMatrixRMaj reduced = new DMatrixRMaj(moves.size(), moves.size());
        double[] column = new double[n];
        for (int b = 0; b < moves.size(); b++) {
            int direction = b;
            Arrays.setAll(column, i -> moves.along(direction, j -> h[i * n + j]));
            for (int a = 0; a < moves.size(); a++) reduced.set(a, b, moves.along(a, i -> column[i]));
        }
        return reduced;
    }

    private static double unit(double scale) {
        return scale > 0 ? scale : 1;
    }

    private static Covariance refused(String why, List<String> warnings) {
        warnings.add("the standard errors " + why);
        return Covariance.unknown();
    }
}
