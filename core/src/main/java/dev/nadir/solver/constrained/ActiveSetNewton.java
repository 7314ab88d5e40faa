package dev.nadir.solver.constrained;

import dev.nadir.solver.linear.Inertia;
import org.jspecify.annotations.Nullable;

/**
 * Finishes a run by Newton's method on the equations of its active set, so that what is active holds to rounding and every
 * other multiplier is exactly 0. A wrong guess of the set is corrected on the way, as in a primal-dual active-set method.
 */
final class ActiveSetNewton {
    /** At a singular solution a step gains only a constant factor, which is 0.83 for x⁶. */
    private static final int MOST_STEPS = 300;

    private static final double GAIN = 0.95;
    private static final int MOST_CHANGES = 8;

    /** A step below this share of the unknowns is short. */
    private static final double SHORT = 1e-7;

    private static final double PRESSED = 1e-8;

    /** A rise of f by this share of its scale is no longer the last correction of a run. */
    private static final double STRAY = 1e-6;

    /**
     * A point that has passed.
     *
     * @param singular whether the last factorisation or the slow approach showed that the curvature vanishes
     */
    record Arrival(KktPoint point, ActiveSet set, Optimality optimality, boolean singular) {}

    private final Nlp nlp;
    private final Units units;
    private final KktMatrix matrix;
    private final KktPoint p;
    private final ActiveSet set;
    private final boolean stabilised;

    /** f where the steps began, plus the price of what failed there. Newton's method may stray to a stationary point above that. */
    private final double ceiling;

    private boolean singular;

    /** Stabilised steps add the error to the diagonal, which copes with nearly dependent rows and valleys of solutions. */
    ActiveSetNewton(Nlp nlp, Units units, KktMatrix matrix, KktPoint from, byte[] sides, boolean stabilised) {
        this.nlp = nlp;
        this.units = units;
        this.matrix = matrix;
        this.stabilised = stabilised;
        p = new KktPoint(nlp).set(from);
        set = new ActiveSet(nlp, units, matrix, sides);
        double price = 0;
        for (int i = 0; i < nlp.m; i++) price += Math.abs(from.y[i] * nlp.excess(from, i));
        ceiling = from.f + 10 * price;
        for (int i = 0; i < nlp.m; i++) p.y[i] = set.sides[nlp.n + i] == 0 ? 0 : p.y[i];
    }

    /** Returns null where the steps lead to no point that passes. */
    @Nullable
    Arrival run() {
        Arrival best = null;
        if (set.hasSteepBound(p)) set.holdInPlace();
        double leastError = Double.POSITIVE_INFINITY;
        double leastMove = Double.POSITIVE_INFINITY;
        double move = Double.POSITIVE_INFINITY;
        double passedError = Optimality.TOLERANCE;
        int slow = 0;
        for (int count = 0, changes = 0, futile = 0; count < MOST_STEPS && futile < 2; count++) {
            boolean changed = set.clamp(p);
            if (!nlp.evaluate(p) || !nlp.differentiate(p)) break;
            matrix.hessian(p, true);
            Optimality at = new Optimality(nlp, units, matrix, p);
            boolean released = release(at, count > 0);
            if (released) at = new Optimality(nlp, units, matrix, p);
            changed |= set.addViolated(p, at.rowTerms);
            changed |= released || (count > 0 && move <= SHORT && holdPressed(at));
            double error = at.error(move <= SHORT);
            if (error <= passedError
                    && at.worth <= Optimality.TOLERANCE
                    && count > 0
                    && p.f <= ceiling + STRAY * (at.reach + at.rounding)) {
                passedError = error;
                best = new Arrival(new KktPoint(nlp).set(p), set.copy(), at, singular || slow >= 3);
                if (error <= Optimality.ROUNDING) break;
            }
            if (best == null
                    && slow >= 3
                    && Math.max(at.primal, at.worth) <= Optimality.TOLERANCE
                    && error > Optimality.TOLERANCE) {
                Arrival refitted = new ActiveSetNewton(nlp, units, matrix, p, set.sides, false).refitted();
                if (refitted != null) return refitted;
                matrix.hessian(p, true);
            }
            if (changed && count > 0) {
                if (++changes > MOST_CHANGES) break;
                leastError = Double.POSITIVE_INFINITY;
                leastMove = Double.POSITIVE_INFINITY;
            }
            futile = error < GAIN * leastError || (move < GAIN * leastMove && move > Optimality.ROUNDING)
                    ? 0
                    : futile + 1;
            if (move > 0.2 * leastMove && move < GAIN * leastMove) slow++;
            leastError = Math.min(leastError, error);
            leastMove = Math.min(leastMove, move);
            if (futile < 2) move = step(at, stabilised ? Math.max(1e-13, Math.min(1e-6, error)) : 0);
            if (!(move < 1)) break;
        }
        return best;
    }

    /** Lets go of each bound and limit that pulls and does not push. Says whether any did so by more than rounding. */
    private boolean release(Optimality at, boolean stepped) {
        boolean changed = false;
        for (int k = 0; k < nlp.size && stepped; k++) {
            int i = k - nlp.n;
            double push = set.sides[k] * (i < 0 ? -at.slopes[k] : p.y[i]);
            if (nlp.isFixed(k) || !(push < 0)) continue;
            if (i < 0 && -push <= Optimality.ROUNDING * at.slopeTerms[k]) continue;
            set.sides[k] = 0;
            if (i >= 0) p.y[i] = 0;
            changed = true;
        }
        return changed;
    }

    /** Holds each unknown that is pressed towards a bound next to it, and that no step has moved, as f does not curve there. */
    private boolean holdPressed(Optimality at) {
        boolean changed = false;
        for (int j = 0; j < nlp.n; j++) {
            double gap = Math.abs(p.x[j] - (at.slopes[j] > 0 ? nlp.lower[j] : nlp.upper[j]));
            if (set.sides[j] != 0 || gap > 100 * SHORT * units.size(p, j)) continue;
            if (Math.abs(at.slopes[j]) <= PRESSED * at.slopeTerms[j]) continue;
            set.sides[j] = (byte) (at.slopes[j] > 0 ? -1 : 1);
            changed = true;
        }
        return changed;
    }

    /** Takes a whole step, and returns its length as a share of the unknowns' sizes. */
    private double step(Optimality at, double stability) {
        Inertia inertia = set.factor(p, true, set.metric(p, stability), stability);
        if (inertia == null) return Double.NaN;
        singular = stabilised || inertia.positive() < nlp.n;
        double[] step = set.step(p, at.slopes);
        double move = 0;
        for (int j = 0; j < nlp.n; j++) {
            move = Math.max(move, Math.abs(step[j]) / units.size(p, j));
            p.v[j] += step[j];
        }
        for (int i = 0; i < nlp.m; i++) p.y[i] += step[nlp.n + i];
        return move;
    }

    /** Where the rows have no multipliers at the solution, they grow without end and Newton's never fit. These are fitted afresh. */
    @Nullable
    Arrival refitted() {
        if (!nlp.evaluate(p) || !nlp.differentiate(p)) return null;
        set.refitMultipliers(p);
        matrix.hessian(p, true);
        Optimality at = new Optimality(nlp, units, matrix, p);
        return Math.max(at.error(false), at.worth) <= Optimality.TOLERANCE ? new Arrival(p, set, at, true) : null;
    }
}
