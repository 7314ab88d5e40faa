package dev.nadir.solver.state;

import dev.nadir.Evaluations;
import dev.nadir.Step;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Heap;
import dev.nadir.objective.MatrixRows;
import dev.nadir.objective.algebra.Vectors;
import dev.nadir.solver.feasible.FeasibleSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The state of one solve, on which a {@link Stepper} works. */
public final class Run implements Step {
    public static final double EPSILON = Math.ulp(1.0);

    /** The nanoseconds of a gradient over some 100,000 rows. */
    private static final double MANY_ROWS = 4e5;

    /** The nanoseconds from which a Hessian is worth keeping over a tiny move. */
    private static final double DEAR_HESSIAN = 5e6;

    /** The share of the unknowns by which they may move while a Hessian keeps about nine digits. */
    private static final double SAME_POINT = 1e-9;

    /** The objective, which counts the evaluations, and the constraints as they are stated. */
    public final CountedObjective objective;

    public final Constraints constraints;
    public final FeasibleSet bounds;

    /** What methods and tests work on: the objective within its bounds or, where rows are held, along those. */
    public CountedObjective f;

    public FeasibleSet feasible;

    /** The rows' multipliers, as they were last worked out. */
    public double[] multipliers = {};

    public final int n;
    public final Vectors vectors;
    public final Options options;

    /** The weights μ, where the method treats Σ μⱼ|xⱼ| apart. */
    public double @Nullable [] penalty;

    /** −1 where the user maximises. */
    public final double sign;

    public final double[] start;

    /** f at the start, once the loop has begun. */
    public double startValue = Double.NaN;

    public EvaluatedPoint here;
    public EvaluatedPoint trial;
    public EvaluatedPoint before;

    /** The direction, the step along it and the distance moved, for the last step. */
    double[] direction;

    public double step;
    public double moved;
    public double size;
    public String note = "";

    /** The steps that the last search tried, while someone observes. */
    public @Nullable List<Double> trials;

    final History history = new History();
    public final BestPoint best = new BestPoint();
    private int iteration;
    private long stamps;
    private double measuredNoise;
    private long noiseStamp = -1;
    private double[] noise = {};
    private double[] hessian = {};
    private long hessianStamp = -1;
    private double[] hessianPoint = {};
    private @Nullable LocalModel model;
    private double[] maskedGradient = {};

    /** Makes a run with no constraints. */
    public Run(
            CountedObjective f,
            double sign,
            double[] start,
            FeasibleSet bounds,
            double @Nullable [] penalty,
            Options options) {
        this(f, MatrixRows.NONE, sign, start, bounds, penalty, options);
    }

    /** The start is within the bounds, and is not changed. */
    public Run(
            CountedObjective f,
            Constraints constraints,
            double sign,
            double[] start,
            FeasibleSet bounds,
            double @Nullable [] penalty,
            Options options) {
        this.objective = f;
        this.constraints = constraints;
        this.bounds = bounds;
        this.f = f;
        this.n = f.n;
        this.sign = sign;
        this.start = start;
        this.feasible = bounds;
        this.penalty = penalty;
        this.options = options;
        vectors = f.vectors(options.threads());
        boolean constrained = bounds.restricts() || penalty != null || constraints.size() > 0;
        here = new EvaluatedPoint(n, constrained);
        trial = new EvaluatedPoint(n, constrained);
        before = new EvaluatedPoint(n, constrained);
        direction = new double[n];
        System.arraycopy(start, 0, here.x, 0, n);
        here.value = Double.NaN;
        here.norm = Double.NaN;
    }

    /** Fills a point from its x. */
    public void evaluate(EvaluatedPoint point) {
        evaluateWithoutNorm(point);
        point.norm = vectors.norm(point.reduced);
        if (Double.isFinite(point.value) && !point.finite() && f.diagnosis().guardInfinities()) evaluate(point);
    }

    void evaluateWithoutNorm(EvaluatedPoint point) {
        point.value = f.gradient(point.x, point.gradient);
        point.stamp = ++stamps;
        boolean bounded = feasible.restricts();
        point.feasible = true;
        point.testable = true;
        if (!bounded && penalty == null && constraints.size() == 0) return;
        for (int j = 0; j < n; j++) {
            double g = point.gradient[j];
            double pull = penalty != null && point.x[j] == 0 ? penalty[j] : 0;
            point.held[j] = (bounded && (feasible.blocks(j, point.x[j], -g) || feasible.isFixed(j)))
                    || (pull > 0 && Math.abs(g) <= pull);
            point.reduced[j] = point.held[j] ? 0 : g - Math.copySign(pull, g);
        }
    }

