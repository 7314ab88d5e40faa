package dev.nadir.solver.constrained;

import dev.nadir.solver.linear.Inertia;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The bounds and the limits that are taken to hold with equality, and the KKT matrix in which they do. */
final class ActiveSet {
    /** From far away, a step onto a quadratic row only halves the distance. */
    private static final int MOST_PROJECTIONS = 40;

    /** −1 at a lower bound, 1 at an upper, and 0 for a position that is not held. A fixed position always is. */
    final byte[] sides;

    private final Nlp nlp;
    private final Units units;
    final KktMatrix matrix;
    private boolean inPlace;

    ActiveSet(Nlp nlp, Units units, KktMatrix matrix, byte[] guess) {
        this.nlp = nlp;
        this.units = units;
        this.matrix = matrix;
        sides = guess.clone();
        for (int k = 0; k < sides.length; k++) {
            if (nlp.isFixed(k)) sides[k] = 1;
        }
    }

    /** Makes a set onto which points are only projected. */
    ActiveSet(Nlp nlp, Units units, byte[] guess) {
        this(nlp, units, nlp.matrixOfAllRows(), guess);
    }

    /** Says whether f is undefined on the bounds of this set, or falls away from one with an infinite slope, as p·log p does. */
    boolean hasSteepBound(KktPoint p) {
        KktPoint on = new KktPoint(nlp).set(p);
        clamp(on);
        if (Arrays.equals(on.v, p.v)) return false;
        if (!nlp.evaluate(on)) return true;
        return IntStream.range(0, nlp.n)
                .anyMatch(j -> !nlp.isFixed(j) && !(sides[j] * on.gradient[j] < Double.POSITIVE_INFINITY));
    }

    /** From now on, an unknown that is held stays where it is, next to its bound. */
    void holdInPlace() {
        inPlace = true;
    }

    double limit(int k) {
        return sides[k] < 0 ? nlp.lower[k] : nlp.upper[k];
    }

    /** Holds each unknown that has left its bounds, puts all that are held on theirs, and says whether any is new. */
    boolean clamp(KktPoint p) {
        boolean changed = false;
        for (int j = 0; j < nlp.n; j++) {
            if (sides[j] == 0 && p.v[j] != nlp.nearest(j, p.v[j])) {
                sides[j] = (byte) (p.v[j] < nlp.lower[j] ? -1 : 1);
                p.v[j] = limit(j);
                changed = true;
            }
            if (sides[j] != 0 && !inPlace && Double.isFinite(limit(j))) p.v[j] = limit(j);
        }
        nlp.cones.clamp(p, sides);
        return changed;
    }

    /** Adds each row that fails by more than rounding, and says whether there was one. */
    boolean addViolated(KktPoint p, double[] rowTerms) {
        boolean changed = false;
        for (int i = 0, k = nlp.n; i < nlp.m; i++, k++) {
            double excess = nlp.excess(p, i);
            if (sides[k] != 0 || Math.abs(excess) <= Feasibility.ROUNDING * rowTerms[i]) continue;
            sides[k] = (byte) Math.signum(excess);
            changed = true;
        }
        return changed;
    }

    /**
     * Factorises on this set, with W or without.
     *
     * @param shift gives the diagonal for each unknown that is not held
     * @param slackness γ, in units of the rows and of f
     */
    @Nullable
    Inertia factor(KktPoint p, boolean curved, IntToDoubleFunction shift, double slackness) {
        for (int j = 0; j < nlp.n; j++) matrix.diagonal[j] = sides[j] != 0 ? KktMatrix.ABSENT : shift.applyAsDouble(j);
        for (int k = nlp.n; k < nlp.size; k++)
            matrix.diagonal[k] = sides[k] == 0 ? KktMatrix.ABSENT : slackness * units.of[k] / units.f * units.of[k];
        return matrix.factor(p, curved);
    }

    /** Returns the diagonal that makes a step of an unknown's size cost this share of the unit of f. */
    IntToDoubleFunction metric(KktPoint p, double share) {
        return j -> share * units.f / units.size(p, j) / units.size(p, j);
    }

    /** Returns the step (dx, dy) of the last factorisation that removes these slopes and brings the rows to their limits. */
    double[] step(KktPoint p, double[] slopes) {
        double[] step = new double[nlp.size];
        for (int j = 0; j < nlp.n; j++) step[j] = -slopes[j];
        for (int i = 0, k = nlp.n; i < nlp.m; i++, k++) step[k] = limit(k) - p.c[i];
        matrix.solve(step);
        return step;
    }

    /** Moves a point the shortest way onto this set and whatever else it violates, and says whether it has arrived. */
    boolean project(KktPoint p) {
        return project(p, metric(p, 1));
    }

    /** Takes the cost of the square of each unknown's move. */
    boolean project(KktPoint p, IntToDoubleFunction metric) {
        double last = Double.POSITIVE_INFINITY;
        for (int count = 0; count < MOST_PROJECTIONS; count++) {
            boolean changed = clamp(p);
            if (!nlp.evaluateRows(p) || !nlp.differentiate(p)) return false;
            double[] terms = new Feasibility(nlp, units, p).terms;
            changed |= addViolated(p, terms);
            double miss = miss(p, terms);
            if (miss <= Feasibility.ROUNDING) return true;
            if (!(changed || miss < 0.9 * last) || factor(p, false, metric, 0) == null) return false;
            last = miss;
            double[] step = step(p, new double[nlp.n]);
            for (int j = 0; j < nlp.n; j++) p.v[j] += step[j];
        }
        return false;
    }

    /** Returns the largest distance of a row of this set from its limit, as a share of its terms. */
    double miss(KktPoint p, double[] terms) {
        double miss = 0;
        for (int i = 0, k = nlp.n; i < nlp.m; i++, k++) {
            if (sides[k] != 0) miss = Math.max(miss, Feasibility.share(p.c[i] - limit(k), terms[i]));
        }
        return miss;
    }
}
