package dev.nadir.solver.constrained;

import dev.nadir.solver.method.InteriorPointMethod;
import dev.nadir.solver.state.MethodUsed;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A primal-dual barrier method with a filter line search, after Wächter and Biegler, <i>On the implementation of an
 * interior-point filter line-search algorithm for large-scale nonlinear programming</i> (2006).
 */
final class InteriorPoint implements ConstrainedStepper {
    static final MethodUsed USED =
            MethodUsed.named(InteriorPointMethod.METHOD.name()).because("there are constraints");

    /** A barrier problem is solved once its error is within this multiple of μ. */
    private static final double SOLVED = 10;

    /** From this μ on, in units of f, the active set is usually plain. */
    private static final double NEAR = 1e-5;

    private static final double DAMPING = 1e-3;
    private static final double LEAST_MU = 1e-16;
    private static final int PATIENCE = 15;
    private static final int CRAWL = 10;

    /** The γ for rows that contradict each other to first order. */
    private static final double SLACKNESS = 1e-8;

    /** A larger backward error than this shows such rows. */
    private static final double CONSISTENT = 1e-6;

    /** An estimate of the multipliers beyond this, in natural units, comes of nearly dependent rows. */
    private static final double PLAUSIBLE = 1e3;

    private final Nlp nlp;
    private final Units units;
    private final KktMatrix matrix;
    private final Barrier barrier;
    private final NewtonStep newton;
    private final FilterSearch search;
    private final double[] slopes;
    private final double[] dualSlopes;
    private KktPoint here;
    private KktPoint next;
    private @Nullable Restoration restoration;
    private boolean offered;

    /** The steps in a row that have changed nothing beyond rounding. */
    private int idle;

    /** The steps in a row that the search has cut to a small part. After enough of them, restoration takes over. */
    private int crawl;

    private int stepsAtMu;

    private double length;
    private String note = "";

    /** Takes an evaluated point strictly within the bounds of the unknowns, and the first μ in units of f. */
    InteriorPoint(Nlp nlp, Units units, KktMatrix matrix, KktPoint start, double mu, double margin) {
        this.nlp = nlp;
        this.units = units;
        this.matrix = matrix;
        here = new KktPoint(nlp).set(start);
        next = new KktPoint(nlp);
        slopes = new double[nlp.n];
        dualSlopes = new double[nlp.size];
        Restoration.placeSlacks(nlp, units, here, margin);
        barrier = new Barrier(nlp, units, DAMPING);
        barrier.mu = mu * units.f;
        newton = new NewtonStep(nlp, units, matrix, barrier);
        search = new FilterSearch(nlp, units, barrier, newton, here);
        restart();
    }

    @Override
    public Report step() {
        if (restoration != null) return restore(restoration);
        boolean moved = length > 0;
        while (idle >= 2 || (moved && error() <= SOLVED * barrier.mu / units.f)) {
            double mu = barrier.mu / units.f;
            if (mu <= LEAST_MU) return Report.STUCK;
            if (mu <= NEAR && !offered) {
                offered = true;
                return Report.NEAR;
            }
            barrier.mu = units.f * Math.min(0.2 * mu, Math.pow(mu, 1.5));
            search.filter.clear();
            idle = 0;
            stepsAtMu = 0;
        }
        offered = false;
        return newtonStep();
    }

    @Override
    public boolean isSlow() {
        if (restoration != null || stepsAtMu < PATIENCE) return false;
        stepsAtMu = 0;
        return true;
    }

    private Report newtonStep() {
        stepsAtMu++;
        matrix.hessian(here, true);
        double[] residuals = search.residuals(here);
        if (crawl >= CRAWL && !search.isFeasible(here)) return failed();
        if (!newton.factor(here, 0, 0)) return failed();
        boolean consistent = newton.solve(here, true, residuals) <= CONSISTENT;
        if (!consistent) {
            if (!newton.factor(here, 0, SLACKNESS)) return failed();
            newton.solve(here, true, residuals);
        }
        length = search.step(here, next);
        if (length == 0) return failed();
        for (int i = 0; i < nlp.m; i++) next.y[i] = here.y[i] + length * newton.dy[i];
        barrier.update(here.v, newton.d, barrier.longestDualStep(here.v, newton.d), next.v);
        KktPoint left = here;
        here = next;
        next = left;
        // The part of dy that γ has absorbed is large, and means nothing.
        if (!consistent) estimateMultipliers();
        crawl = search.cut > 10 ? crawl + 1 : 0;
        idle = search.idle ? idle + 1 : 0;
        note = newton.shift > 0 ? "Hessian shifted" : "";
        return Report.STEPPED;
    }

