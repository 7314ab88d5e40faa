package dev.nadir.solver.constrained;

import dev.nadir.objective.Smoothness;
import dev.nadir.solver.state.Run;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * How far a point and its multipliers are from the conditions of Karush, Kuhn and Tucker. Each condition is measured as a
 * share of the terms that it is made of, so that no unit of f, of an unknown or of a row enters.
 */
final class Optimality {
    /** An error that is all rounding. */
    static final double ROUNDING = 4 * Run.EPSILON;

    /** The error that is accepted once Newton's method can lower it no further. */
    static final double TOLERANCE = 1e-10;

    /** However large the multipliers, ∇L must be below this share of what ∇f is made of. */
    private static final double OF_OBJECTIVE = 1e-7;

    /** Rounding excuses up to this share. In a chain of 200,000 links it leaves 10⁻⁶. */
    private static final double EVEN_BY_ROUNDING = 1e-3;

    /** A multiplier is uncertain by this share of the size that the objective gives it, times the error. */
    private static final double OF_MULTIPLIER = 1e-3;

    /** A double root, as that of x² ≤ 0, can be located to about this share of x. */
    private static final double DOUBLE_ROOT = 1e-7;

    /** For each row, the size of its terms. */
    final double[] rowTerms;

    /** For each unknown, the slope of the Lagrangian and the size of its terms. */
    final double[] slopes;

    final double[] slopeTerms;

    /** The part of those terms that comes from f. */
    final double[] objectiveTerms;

    /** The change of f that the unknown which matters most can make, and a bound on the rounding of f over ε. */
    final double reach;

    final double rounding;

    /** The worst failure of a row, or distance from its limit of a row that has a multiplier. */
    final double primal;

    /**
     * The largest share of f that a row's miss is worth at its multiplier, or that Newton's step in one unknown would gain.
     * Beside a pole, or under huge multipliers, errors are small beside their terms and yet worth much.
     */
    final double worth;

    /** The worst slope that no bound holds. */
    final double dual;

    /** As {@link #dual}, but allowing for rounding in multipliers that should be 0. */
    final double looseDual;

    /** Takes the matrix that holds the Hessian at this point or very near it, where there is one. */
    Optimality(Nlp nlp, Units units, @Nullable KktMatrix matrix, KktPoint p) {
        int n = nlp.n;
        double[] sizes = new double[n];
        Arrays.setAll(sizes, j -> units.fineSize(p, j));
        slopeTerms = new double[n];
        rounding = finite(nlp.f.rounding(p.x, slopeTerms));
        for (int j = 0; j < n; j++) slopeTerms[j] = finite(slopeTerms[j]) + finite(Math.abs(p.gradient[j]));
        if (matrix != null) matrix.addCurvatures(true, sizes, slopeTerms);
        double largest = 0;
        for (int j = 0; j < n; j++) largest = Math.max(largest, slopeTerms[j] * sizes[j]);
        reach = largest;
        objectiveTerms = slopeTerms.clone();
        // A constant f is stationary everywhere, with no help from the rows.
        if (reach == 0) Arrays.fill(p.y, 0);
        else if (matrix != null) matrix.addCurvatures(false, sizes, slopeTerms);

        double[] rowRounding = rowRounding(nlp, p);
        rowTerms = rowTerms(nlp, units, p, rowRounding);
        double[] uncertain = new double[n];
        double worst = 0;
        double dearest = 0;
        for (int i = 0, k = n; i < nlp.m; i++, k++) {
            if (nlp.isFree(k)) continue;
            double miss = p.y[i] == 0 ? nlp.excess(p, i) : p.c[i] - (p.y[i] > 0 ? nlp.upper[k] : nlp.lower[k]);
            worst = Math.max(worst, share(miss, rowTerms[i]));
            if (Math.abs(miss) > 4 * ROUNDING * rowRounding[i])
                dearest = Math.max(dearest, share(p.y[i] * miss, reach));
            for (int e = nlp.starts[i]; e < nlp.starts[i + 1] && p.y[i] != 0; e++) {
                slopeTerms[nlp.columns[e]] += finite(Math.abs(p.y[i] * p.jacobian[e]));
                uncertain[nlp.columns[e]] += finite(OF_MULTIPLIER * reach / rowTerms[i] * Math.abs(p.jacobian[e]));
            }
        }
        primal = worst;

        slopes = new double[n];
        nlp.slopes(p, true, slopes);
        double strict = 0;
        double loose = 0;
        for (int j = 0; j < n; j++) {
            if (nlp.isFixed(j)) continue;
            // A bound holds an unknown that is next to it, unless the rest of the way would still gain much, as in
            // log(x).
            double gap = Math.abs(p.x[j] - (slopes[j] > 0 ? nlp.lower[j] : nlp.upper[j]));
            double room = gap == 0 ? 0 : Math.max(gap / sizes[j], share(slopes[j] * gap, rounding + Math.abs(p.f)));
            double gain = room <= TOLERANCE ? 0 : share(slopes[j], slopeTerms[j]) * slopes[j] * sizes[j];
            dearest = Math.max(dearest, share(gain, Math.abs(p.f) + units.leastF + ROUNDING / TOLERANCE * rounding));
            double allowed = Math.max(
                    OF_OBJECTIVE * reach, Math.min(ROUNDING * slopeTerms[j] * sizes[j], EVEN_BY_ROUNDING * reach));
            double unbalanced = Math.abs(slopes[j]) * sizes[j] > allowed ? OF_OBJECTIVE : 0;
            strict = Math.max(strict, Math.min(room, Math.max(unbalanced, share(slopes[j], slopeTerms[j]))));
            loose = Math.max(
                    loose, Math.min(room, Math.max(unbalanced, share(slopes[j], slopeTerms[j] + uncertain[j]))));
        }
        worth = dearest;
        dual = strict;
        looseDual = loose;
    }

