package dev.nadir.solver.constrained;

import dev.nadir.solver.loop.Growth;
import java.util.Arrays;

/** Watches iterates that need not be feasible for a way to infinity that no limit bars. */
final class Runaway {
    /** Beyond this multiple of their first units, the unknowns' rounding may hide a conflict between rows. */
    private static final double FAR = 1e9;

    /** Unknowns that have grown by this factor, and to this size, are on their way to infinity. */
    private static final double RUNAWAY = 1e18;

    /** While a limit lies ahead, a run goes on to this size, whose square is still a double. */
    static final double HUGE = 1e140;

    private static final double CLEARLY = 1e-6;

    private final Nlp nlp;
    private final Attempts attempts;
    private final Growth growth = new Growth();

    /** How far the unknowns had grown when a limit last lay ahead. */
    private double limitAhead;

    /** Whether a feasible point of ordinary size is known. */
    boolean everFeasible;

    Runaway(Nlp nlp, Attempts attempts) {
        this.nlp = nlp;
        this.attempts = attempts;
    }

    /** Is shown each iterate. */
    void observe(KktPoint p, boolean feasible) {
        growth.update(growth(p), p.f);
        everFeasible |= feasible && !isFar(p);
    }

    /**
     * Says whether a point that meets the rows to within their terms is really feasible. So far out that their rounding could
     * hide a conflict, each miss must be small for a point of ordinary size too, or be mere rounding where such a point is feasible.
     */
    boolean isCredible(KktPoint p) {
        double[] rounding = new double[nlp.m];
        if (everFeasible) nlp.rows.rounding(p.x, rounding);
        for (int i = 0; i < nlp.m; i++) {
            double ordinary = Math.abs(p.c[i] - nlp.excess(p, i));
            for (int e = nlp.starts[i]; e < nlp.starts[i + 1]; e++)
                ordinary += Math.abs(p.jacobian[e]) * attempts.firstUnits.of[nlp.columns[e]];
            if (Math.abs(nlp.excess(p, i)) > CLEARLY * ordinary + 16 * Feasibility.ROUNDING * rounding[i]) return false;
        }
        return true;
    }

    private boolean isFar(KktPoint p) {
        return growth(p) >= FAR;
    }

    /** Returns by what factor the unknowns have outgrown their first units. */
    private double growth(KktPoint p) {
        double factor = 0;
        for (int j = 0; j < nlp.n; j++) factor = Math.max(factor, Math.abs(p.x[j]) / attempts.firstUnits.of[j]);
        return factor;
    }

    /** Says whether the unknowns have gone far beyond both their start and the last limit that lay ahead of them. */
    boolean hasRunAway(KktPoint p, boolean stuck) {
        if (p.f < -1e250) return true;
        if (!isFar(p)) return false;
        if (nearsALimit(p)) limitAhead = growth(p);
        boolean pastLimits = growth(p) > limitAhead / CLEARLY;
        if (stuck && growth.endless() && pastLimits) return true;
        double largest = Arrays.stream(p.x).map(Math::abs).max().orElse(0);
        return growth(p) > RUNAWAY && (largest > HUGE || (largest > RUNAWAY && pastLimits));
    }

    /** Says whether the unknowns that run off are on their way to a bound, or take a row towards a limit that is still far. */
    private boolean nearsALimit(KktPoint p) {
        double[] outwards = new double[nlp.n];
        for (int j = 0; j < nlp.n; j++) {
            outwards[j] = Math.abs(p.x[j]) >= FAR * attempts.firstUnits.of[j] ? p.x[j] : 0;
            if (outwards[j] != 0 && Double.isFinite(outwards[j] > 0 ? nlp.upper[j] : nlp.lower[j])) return true;
        }
        if (!nlp.differentiate(p)) return false;
        double[] terms = new double[nlp.m];
        nlp.rows.rounding(p.x, terms);
        for (int i = 0, k = nlp.n; i < nlp.m; i++, k++) {
            double rate = nlp.rate(p, i, outwards);
            double room = rate > 0 ? nlp.upper[k] - p.c[i] : p.c[i] - nlp.lower[k];
            if (Double.isFinite(room) && Math.min(room, Math.abs(rate)) > CLEARLY * terms[i]) return true;
        }
        return false;
    }

    /** Says whether a point that has run away meets the rows as well as one so far out can. */
    boolean keepsToRows(KktPoint p) {
        return nlp.differentiate(p) && new Feasibility(nlp, attempts.units, p).failure() <= CLEARLY;
    }

    /** Says whether f has fallen undiminished on the way out, or by more than any limit that it might approach would allow. */
    boolean fellWithoutEnd(KktPoint p) {
        double first = attempts.origin.f;
        return growth.endless()
                || first - p.f
                        > FAR
                                * (Math.abs(first)
                                        + attempts.firstUnits.largestChange(attempts.origin, attempts.origin.gradient)
                                        + 1);
    }

    /** Says whether f is −∞ on the bounds that the point has all but reached, as log(x) is at 0. */
    boolean isBottomlessOnBounds(KktPoint p) {
        double[] x = p.x.clone();
        for (int j = 0; j < nlp.n; j++) {
            double near = Feasibility.TOLERANCE * attempts.units.size(p, j);
            x[j] = x[j] - nlp.lower[j] <= near ? nlp.lower[j] : nlp.upper[j] - x[j] <= near ? nlp.upper[j] : x[j];
        }
        return nlp.f.value(x) == Double.NEGATIVE_INFINITY;
    }
}
