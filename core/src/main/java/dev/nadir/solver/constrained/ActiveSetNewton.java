package dev.nadir.solver.constrained;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method on the equations of an active set, so that what is active holds to rounding and every other multiplier is
 * exactly 0. A wrong guess of the set is corrected on the way, as in a primal-dual active-set method. It proposes a point, and
 * the stopping test decides.
 */
final class ActiveSetNewton {
    /** At a singular solution a step gains only a constant factor, which is 0.83 for x⁶. */
    private static final int MOST_STEPS = 300;

    private static final int MOST_CHANGES = 8;

    /** An unknown is pressed by a slope of this share of its terms, and is next to a bound within this share of its size. */
    private static final double PRESSED = 1e-8;

    private static final double NEXT_TO = 1e-5;

    /** A rise of f by this share of its terms is no longer the last correction of a run. */
    private static final double STRAY = 1e-6;

    /** A point, with the side of each position that is held there. */
    @SuppressWarnings("ArrayRecordComponent")
    record KktSolution(KktPoint point, byte[] sides) {}

    private final Nlp nlp;
    private final Units units;
    private final KktPoint p;
    private final ActiveSet set;

    /** f where the steps began, plus the price of what failed there. Newton's method may stray to a stationary point above that. */
    private final double ceiling;

    private final NewtonProgress progress = new NewtonProgress();

    /** The gradient of the Lagrangian, and the terms of each element: those from f, and all. */
    private final double[] slopes;

    private final double[] objectiveTerms;
    private double[] slopeTerms = {};
    private double termsOfF;

    ActiveSetNewton(Nlp nlp, Units units, KktMatrix matrix, KktPoint from, byte[] sides) {
        this.nlp = nlp;
        this.units = units;
        p = new KktPoint(nlp).set(from);
        set = new ActiveSet(nlp, units, matrix, sides);
        slopes = new double[nlp.n];
        objectiveTerms = new double[nlp.n];
        double price = 0;
        for (int i = 0; i < nlp.m; i++) price += Math.abs(from.y[i] * nlp.excess(from, i));
        ceiling = from.f + 10 * price;
        for (int i = 0; i < nlp.m; i++) p.y[i] = set.sides[nlp.n + i] == 0 ? 0 : p.y[i];
    }

    /**
     * Returns null where the steps lead to no solution of the equations.
     *
     * @param stabilised whether the error is added to the diagonal, which copes with nearly dependent rows and valleys of solutions
     */
    @Nullable
    KktSolution run(boolean stabilised) {
        if (set.hasSteepBound(p)) set.holdInPlace();
        KktSolution best = null;
        double bestError = Feasibility.TOLERANCE;
        for (int count = 0, changes = 0; count < MOST_STEPS; count++) {
            boolean changed = set.clamp(p);
            if (!nlp.evaluate(p) || !nlp.differentiate(p)) break;
            Feasibility rows = new Feasibility(nlp, units, p);
            measure();
            if (count > 0 && release()) {
                nlp.slopes(p, true, slopes);
                changed = true;
            }
            changed |= set.addViolated(p, rows.terms);
            changed |= progress.isShort() && holdPressed();
            double error = Math.max(rows.slackness(), imbalance(rows));
            boolean sound = count > 0
                    && rows.slackness() <= Feasibility.TOLERANCE
                    && rows.missesAreFree(p.y, objectiveTerms)
                    && !hasStrayed();

            // Where the rows have no multipliers at the solution, Newton's grow without end and never fit.
            if (sound && (error <= bestError || (best == null && progress.isSlow()))) {
                best = new KktSolution(new KktPoint(nlp).set(p), set.sides.clone());
                bestError = Math.min(bestError, error);
                if (error <= Feasibility.ROUNDING) break;
            }
            if (changed && count > 0) {
                if (++changes > MOST_CHANGES) break;
                progress.forget();
            }
            if (!progress.gains(error) || !step(stabilised ? Math.max(1e-13, Math.min(1e-6, error)) : 0)) break;
        }
        return best;
    }

