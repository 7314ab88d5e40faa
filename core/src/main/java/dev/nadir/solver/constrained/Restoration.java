package dev.nadir.solver.constrained;

import dev.nadir.solver.state.MethodUsed;
import dev.nadir.solver.state.Run;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Minimises the violation ½ Σ ((c − s)/unit)² within the bounds, by damped Newton steps on a barrier of its own. With
 * y = (c − s)/unit² that is the usual step with γ = 1 and no objective. At a minimum above 0, y proves the conflict.
 */
final class Restoration implements ConstrainedStepper {
    /** The violation is at its minimum once the barrier and a Newton step can change no more than this share of it. */
    private static final double SETTLED = 1e-12;

    /** A search on values leaves a slope of about the root of that. */
    private static final double LEVEL = 1e-4;

    /** No objective holds the unknowns, and far from their bounds they would lose the digits that show a minimum. */
    private static final double DAMPING = 0.3;

    private static final double ARMIJO = 1e-4;

    private final Nlp nlp;
    private final Units units;
    private final KktMatrix matrix;
    private final Barrier barrier;
    private final NewtonStep newton;
    private final Predicate<KktPoint> enough;
    private final double[] slopes;
    private final double[] none;
    private KktPoint here;
    private KktPoint next;

    /**
     * The shift, as a share of the violation. It shrinks while whole steps are taken, as in Levenberg and Marquardt's
     * method, down to {@link #SETTLED}. Any less would let rounding carry the point along directions that no row feels.
     */
    private double damping = 1e-1;

    private double length;

    /** Takes a point strictly within all bounds. It reports {@code RESTORED} once a point is good enough, or feasible. */
    Restoration(Nlp nlp, Units outer, KktMatrix matrix, KktPoint start, Predicate<KktPoint> enough) {
        this.nlp = nlp;
        this.matrix = matrix;
        this.enough = enough;
        units = outer.copy();
        units.f = 1;
        here = new KktPoint(nlp).set(start);
        next = new KktPoint(nlp);
        slopes = new double[nlp.n];
        none = new double[nlp.m];
        barrier = new Barrier(nlp, units, DAMPING);
        barrier.mu = 0.1 * squares(here) / Math.max(1, barrier.count());
        barrier.centre(here.v);
        newton = new NewtonStep(nlp, units, matrix, barrier);
    }

    /**
     * Puts each slack at its row's value, or a margin within the limits. A limit that is small beside the unit sets the
     * margin. A row that fails has its slack as far inside as it is outside, so that the first steps are not cut short.
     */
    static void placeSlacks(Nlp nlp, Units units, KktPoint p, double margin) {
        for (int i = 0, k = nlp.n; i < nlp.m; i++, k++) {
            double limit = Math.abs(p.c[i] - nlp.lower[k] < nlp.upper[k] - p.c[i] ? nlp.lower[k] : nlp.upper[k]);
            double unit = limit > 0 ? Math.min(units.of[k], Math.max(limit, 1e-4 * units.of[k])) : units.of[k];
            double reach = Math.max(unit, Math.abs(nlp.excess(p, i)) / margin);
            p.v[k] = nlp.isFree(k) ? 0 : Barrier.inside(nlp, k, p.c[i], reach, margin);
        }
    }

    private double squares(KktPoint p) {
        double sum = 0;
        for (int i = 0; i < nlp.m; i++) {
            double scaled = nlp.residual(p, i) / units.of[nlp.n + i];
            sum += scaled * scaled / 2;
        }
        return sum;
    }

    @Override
    public Report step() {
        double squares = squares(here);
        if (squares == 0 || (length > 0 && enough.test(here))) return Report.RESTORED;
        for (int i = 0, k = nlp.n; i < nlp.m; i++, k++) here.y[i] = nlp.residual(here, i) / units.of[k] / units.of[k];
        matrix.hessian(here, false);
        int bounds = Math.max(1, barrier.count());
        barrier.mu = Math.min(barrier.mu, squares / bounds);
        while (true) {
            if (!newton.factor(here, damping * squares, 1)) return Report.STUCK;
            newton.solve(here, false, none);
            double slope = slope();
            boolean flat = -slope <= Math.max(SETTLED * squares, 0.1 * barrier.mu);
            if (!flat && search(squares, slope)) return Report.STEPPED;
            if (barrier.mu * bounds <= SETTLED * squares && (!flat || damping <= SETTLED))
                return new Feasibility(nlp, units, here).holds()
                        ? Report.RESTORED
                        : isStationary(squares) ? Report.INFEASIBLE : Report.STUCK;
            barrier.mu = Math.max(0.1 * barrier.mu, 0.5 * SETTLED * squares / bounds);
            if (flat) damping = Math.max(damping / 100, SETTLED);
        }
    }

    /**
     * Says whether, for each unknown, the rows' gradients cancel, or vanish, or press on a bound. Linear rows keep their slopes however
     * far an unknown goes, so there a slope must be negligible over a much longer way.
     */
    private boolean isStationary(double squares) {
        double[] terms = nlp.reactionTerms(here, here.y);
        // A cone takes up the slopes that press on it, as a bound does.
        double[] slopes = Arrays.copyOf(this.slopes, nlp.n);
        barrier.cones.addDualSlopes(slopes);
        for (int j = 0; j < nlp.n; j++) {
            double room = Math.abs(here.x[j] - (slopes[j] > 0 ? nlp.lower[j] : nlp.upper[j]));
            double slope = Math.abs(slopes[j]);
            double reach = (nlp.hasLinearRows ? 1 / LEVEL : 1) * units.size(here, j);

            if (slope > LEVEL * terms[j] && slope * Math.min(room, reach) > LEVEL * squares) return false;
        }

        return true;
    }

    private double slope() {
        nlp.slopes(here, false, slopes);
        double slope = 0;
        for (int k = 0; k < nlp.size; k++) {
            double own = k < nlp.n ? slopes[k] : -here.y[k - nlp.n];
            if (!nlp.isFixed(k)) slope += (own + newton.barrierSlopes[k]) * newton.d[k];
        }
        return slope;
    }

    private boolean search(double squares, double slope) {
        double from = squares + barrier.value(here.v);
        double longest = barrier.longestStep(here.v, newton.d);
        for (double step = longest; -slope * step > 16 * Run.EPSILON * squares; step /= 2) {
            barrier.move(here.v, step, newton.d, next.v);
            boolean lower = nlp.evaluate(next) && squares(next) + barrier.value(next.v) < from + ARMIJO * step * slope;
            if (!lower || !nlp.differentiate(next)) continue;
            barrier.update(here.v, newton.d, barrier.longestDualStep(here.v, newton.d), next.v);
            damping = Math.max(
                    SETTLED,
                    step == longest
                            ? damping / 5
                            : Math.max(damping, newton.shift / squares) * Math.min(100, longest / step));
            KktPoint left = here;
            here = next;
            next = left;
            length = step;
            return true;
        }
        return false;
    }

    @Override
    public KktPoint point() {
        return here;
    }

    @Override
    public byte[] sides() {
        return new byte[nlp.size];
    }

    @Override
    public double length() {
        return length;
    }

    @Override
    public String note() {
        return "restoring feasibility";
    }

    @Override
    public Optional<MethodUsed> used() {
        return Optional.empty();
    }

    @Override
    public double gradientNorm() {
        return nlp.gradientNorm(here, units);
    }
}
