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

    private static final int MOST_CHANGES = 8;

    /** An unknown is pressed by a slope of this share of its terms, and is next to a bound within this share of its size. */
    private static final double PRESSED = 1e-8;

    private static final double NEXT_TO = 1e-5;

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

    private final Approach approach = new Approach();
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
        if (set.hasSteepBound(p)) set.holdInPlace();
        Arrival best = null;
        double bestError = Optimality.TOLERANCE;
        for (int count = 0, changes = 0; count < MOST_STEPS; count++) {
            boolean changed = set.clamp(p);
            if (!nlp.evaluate(p) || !nlp.differentiate(p)) break;
            matrix.hessian(p, true);
            Optimality at = new Optimality(nlp, units, matrix, p);
            if (count > 0 && release(at)) {
                at = new Optimality(nlp, units, matrix, p);
                changed = true;
            }
            changed |= set.addViolated(p, at.rowTerms);
            changed |= approach.isShort() && holdPressed(at);
            double error = at.error(approach.isShort());
            if (count > 0 && error <= bestError && isSound(at)) {
                bestError = error;
                best = new Arrival(new KktPoint(nlp).set(p), set.copy(), at, singular || approach.isSlow());
                if (error <= Optimality.ROUNDING) break;
            } else if (best == null && approach.isSlow() && at.primal <= Optimality.TOLERANCE && isSound(at)) {
                Arrival refitted = new ActiveSetNewton(nlp, units, matrix, p, set.sides, false).refitted();
                if (refitted != null) return refitted;
                matrix.hessian(p, true);
            }
            if (changed && count > 0) {
                if (++changes > MOST_CHANGES) break;
                approach.forget();
            }
            if (!approach.gains(error) || !step(at, stabilised ? Math.max(1e-13, Math.min(1e-6, error)) : 0)) break;
        }
        return best;
    }

    private boolean isSound(Optimality at) {
        return at.worth <= Optimality.TOLERANCE && p.f <= ceiling + STRAY * (at.reach + at.rounding);
    }

    /** Lets go of each bound and limit that pulls and does not push. Says whether any did so by more than rounding. */
    private boolean release(Optimality at) {
        boolean changed = false;
        for (int k = 0; k < nlp.size; k++) {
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
            if (set.sides[j] != 0 || gap > NEXT_TO * units.size(p, j)) continue;
            if (Math.abs(at.slopes[j]) <= PRESSED * at.slopeTerms[j]) continue;
            set.sides[j] = (byte) (at.slopes[j] > 0 ? -1 : 1);
            changed = true;
        }
        return changed;
    }

    /** Takes a whole step, and says whether it was shorter than the unknowns' sizes. */
    private boolean step(Optimality at, double stability) {
        Inertia inertia = set.factor(p, true, set.metric(p, stability), stability);
        if (inertia == null) return false;
        singular = stabilised || inertia.positive() < nlp.n;
        double[] step = set.step(p, at.slopes);
        double move = 0;
        for (int j = 0; j < nlp.n; j++) {
            move = Math.max(move, Math.abs(step[j]) / units.size(p, j));
            p.v[j] += step[j];
        }
        for (int i = 0; i < nlp.m; i++) p.y[i] += step[nlp.n + i];
        approach.moved(move);
        return move < 1;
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