    /** Moves the trial's x within the bounds, evaluates it, and returns the change of f: +∞ outside the domain. */
    public double tryTrial() {
        feasible.project(trial.x);
        evaluate(trial);
        if (!trial.finite()) return Double.POSITIVE_INFINITY;
        double change = trial.value - here.value;
        return Math.abs(change) > band() ? change : refined(change, changeBySlopes());
    }

    /** Tries the trial as a point that must meet every constraint, and not only those that the run holds. */
    public double tryFeasibleTrial() {
        if (feasible.admit(trial.x)) return tryTrial();
        trial.value = Double.NaN;
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the change of f from here to the trial by the trapezoid rule. */
    double changeBySlopes() {
        double bySlopes = 0;
        for (int j = 0; j < n; j++) {
            if (trial.x[j] == here.x[j]) continue;
            double slope = (trial.gradient[j] + here.gradient[j]) / 2;
            if (penalty != null) {
                // The penalty's own change is exact, where its slope jumps.
                slope -= penalty[j] * (Math.signum(trial.x[j]) + Math.signum(here.x[j])) / 2;
                bySlopes += penalty[j] * (Math.abs(trial.x[j]) - Math.abs(here.x[j]));
            }
            bySlopes += slope * (trial.x[j] - here.x[j]);
        }
        return bySlopes;
    }

    /** Prefers the trapezoid rule on the slopes to a difference of values that is mere rounding. */
    double refined(double change, double bySlopes) {
        return Math.abs(bySlopes) <= 2 * band() ? bySlopes : change;
    }

    /** Returns how far two values of f near here can differ by rounding alone. */
    public double band() {
        return EPSILON * Math.max(64 * Math.abs(here.value), 2 * measuredNoise);
    }

    /** Returns bounds on the rounding of the gradient at a point, over ε. */
    public double[] noise(EvaluatedPoint point) {
        if (noiseStamp != point.stamp) {
            if (noise.length == 0) noise = new double[n];
            double ofValue = f.rounding(point.x, noise);
            if (Double.isNaN(ofValue + vectors.norm(noise)) && f.diagnosis().guardInfinities())
                ofValue = f.rounding(point.x, noise);
            if (point.stamp == here.stamp) measuredNoise = Double.isFinite(ofValue) ? ofValue : 0;
            for (int j = 0; j < n; j++) noise[j] = Double.isFinite(noise[j]) ? noise[j] : 0;
            noiseStamp = point.stamp;
        }
        return noise;
    }

    /** Measures the rounding of f here, and says whether it is much more than was assumed. */
    public boolean widenBand() {
        double assumed = band();
        noise(here);
        return band() > 2 * assumed;
    }

    /** Returns the dense Hessian at a point. It is the same array at every call. */
    public double[] hessian(EvaluatedPoint point) {
        if (hessian.length == 0) {
            Heap.requireDense("a dense Hessian of " + n + " unknowns", n, 5, "use lbfgs or newtonCg");
            hessian = new double[n * n];
        }
        if (hessianStamp != point.stamp && !hessianStillServes(point.x)) {
            hessianStamp = -1;
            f.hessian(point.x, hessian);
            if (isUndefined(hessian) && f.diagnosis().guardInfinities()) f.hessian(point.x, hessian);
            hessianStamp = point.stamp;
            if (f.hessianCost() > DEAR_HESSIAN && !f.form().hasKinks()) hessianPoint = point.x.clone();
        }
        return hessian;
    }

    /**
     * The last steps of a run change only the last digits, and the stopping test looks at each. A dear Hessian is kept while no
     * unknown has moved by more than {@link #SAME_POINT} of their mean size, in the units that give it a unit diagonal.
     */
    private boolean hessianStillServes(double[] x) {
        if (hessianStamp < 0 || hessianPoint.length == 0) return false;
        double furthest = 0;
        double total = 0;
        for (int j = 0; j < n; j++) {
            double unit = Math.sqrt(hessian[j * n + j]);
            if (!(unit > 0 && Double.isFinite(unit))) return false;
            furthest = Math.max(furthest, unit * Math.abs(x[j] - hessianPoint[j]));
            total += unit * Math.abs(x[j]);
        }
        return furthest <= SAME_POINT * total / n;
    }

    private static boolean isUndefined(double[] matrix) {
        for (double entry : matrix) {
            if (Double.isNaN(entry)) return true;
        }
        return false;
    }

    public LocalModel model(EvaluatedPoint point) {
        if (model == null) model = new LocalModel(n);
        return model.at(point, hessian(point));
    }

    /** Returns about how many nanoseconds the evaluations so far have cost. */
    public double spent() {
        Evaluations count = objective.evaluations();
        return (count.f() + 2.0 * count.hessianVector()) * f.cost()
                + count.hessian() * Math.min(f.hessianCost(), 100 * f.cost());
    }

    /**
     * Says whether the run is better off without the exact Hessian: no stopping test needs it, and f is a smooth sum over so many
     * rows that the passes over them are all that counts. L-BFGS then reads the rows about as often as Newton's method would, and
     * one program is compiled in place of two.
     */
    public boolean sparesHessian() {
        return f.cost() > MANY_ROWS
                && f.hessianCost() > f.cost()
                && !options.usesDefaultTest()
                && !feasible.restricts()
                && !f.form().hasKinks()
                && !f.form().quadratic();
    }

    /** Makes the evaluated trial the next iterate, where no line search led to it. */
    public void accept(double stepLength) {
        vectors.combine(1, trial.x, -1, here.x, direction);
        accept(stepLength, vectors.norm(direction), vectors.norm(trial.x));
    }

    void accept(double stepLength, double distance, double newSize) {
        if (trial.value < here.value - 1e3 * band()) measuredNoise = 0;
        if (here.testable) best.leave(here, trial.testable ? trial.value - band() : Double.POSITIVE_INFINITY);
        EvaluatedPoint spare = before;
        before = here;
        here = trial;
        trial = spare;
        step = stepLength;
        moved = distance;
        size = newSize;
        iteration++;
        history.record(stepLength, distance, newSize);
    }

    /** Takes back the last step, which has led outside the constraints. */
    public void retract(double earlierMove, double earlierStep) {
        EvaluatedPoint outside = here;
        here = before;
        before = outside;
        iteration--;
        history.interrupted = true;
        moved = earlierMove;
        step = earlierStep;
        size = vectors.norm(here.x);
    }

    /** Goes on with another function and feasible set, as rows are held or let go. No point has been evaluated for them. */
    public void confine(CountedObjective along, FeasibleSet within) {
        f = along;
        feasible = within;
        hessianStamp = -1;
        measuredNoise = 0;
    }

    /** Sets the trial to an iterate of a method for constraints, given the norm of the Lagrangian's gradient there. */
    public void setTrial(double[] x, double value, double norm, boolean isFeasible) {
        System.arraycopy(x, 0, trial.x, 0, n);
        trial.value = value;
        trial.norm = norm;
        trial.feasible = isFeasible;
        trial.testable = false;
        trial.stamp = ++stamps;
        history.interrupted = true;
    }

    /** Puts the evaluated trial in the place of the current iterate, with no step counted. */
    public void adoptTrial() {
        if (here.testable && !trial.testable) best.leave(here, Double.POSITIVE_INFINITY);
        EvaluatedPoint spare = here;
        here = trial;
        trial = spare;
    }

    public History history() {
        return history;
    }

    /** Returns the objective as the user sees it. */
    public double reported(double value) {
        return f.reported(sign, value);
    }

    @Override
    public int iteration() {
        return iteration;
    }

    @Override
    public double[] point() {
        return here.x;
    }

    @Override
    public double[] gradient() {
        return here.reduced;
    }

    @Override
    public double[] previousPoint() {
        return before.x;
    }

    /** Under bounds, it is 0 where they hold now, so that a change of gradient concerns the free unknowns alone. */
    @Override
    public double[] previousGradient() {
        if (!feasible.restricts()) return before.gradient;
        if (maskedGradient.length == 0) maskedGradient = new double[n];
        for (int j = 0; j < n; j++) maskedGradient[j] = here.held[j] ? 0 : before.gradient[j];
        return maskedGradient;
    }

    @Override
    public double[] previousDirection() {
        return direction;
    }

    @Override
    public void hessianTimes(double[] at, double[] v, double[] product) {
        f.hessianTimes(at, v, product);
    }

    @Override
    public void note(String text) {
        if (!note.contains(text)) note = note.isEmpty() ? text : note + "; " + text;
    }
}
