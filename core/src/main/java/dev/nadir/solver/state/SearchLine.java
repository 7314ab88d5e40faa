package dev.nadir.solver.state;

import dev.nadir.Line;
import org.jspecify.annotations.Nullable;

/** The line from the current iterate along a direction. Under bounds it is the projected path. */
final class SearchLine implements Line {
    private final Run run;
    private double[] d = {};
    private double startSlope;
    private double length;
    double firstTrial;

    @Nullable
    String failure;

    /** What is known of the step at which the trial point stands. */
    private double at;

    private boolean hasSlope;
    private double slope;
    private double moved;
    private double size;
    private int count;
    private double bestStep;
    private double bestChange;
    private double bestValue;
    private double bestNorm;
    private double[] product = {};
    private double[] free = {};

    SearchLine(Run run) {
        this.run = run;
    }

    /** Starts on a new direction, and returns the slope along it. */
    double aim(double[] direction) {
        d = direction;
        startSlope = run.vectors.dotAndSquare(d, run.here.reduced);
        length = run.vectors.root(run.vectors.second(), d);
        at = 0;
        count = 0;
        bestStep = 0;
        bestChange = 0;
        failure = null;
        return startSlope;
    }

    private void visit(double step, boolean withSlope) {
        EvaluatedPoint trial = run.trial;
        if (step == at && (hasSlope || !withSlope)) return;
        if (step != at) {
            at = Double.NaN;
            moved = Math.sqrt(run.vectors.move(run.here.x, step, d, trial.x));
            size = run.vectors.root(run.vectors.second(), trial.x);
            run.feasible.project(trial.x);
            if (run.feasible.restricts() || !(moved > 1e-140 && moved < 1e140)) moved = distance(trial.x, run.here.x);
            if (run.trials != null) run.trials.add(step);
        }
        // A first trial is usually taken, and then its gradient is needed anyway.
        hasSlope = withSlope || count++ == 0;
        trial.norm = Double.NaN;
        if (!Double.isFinite(size)) {
            trial.value = Double.NaN;
        } else if (hasSlope) {
            run.evaluateWithoutNorm(trial);
            slope = run.vectors.dotAndSquare(trial.reduced, onPath(trial));
            trial.norm = run.vectors.root(run.vectors.second(), trial.reduced);
            if (run.feasible.restricts()) slope = slopeOnPath(trial);
        } else {
            trial.value = run.f.value(trial.x);
        }
        at = step;
    }

    private static double distance(double[] a, double[] b) {
        double largest = 0;
        for (int j = 0; j < a.length; j++) largest = Math.max(largest, Math.abs(a[j] - b[j]));
        double sum = 0;
        for (int j = 0; j < a.length && largest > 0; j++) sum += (a[j] - b[j]) / largest * ((a[j] - b[j]) / largest);
        return largest * Math.sqrt(sum);
    }

    /** Returns the direction without the unknowns that have reached their bounds at the point. */
    private double[] onPath(EvaluatedPoint point) {
        if (!run.feasible.restricts()) return d;
        if (free.length == 0) free = new double[run.n];
        for (int j = 0; j < run.n; j++) free[j] = run.feasible.blocks(j, point.x[j], d[j]) ? 0 : d[j];
        return free;
    }

    private double slopeOnPath(EvaluatedPoint point) {
        double sum = 0;
        for (int j = 0; j < run.n; j++) sum += free[j] == 0 ? 0 : free[j] * point.gradient[j];
        return sum;
    }

    @Override
    public double change(double step) {
        if (step == 0) return 0;
        visit(step, false);
        double change = run.trial.value - run.here.value;
        if (Math.abs(change) <= run.band()) {
            visit(step, true);
            change = run.refined(
                    change, run.feasible.restricts() ? run.changeBySlopes() : step * (startSlope + slope) / 2);
        }
        if (!usable()) return Double.POSITIVE_INFINITY;
        if (change < bestChange) {
            bestChange = change;
            bestStep = step;
            bestValue = run.trial.value;
            bestNorm = run.trial.norm;
        }
        return change;
    }

    private boolean usable() {
        return hasSlope ? run.trial.finite() : Double.isFinite(run.trial.value);
    }

    @Override
    public double slope(double step) {
        if (step == 0) return startSlope;
        visit(step, true);
        return usable() ? slope : Double.NaN;
    }

    @Override
    public double curvature(double step) {
        if (step != 0) visit(step, true);
        EvaluatedPoint point = step == 0 ? run.here : run.trial;
        if (product.length == 0) product = new double[run.n];
        double[] along = onPath(point);
        run.f.hessianTimes(point.x, along, product);
        return run.vectors.dot(along, product);
    }

    /** Evaluates the step in full, and says whether it is within the domain. */
    boolean reach(double step) {
        visit(step, true);
        return usable();
    }

    /** Makes the step that was last reached the next iterate, unless it does not move x. */
    boolean take() {
        if (moved == 0) return false;
        run.history.recordCosine(-startSlope / length / run.here.norm);
        run.accept(at, moved, size);
        return true;
    }

    /** Keeps the best trial of a search that a limit cut short. */
    void salvage() {
        if (bestStep == 0) return;
        run.vectors.move(run.here.x, bestStep, d, run.trial.x);
        run.feasible.project(run.trial.x);
        run.best.offer(run.trial.x, bestValue, bestNorm);
    }

    @Override
    public double firstTrial() {
        return firstTrial;
    }

    @Override
    public double previousStep() {
        return run.step;
    }

    @Override
    public int iteration() {
        return run.iteration();
    }

    @Override
    public double length() {
        return length;
    }

    @Override
    public double distanceTo(double target) {
        return run.sign * (run.reported(run.here.value) - target);
    }

    @Override
    public boolean isQuadratic() {
        return run.f.form().quadratic() && !run.feasible.restricts();
    }

    @Override
    public double fail(String reason) {
        failure = reason;
        return bestStep;
    }
}