    /** Evaluates the Hessian, and the gradient of the Lagrangian with its terms. */
    private void measure() {
        // Where f is stationary by itself, it needs no help from the rows.
        if (Arrays.stream(p.gradient).allMatch(slope -> slope == 0)) Arrays.fill(p.y, 0);
        set.matrix.hessian(p, true);
        double[] sizes = new double[nlp.n];
        Arrays.setAll(sizes, j -> units.fineSize(p, j));
        termsOfF = Nlp.finite(nlp.f.rounding(p.x, objectiveTerms)) + Math.abs(p.f);
        Arrays.setAll(objectiveTerms, j -> Nlp.finite(objectiveTerms[j]) + Nlp.finite(Math.abs(p.gradient[j])));
        set.matrix.addCurvatures(true, sizes, objectiveTerms);
        slopeTerms = nlp.reactionTerms(p, p.y);
        set.matrix.addCurvatures(false, sizes, slopeTerms);
        for (int j = 0; j < nlp.n; j++) slopeTerms[j] += objectiveTerms[j];
        nlp.slopes(p, true, slopes);
    }

    /** Returns the worst slope that no bound holds, as a share of its terms. After a short step, y may be off by rounding. */
    private double imbalance(Feasibility rows) {
        double[] doubts = new double[nlp.m];
        double change = progress.isShort() ? ReducedRounding.OF_MULTIPLIER * units.largestChange(p, objectiveTerms) : 0;
        Arrays.setAll(doubts, i -> p.y[i] == 0 ? 0 : change / rows.terms[i]);
        double[] doubt = nlp.reactionTerms(p, doubts);
        double worst = nlp.cones.pull(p.x, slopes, slopeTerms);
        for (int j = 0; j < nlp.n; j++) {
            if (!nlp.isFixed(j) && !nlp.cones.holds(p.x, j) && !rows.restsOnBound(j, slopes[j], termsOfF))
                worst = Math.max(worst, Feasibility.share(slopes[j], slopeTerms[j] + doubt[j]));
        }
        return worst;
    }

    private boolean hasStrayed() {
        return p.f > ceiling + STRAY * (units.largestChange(p, objectiveTerms) + termsOfF);
    }

    /** Lets go of each bound and limit that pulls and does not push. Says whether any did so by more than rounding. */
    private boolean release() {
        boolean changed = false;
        for (int k = 0; k < nlp.size; k++) {
            int i = k - nlp.n;
            double push = set.sides[k] * (i < 0 ? -slopes[k] : p.y[i]);
            if (nlp.isFixed(k) || (i < 0 && nlp.cones.holds(p.x, k)) || !(push < 0)) continue;
            if (i < 0 && -push <= Feasibility.ROUNDING * slopeTerms[k]) continue;
            set.sides[k] = 0;
            if (i >= 0) p.y[i] = 0;
            changed = true;
        }
        return changed;
    }

    /** Holds each unknown that is pressed towards a bound next to it, and that no step has moved, as f does not curve there. */
    private boolean holdPressed() {
        boolean changed = false;
        for (int j = 0; j < nlp.n; j++) {
            double gap = Math.abs(p.x[j] - (slopes[j] > 0 ? nlp.lower[j] : nlp.upper[j]));
            if (set.sides[j] != 0 || gap > NEXT_TO * units.size(p, j)) continue;
            if (Math.abs(slopes[j]) <= PRESSED * slopeTerms[j]) continue;
            set.sides[j] = (byte) (slopes[j] > 0 ? -1 : 1);
            changed = true;
        }
        return changed;
    }

    /** Takes a whole step, and says whether it was shorter than the unknowns' sizes. */
    private boolean step(double stability) {
        if (set.factor(p, true, set.metric(p, stability), stability) == null) return false;
        double[] step = set.step(p, slopes);
        double move = 0;
        for (int j = 0; j < nlp.n; j++) {
            move = Math.max(move, Math.abs(step[j]) / units.size(p, j));
            p.v[j] += step[j];
            // At a degenerate vertex, more unknowns are on their bounds than are held there.
            double bound = step[j] < 0 ? nlp.lower[j] : nlp.upper[j];
            if (nlp.f.form().quadratic() && Math.abs(p.v[j] - bound) <= Feasibility.ROUNDING * units.fineSize(p, j))
                p.v[j] = bound;
        }
        for (int i = 0; i < nlp.m; i++) p.y[i] += step[nlp.n + i];
        progress.moved(move);
        return move < 1;
    }
}
