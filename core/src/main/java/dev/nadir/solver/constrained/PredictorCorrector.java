package dev.nadir.solver.constrained;

import dev.nadir.solver.linear.Inertia;
import dev.nadir.solver.state.MethodUsed;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The interior point for linear rows and a convex quadratic f, after Mehrotra (1992). Newton's model is exact there but for the
 * products z·gap, so it needs no line search: a step aimed at μ = 0 shows how far μ can fall, and a second one corrects it.
 * The residuals fall at the rate of μ and no faster, which keeps x and y bounded where either has no interior.
 */
final class PredictorCorrector implements ConstrainedStepper {
    /** The active set is usually plain once the duality gap is this share of f, and the residuals of their first size. */
    private static final double NEAR = 1e-6;

    /** After a crossover that failed, the gap must fall by this factor. */
    private static final double NEARER = 1e-2;

    /** Where f is 0 at the minimum, this share of the first gap stands in for it. */
    private static final double OF_FIRST_GAP = 1e-8;

    /** Without a solution the steps die away. The method gives up after this number of them that have not halved its error. */
    private static final int PATIENCE = 12;

    private static final double LEAST_LEFT = 1e-24;

    /**
     * The δ and γ that make the matrix quasi-definite. They rise while the step's backward error is not small and, as far as
     * that does not slow the method, while rounding swamps a pivot.
     */
    private static final double LEAST_REGULARISATION = 1e-12;

    private static final double HARMLESS_REGULARISATION = 3e-9;
    private static final double MOST_REGULARISATION = 1e-5;
    private static final double ACCURATE = 1e-4;

    /** Each of Gondzio's corrections costs one solve. A third seldom lengthens the step. */
    private static final int RECENTRINGS = 2;

    private final Nlp nlp;
    private final Units units;
    private final KktMatrix matrix;
    private final Barrier barrier;
    private final NewtonStep newton;
    private final LinearStart start;
    private final KktPoint here;
    private final double[] residuals;
    private final double[] dualResiduals;
    private final double[] next;
    private double firstGap = Double.NaN;
    private double regularisation;

    /** The factorisation with which the step to μ = 0 was solved for at this point, if it was. */
    private long predicted = -1;

    /** The share of the first residuals that is left, and the share of that which the whole next step would keep. */
    private double left = 1;

    private double kept;

    /** The product of that share and the gap when it was last halved, and the steps since. */
    private double errorWhenHalved = Double.POSITIVE_INFINITY;

    private int slowSteps;
    private double offeredAt = Double.POSITIVE_INFINITY;
    private double length;

    /** Takes an evaluated point. */
    PredictorCorrector(Nlp nlp, Units units, KktMatrix matrix, KktPoint from) {
        this.nlp = nlp;
        this.units = units;
        this.matrix = matrix;
        here = new KktPoint(nlp).set(from);
        barrier = new Barrier(nlp, units, 0);
        newton = new NewtonStep(nlp, units, matrix, barrier);
        start = new LinearStart(nlp, units, matrix);
        residuals = new double[nlp.m];
        dualResiduals = new double[nlp.size];
        next = new double[nlp.size];
    }

    /** Runs a program that is part of another's work until it is near its solution, and returns nothing where it does not get there. */
    static Optional<ConstrainedStepper> near(Nlp program, double[] x) {
        KktMatrix matrix = program.matrix();
        KktPoint p = new KktPoint(program);
        for (int j = 0; j < program.n; j++) p.v[j] = program.nearest(j, x[j]);
        if (matrix == null || !program.evaluate(p) || !program.differentiate(p)) return Optional.empty();
        Units units = Units.atStart(program, p, true);
        units.measure(p);
        ConstrainedStepper method = new PredictorCorrector(program, units, matrix, p);
        Report report = Report.STEPPED;
        while (report == Report.STEPPED) report = method.step();
        return report == Report.NEAR ? Optional.of(method) : Optional.empty();
    }

    @Override
    public Report step() {
        if (Double.isNaN(firstGap) && !begin()) return Report.UNSUITED;
        double gap = barrier.dualityGap(here.v, newton.d, 0, 0);
        boolean near = left <= NEAR && gap <= NEAR * Math.max(Math.abs(here.f), OF_FIRST_GAP * firstGap);
        if (near && gap < NEARER * offeredAt) {
            offeredAt = gap;
            return Report.NEAR;
        }
        slowSteps = left * gap < errorWhenHalved / 2 ? 0 : slowSteps + 1;
        if (slowSteps == 0) errorWhenHalved = left * gap;
        if (slowSteps > PATIENCE || left <= LEAST_LEFT || !predict()) return Report.UNSUITED;
        correct(gap);
        return advance() ? Report.STEPPED : Report.UNSUITED;
    }

