package dev.nadir.solver.constrained;

import dev.nadir.objective.Smoothness;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.state.Run;
import java.util.SplittableRandom;

/** How well a point meets the constraints. Each miss is measured against the terms of its own row, so that no unit enters. */
final class Feasibility {
    /** A share that is all rounding. */
    static final double ROUNDING = 4 * Run.EPSILON;

    /** The share that is accepted once Newton's method can lower it no further. */
    static final double TOLERANCE = 1e-10;

    /** A double root, as that of x² ≤ 0, can be located to about this share of x. */
    private static final double DOUBLE_ROOT = 1e-7;

    /** For each row, the bound on its rounding over ε. */
    final double[] rounding;

    /** For each row: that bound, what the unknowns can change to first order, and a trace of the second order. */
    final double[] terms;

    private final Nlp nlp;
    private final Units units;
    private final KktPoint p;

    /** Takes a point with its Jacobian. */
    Feasibility(Nlp nlp, Units units, KktPoint p) {
        this.nlp = nlp;
        this.units = units;
        this.p = p;
        rounding = new double[nlp.m];
        nlp.rows.rounding(p.x, rounding);
        terms = secondOrder();
        for (int i = 0; i < nlp.m; i++) {
            rounding[i] = Nlp.finite(rounding[i]) + Nlp.finite(Math.abs(p.c[i]));
            for (int e = nlp.starts[i]; e < nlp.starts[i + 1]; e++) {
                int j = nlp.columns[e];
                double slope = Math.abs(p.jacobian[e]);
                // An unknown on a bound is exact to the least gap.
                if (nlp.onBound(p, j)) rounding[i] += Nlp.finite(slope * FeasibleSet.LEAST_GAP / ROUNDING);
                else terms[i] += Nlp.finite(slope * units.fineSize(p, j));
            }
            terms[i] += rounding[i];
        }
    }

    /** Returns terms by which a row holds wherever it is within {@link #DOUBLE_ROOT} of a point at which it touches its limit. */
    private double[] secondOrder() {
        double[] bent = new double[nlp.m];
        if (nlp.rows.smoothness() != Smoothness.SMOOTH || nlp.hasLinearRows) return bent;
        double[] near = new double[nlp.n];
        double[] moves = new double[nlp.n];
        SplittableRandom random = new SplittableRandom(1);
        for (int j = 0; j < nlp.n; j++) {
            double move = DOUBLE_ROOT * units.fineSize(p, j) * random.nextDouble(0.5, 1);
            near[j] = nlp.nearest(j, p.x[j] + (p.x[j] + move <= nlp.upper[j] ? move : -move));
            moves[j] = near[j] - p.x[j];
        }
        nlp.rows.values(near, bent);
        for (int i = 0; i < nlp.m; i++)
            bent[i] = Nlp.finite(Math.abs(bent[i] - p.c[i] - nlp.rate(p, i, moves)) / TOLERANCE);
        return bent;
    }

    boolean holds() {
        return failure() <= TOLERANCE;
    }

    /** Returns the worst share by which a row or a bound fails. */
    double failure() {
        double worst = 0;
        for (int i = 0; i < nlp.m; i++) worst = Math.max(worst, share(nlp.excess(p, i), terms[i]));
        for (int j = 0; j < nlp.n; j++)
            worst = Math.max(worst, share(p.x[j] - nlp.nearest(j, p.x[j]), units.fineSize(p, j)));
        return worst;
    }

    /** Returns the worst share by which a row fails, or one that has a multiplier is off its limit. */
    double slackness() {
        double worst = 0;
        for (int i = 0; i < nlp.m; i++) worst = Math.max(worst, share(miss(i, p.y[i]), terms[i]));
        return worst;
    }

    /**
     * Says whether no row's miss, beyond its rounding, would change f at its multiplier. Where y ≥ exp(x) meets y ≤ 0 only in the
     * limit, the miss is small beside its terms and still buys all of f.
     *
     * @param objectiveTerms the terms of each element of ∇f
     */
    boolean missesAreFree(double[] y, double[] objectiveTerms) {
        double allowed = TOLERANCE * units.largestChange(p, objectiveTerms);
        for (int i = 0; i < nlp.m; i++) {
            double miss = Math.abs(miss(i, y[i]));
            if (miss > 4 * ROUNDING * rounding[i] && Math.abs(y[i]) * miss > allowed && allowed > 0) return false;
        }
        return true;
    }

    /**
     * Says whether an unknown is so near the bound that this slope presses it against that the rest of the way would gain
     * nothing. The gain does not fade where f has no floor, as log(x) has none.
     */
    boolean restsOnBound(int j, double slope, double termsOfF) {
        double gap = Math.abs(p.x[j] - (slope > 0 ? nlp.lower[j] : nlp.upper[j]));
        return gap == 0 || (gap <= TOLERANCE * units.fineSize(p, j) && Math.abs(slope) * gap <= TOLERANCE * termsOfF);
    }

    private double miss(int i, double y) {
        int k = nlp.n + i;
        return y == 0 || nlp.isFree(k) ? nlp.excess(p, i) : p.c[i] - (y > 0 ? nlp.upper[k] : nlp.lower[k]);
    }

    static double share(double part, double whole) {
        return part == 0 ? 0 : Double.isNaN(part) ? Double.POSITIVE_INFINITY : Math.abs(part) / whole;
    }
}