    /** The looser measure counts only where Newton's step is short, as it is not on the way to an asymptote. */
    double error(boolean shortStep) {
        return Math.max(primal, shortStep ? looseDual : dual);
    }

    static boolean isFeasible(Nlp nlp, Units units, KktPoint p) {
        return infeasibility(nlp, units, p) <= TOLERANCE;
    }

    /** Returns the worst failure of a row or a bound, as a share of its terms. The point must have its Jacobian. */
    static double infeasibility(Nlp nlp, Units units, KktPoint p) {
        if (nlp.violation(p) == 0) return 0;
        double[] terms = rowTerms(nlp, units, p);
        double worst = 0;
        for (int i = 0; i < nlp.m; i++) worst = Math.max(worst, share(nlp.excess(p, i), terms[i]));
        for (int j = 0; j < nlp.n; j++)
            worst = Math.max(worst, share(p.x[j] - nlp.nearest(j, p.x[j]), units.fineSize(p, j)));
        return worst;
    }

    /** The terms are those that rounding acts on, what the unknowns can change to first order, and a trace of the second order. */
    static double[] rowTerms(Nlp nlp, Units units, KktPoint p) {
        return rowTerms(nlp, units, p, rowRounding(nlp, p));
    }

    private static double[] rowRounding(Nlp nlp, KktPoint p) {
        double[] rounding = new double[nlp.m];
        nlp.rows.rounding(p.x, rounding);
        Arrays.setAll(rounding, i -> finite(rounding[i]) + finite(Math.abs(p.c[i])));
        return rounding;
    }

    private static double[] rowTerms(Nlp nlp, Units units, KktPoint p, double[] rounding) {
        double[] terms = rounding.clone();
        double[] bent = new double[nlp.m];
        double[] near = p.x.clone();
        SplittableRandom random = new SplittableRandom(1);
        for (int j = 0; j < nlp.n; j++) {
            double move = DOUBLE_ROOT * units.fineSize(p, j) * random.nextDouble(0.5, 1);
            near[j] = nlp.nearest(j, near[j] + (near[j] + move <= nlp.upper[j] ? move : -move));
        }
        nlp.rows.values(near, bent);
        for (int i = 0; i < nlp.m; i++) {
            bent[i] -= p.c[i];
            for (int e = nlp.starts[i]; e < nlp.starts[i + 1]; e++) {
                int j = nlp.columns[e];
                if (nlp.isFixed(j)) continue;
                terms[i] += finite(Math.abs(p.jacobian[e]) * units.fineSize(p, j));
                bent[i] -= p.jacobian[e] * (near[j] - p.x[j]);
            }
            if (nlp.rows.smoothness() == Smoothness.SMOOTH) terms[i] += finite(Math.abs(bent[i]) / TOLERANCE);
        }
        return terms;
    }

    private static double share(double part, double whole) {
        return part == 0 ? 0 : Double.isNaN(part) ? Double.POSITIVE_INFINITY : Math.abs(part) / whole;
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : 0;
    }
}
