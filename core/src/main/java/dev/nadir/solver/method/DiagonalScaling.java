package dev.nadir.solver.method;

import dev.nadir.Direction;
import dev.nadir.Scaling;
import dev.nadir.Step;
import dev.nadir.objective.algebra.SparsePlan;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.linear.SparseCholesky;
import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;

/** Runs another rule on z = D·x, with D² the Hessian's diagonal at the start, so that the diagonal becomes 1. */
final class DiagonalScaling implements Direction, Step {
    private final Run run;
    private final Direction rule;
    private final double[] scale;
    private final double[][] views;
    private boolean measured;

    DiagonalScaling(Run run, Direction rule) {
        this.run = run;
        this.rule = rule;
        scale = new double[run.n];
        views = new double[7][run.n];
    }

    static boolean isAskedFor(Settings settings) {
        return settings.get(Parameter.SCALING) == Scaling.DIAGONAL.ordinal();
    }

    @Override
    public void next(Step step, double[] direction) {
        if (!measured) measure();
        rule.next(this, direction);
        for (int j = 0; j < run.n; j++) direction[j] /= scale[j];
    }

    private void measure() {
        measured = true;
        SparsePlan plan = run.n > LocalModel.LARGEST ? run.f.sparseHessian().plan() : null;
        SparseCholesky sparse = plan == null ? null : new SparseCholesky(plan);
        if (sparse != null) sparse.fill(run.f.hessianProducts(run.here.x), views[0], views[1]);
        double[] axis = new double[run.n];
        for (int j = 0; j < run.n; j++) {
            axis[j] = 1;
            if (sparse == null) run.hessianTimes(run.here.x, axis, views[0]);
            axis[j] = 0;
            double root = Math.sqrt(Math.abs(sparse == null ? views[0][j] : sparse.diagonal(j)));
            scale[j] = root > 0 && Double.isFinite(root) ? root : 1;
        }
    }

    /** Points and directions scale with D, and gradients against it. */
    private double[] view(int slot, double[] v, boolean with) {
        for (int j = 0; j < run.n; j++) views[slot][j] = with ? v[j] * scale[j] : v[j] / scale[j];
        return views[slot];
    }

    @Override
    public boolean hasUnitStep() {
        return rule.hasUnitStep();
    }

    @Override
    public void restart() {
        rule.restart();
    }

    @Override
    public int iteration() {
        return run.iteration();
    }

    @Override
    public double[] point() {
        return view(0, run.point(), true);
    }

    @Override
    public double[] gradient() {
        return view(1, run.gradient(), false);
    }

    @Override
    public double[] previousPoint() {
        return view(2, run.previousPoint(), true);
    }

    @Override
    public double[] previousGradient() {
        return view(3, run.previousGradient(), false);
    }

    @Override
    public double[] previousDirection() {
        return view(4, run.previousDirection(), true);
    }

    @Override
    public void hessianTimes(double[] at, double[] v, double[] product) {
        run.hessianTimes(view(5, at, false), view(6, v, false), product);
        for (int j = 0; j < run.n; j++) product[j] /= scale[j];
    }

    @Override
    public void note(String text) {
        run.note(text);
    }
}