    private Report failed() {
        double theta = search.theta(here);
        if (search.isFeasible(here)) return Report.STUCK;
        search.filter.bar();
        restoration =
                new Restoration(nlp, units, matrix, here, p -> search.theta(p) <= 0.3 * theta && search.allows(p));
        return restore(restoration);
    }

    private Report restore(Restoration phase) {
        Report report = phase.step();
        here.set(phase.point());
        length = phase.length();
        note = phase.note();
        if (report != Report.RESTORED) return report;
        // A point that is as feasible as can be is taken even if the filter has seen a better one.
        if (!search.allows(here)) search.filter.clear();
        restoration = null;
        restart();
        return phase.length() > 0 ? newtonStep() : Report.STUCK;
    }

    private void restart() {
        crawl = 0;
        barrier.centre(here.v);
        estimateMultipliers();
        barrier.support(here);
    }

    /** Sets y to the least-squares solution of ∇L = 0. */
    private void estimateMultipliers() {
        int n = nlp.n;
        double[] side = new double[nlp.size];
        barrier.dualSlopes(dualSlopes);
        barrier.curvatures(here.v, side);
        for (int k = 0; k < nlp.size; k++) {
            double size = k < n ? units.size(here, k) : units.of[k];
            double weight = units.f / size / size + side[k];
            if (k < n) matrix.diagonal[k] = nlp.isFixed(k) ? KktMatrix.ABSENT : weight;
            else matrix.diagonal[k] = nlp.isFree(k) ? KktMatrix.ABSENT : nlp.isFixed(k) ? 0 : 1 / weight;
            side[k] = k < n ? -(here.gradient[k] + dualSlopes[k]) : -dualSlopes[k] / weight;
        }
        // Any solution will do, so no pivot need be doubted.
        boolean solved =
                nlp.m > 0 && matrix.factor(here.jacobian, false, true) != null && matrix.solve(side) <= CONSISTENT;
        for (int k = n; k < nlp.size; k++)
            solved &= Math.abs(side[k]) * units.of[k] <= PLAUSIBLE * nlp.size * nlp.size * units.f;
        for (int i = 0, k = n; i < nlp.m; i++, k++) {
            boolean fits = solved && (nlp.isFixed(k) || Double.isFinite(side[k] > 0 ? nlp.upper[k] : nlp.lower[k]));
            here.y[i] = fits ? side[k] : dualSlopes[k];
        }
    }

    /** Returns the error of the barrier problem in natural units. Large multipliers are held to a share of their size. */
    private double error() {
        int n = nlp.n;
        nlp.slopes(here, true, slopes);
        barrier.dualSlopes(dualSlopes);
        double dual = 0;
        double primal = 0;
        double multipliers = 0;
        for (int j = 0; j < n; j++) {
            if (!nlp.isFixed(j)) dual = Math.max(dual, Math.abs(slopes[j] + dualSlopes[j]) * units.size(here, j));
        }
        for (int i = 0, k = n; i < nlp.m; i++, k++) {
            if (!nlp.isFixed(k)) dual = Math.max(dual, Math.abs(dualSlopes[k] - here.y[i]) * units.of[k]);
            primal = Math.max(primal, Math.abs(search.residual(here, i)) / units.of[k]);
            multipliers += Math.abs(here.y[i]) * units.of[k];
        }
        dual /= Math.max(units.f, multipliers / Math.max(1, nlp.m) / 100);
        return Math.max(Math.max(dual, primal), barrier.offCentre(here.v) / units.f);
    }

    @Override
    public KktPoint point() {
        return here;
    }

    @Override
    public byte[] sides() {
        double mu = barrier.mu;
        matrix.hessian(here, true);
        barrier.mu = 0;
        if (newton.factor(here, 0, 0)) newton.solve(here, true, search.residuals(here));
        barrier.mu = mu;
        return barrier.sides(here.v, newton.d);
    }

    @Override
    public double length() {
        return length;
    }

    @Override
    public String note() {
        return note;
    }

    @Override
    public Optional<MethodUsed> used() {
        return Optional.of(USED);
    }

    @Override
    public double gradientNorm() {
        return nlp.gradientNorm(here, units, barrier.cones::addDualSlopes);
    }
}