    private boolean begin() {
        if (!start.place(here)) return false;
        barrier.aim(units.f);
        barrier.centre(here.v);
        firstGap = barrier.count() * units.f;
        return true;
    }

    /** Solves for the step to μ = 0, and says whether there is one. */
    private boolean predict() {
        if (predicted == matrix.factorisations) return true;
        matrix.hessian(here, true);
        barrier.aim(0);
        Arrays.setAll(residuals, i -> nlp.residual(here, i));
        for (regularisation = Math.max(LEAST_REGULARISATION, regularisation / 10);
                regularisation <= MOST_REGULARISATION;
                regularisation *= 100) {
            Inertia inertia = newton.factorWith(here, regularisation, regularisation, true);
            if (inertia == null) return false;
            boolean swamped = inertia.positive() != nlp.n || inertia.zero() > 0;
            if ((swamped && regularisation < HARMLESS_REGULARISATION)
                    || !(newton.solve(here, true, residuals) <= ACCURATE)) continue;
            predicted = matrix.factorisations;
            return true;
        }
        return false;
    }

    /** Solves for the step that leaves the share σ of the gap, which is the cube of the share that the predicted one leaves. */
    private void correct(double gap) {
        if (gap == 0) return;
        double primal = barrier.longestStep(here.v, newton.d);
        double dual = barrier.longestDualStep(here.v, newton.d);
        double sigma =
                Math.max(1e-6, Math.min(0.9, Math.pow(barrier.dualityGap(here.v, newton.d, primal, dual) / gap, 3)));
        barrier.correct(here.v, newton.d, Math.min(primal, dual) < 0.1 ? primal * dual : 1);
        barrier.mu = sigma * gap / barrier.count();
        kept = Math.max(sigma, Math.min(0.9, sigma * gap / firstGap / left));
        barrier.dualSlopes(next);
        nlp.slopes(here, true, dualResiduals);
        Arrays.setAll(dualResiduals, k -> next[k] + (k < nlp.n ? dualResiduals[k] : -here.y[k - nlp.n]));
        for (int i = 0; i < nlp.m; i++) residuals[i] *= 1 - kept;
        double reach = solve();
        if (reach < Math.min(primal, dual) / 2) {
            barrier.aim(barrier.mu);
            reach = solve();
        }
        recentre(reach);
    }

    /** Corrects the step further, for as long as more of it can then be taken. */
    private void recentre(double firstReach) {
        double reach = firstReach;
        for (int count = 0; count < RECENTRINGS && reach < 0.9; count++) {
            List<double[]> parts = List.of(barrier.corrections, newton.d, newton.dy);
            List<double[]> saved = parts.stream().map(double[]::clone).toList();
            barrier.recentre(here.v, newton.d, Math.min(1, 1.5 * reach + 0.2));
            double further = solve();
            if (!(further > 1.01 * reach)) {
                for (int k = 0; k < parts.size(); k++)
                    System.arraycopy(saved.get(k), 0, parts.get(k), 0, saved.get(k).length);
                return;
            }
            reach = further;
        }
    }

    /** Solves with the barrier's present aim, and returns how much of the step can be taken. */
    private double solve() {
        barrier.slopes(here.v, newton.barrierSlopes);
        for (int k = 0; k < nlp.size; k++) newton.barrierSlopes[k] -= kept * dualResiduals[k];
        newton.solveWithSlopes(here, true, residuals);
        return Math.min(barrier.longestStep(here.v, newton.d), barrier.longestDualStep(here.v, newton.d));
    }

    /** Without a Hessian to tie them, the unknowns and the multipliers each go as far as they can. */
    private boolean advance() {
        predicted = -1;
        double primal = barrier.longestStep(here.v, newton.d);
        double ownDual = barrier.longestDualStep(here.v, newton.d);
        double both = Math.min(primal, ownDual);
        length = nlp.hasLinearObjective(here) ? primal : both;
        double dual = nlp.hasLinearObjective(here) ? ownDual : both;
        barrier.move(here.v, length, newton.d, next);
        barrier.update(here.v, newton.d, dual, next);
        System.arraycopy(next, 0, here.v, 0, nlp.size);
        for (int i = 0; i < nlp.m; i++) here.y[i] += dual * newton.dy[i];
        left *= 1 - both * (1 - kept);
        if (!nlp.evaluate(here)) return false;
        start.fitUnits(here);
        return true;
    }

    @Override
    public KktPoint point() {
        return here;
    }

    @Override
    public byte[] sides() {
        predict();
        return barrier.sides(here.v, newton.d);
    }

    @Override
    public Optional<MethodUsed> used() {
        return Optional.of(InteriorPoint.USED);
    }

    @Override
    public double gradientNorm() {
        return nlp.gradientNorm(here, units);
    }

    @Override
    public double length() {
        return length;
    }

    @Override
    public String note() {
        return "";
    }
}
