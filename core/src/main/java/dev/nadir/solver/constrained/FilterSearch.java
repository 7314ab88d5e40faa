package dev.nadir.solver.constrained;

import dev.nadir.solver.state.Run;
import java.util.Arrays;

/** Backtracks along a Newton step until the filter accepts a trial, with second-order corrections of the first. */
final class FilterSearch {
    private static final int MOST_CORRECTIONS = 4;

    /**
     * Where some bounds or limits can never be slack, a barrier problem has no solution, and its multipliers grow without end. So the
     * rows keep this share of their first residuals, which falls with μ. That leaves an interior, between the start and the feasible
     * set, in which no multiplier exceeds its first size by more than the reciprocal.
     */
    private static final double RELAXED = 1e-2;

    final Filter filter;

    /** Whether the last step changed neither θ nor φ beyond their rounding. */
    boolean idle;

    /** The factor by which the last search shortened its first trial. */
    double cut;

    private final Nlp nlp;
    private final Units units;
    private final Barrier barrier;
    private final NewtonStep newton;
    private final double[] residuals;

    /** The amount by which each row is relaxed, over μ. */
    private final double[] relaxation;

    FilterSearch(Nlp nlp, Units units, Barrier barrier, NewtonStep newton, KktPoint start) {
        this.nlp = nlp;
        this.units = units;
        this.barrier = barrier;
        this.newton = newton;
        residuals = new double[nlp.m];
        relaxation = new double[nlp.m];
        Arrays.setAll(relaxation, i -> RELAXED * nlp.residual(start, i) / barrier.mu);
        filter = new Filter(theta(start));
    }

    /** Returns c − s for a row, less its relaxation. */
    double residual(KktPoint p, int i) {
        return nlp.residual(p, i) - barrier.mu * relaxation[i];
    }

    /** Returns the residuals, in an array that the next call overwrites. */
    double[] residuals(KktPoint p) {
        for (int i = 0; i < nlp.m; i++) residuals[i] = residual(p, i);
        return residuals;
    }

    double theta(KktPoint p) {
        double sum = 0;
        for (int i = 0; i < nlp.m; i++) sum += Math.abs(residual(p, i)) / units.of[nlp.n + i];
        return sum;
    }

    boolean isFeasible(KktPoint p) {
        return theta(p) <= 1e3 * thetaNoise(p);
    }

    private double thetaNoise(KktPoint p) {
        double sum = 0;
        for (int i = 0; i < nlp.m; i++) {
            if (nlp.isFree(nlp.n + i)) continue;
            double terms = Math.abs(p.c[i]);
            for (int e = nlp.starts[i]; e < nlp.starts[i + 1]; e++) {
                if (!nlp.isFixed(nlp.columns[e])) terms += Math.abs(p.jacobian[e] * p.x[nlp.columns[e]]);
            }
            sum += terms / units.of[nlp.n + i];
        }
        return 2 * Run.EPSILON * sum;
    }

    private Filter.Merit merit(KktPoint p) {
        return new Filter.Merit(theta(p), (p.f + barrier.value(p.v)) / units.f);
    }

    boolean allows(KktPoint p) {
        return filter.allows(merit(p));
    }

    /** Leaves the accepted point in {@code trial}, and returns the step; 0 where there is none. The Newton step may be replaced. */
    double step(KktPoint here, KktPoint trial) {
        Filter.Merit from = merit(here);
        double slope = 0;
        double terms = Math.abs(here.f) + Math.abs(from.phi()) * units.f;
        for (int k = 0; k < nlp.size; k++) {
            if (nlp.isFixed(k)) continue;
            double own = k < nlp.n ? here.gradient[k] : 0;
            slope += (own + newton.barrierSlopes[k]) * newton.d[k];
            terms += Math.abs(own * here.v[k]) + Math.abs(newton.barrierSlopes[k] * here.v[k]);
        }
        Filter.Merit noise = new Filter.Merit(thetaNoise(here), 10 * Run.EPSILON * terms / units.f);
        filter.begin(from, slope / units.f, noise);
        boolean negligible = newton.isRounding(here);
        double longest = barrier.longestStep(here.v, newton.d);
        for (double step = longest; step == longest || step >= filter.shortestStep(); step /= 2) {
            if (!(step > 0)) return 0;
            if (!moved(here, step, trial)) continue;
            Filter.Merit there = merit(trial);
            double taken = step;
            if (!negligible && !filter.accepts(there, step)) {
                taken = step == longest && there.theta() >= from.theta() ? corrected(here, step, trial) : 0;
                if (taken == 0) continue;
                there = merit(trial);
            }
            if (!nlp.differentiate(trial)) continue;
            filter.passed(there, step);
            cut = longest / step;
            idle = negligible
                    || (Math.abs(there.phi() - from.phi()) <= noise.phi() && there.theta() <= 10 * noise.theta());
            return taken;
        }
        return 0;
    }

    private boolean moved(KktPoint here, double step, KktPoint trial) {
        barrier.move(here.v, step, newton.d, trial.v);
        if (!nlp.evaluate(trial)) return false;
        // A row that is further within its one limit than its slack is better in both θ and φ with the slack there.
        for (int i = 0, k = nlp.n; i < nlp.m; i++, k++) {
            double relaxed = trial.c[i] - barrier.mu * relaxation[i];
            if (relaxed > trial.v[k] ? Double.isInfinite(nlp.upper[k]) : Double.isInfinite(nlp.lower[k]))
                trial.v[k] = nlp.isFree(k) ? 0 : relaxed;
        }
        return true;
    }

    /** Aims the step at what the curvature of the rows has added. Returns the step that passed, or else 0 with the plain one restored. */
    private double corrected(KktPoint here, double first, KktPoint trial) {
        double[] aim = residuals(here).clone();
        double step = first;
        double theta = theta(trial);
        if (theta == 0) return 0;
        double[] plain = newton.d.clone();
        double[] plainDual = newton.dy.clone();
        for (int count = 0; count < MOST_CORRECTIONS; count++) {
            for (int i = 0; i < nlp.m; i++) aim[i] = step * aim[i] + residual(trial, i);
            newton.solve(here, true, aim);
            step = barrier.longestStep(here.v, newton.d);
            if (!moved(here, step, trial)) break;
            Filter.Merit there = merit(trial);
            if (filter.accepts(there, first)) return step;
            if (!(there.theta() <= 0.99 * theta)) break;
            theta = there.theta();
        }
        System.arraycopy(plain, 0, newton.d, 0, plain.length);
        System.arraycopy(plainDual, 0, newton.dy, 0, plainDual.length);
        return 0;
    }
}
