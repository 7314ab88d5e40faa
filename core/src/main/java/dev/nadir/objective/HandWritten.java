package dev.nadir.objective;

import dev.nadir.Objective;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * A caller's own function. What it does not give is estimated by differences, never outside the bounds. Every call of it
 * is counted, and limited, as an evaluation.
 */
public final class HandWritten extends Landscape {
    private static final double EPSILON = Math.ulp(1.0);

    /** Central differences lose least at a step of about the cube root of ε. */
    private static final double STEP = 6e-6;

    /** An unknown near 0 is stepped as if it were this share of its start, or of 1. */
    private static final double OF_START = 1e-3;

    private final Objective objective;
    private final double sign;
    private final double[] lower;
    private final double[] upper;
    private final double[] start;
    private final double[] near;
    private final double[] first;
    private final double[] second;

    /** A function that has no gradient. Called as an {@link Objective}, it leaves the gradient alone. */
    public record ValueOnly(ToDoubleFunction<double[]> function) implements Objective {
        @Override
        public double evaluate(double[] x, double[] gradient) {
            return function.applyAsDouble(x);
        }
    }

    /** The sign is −1 to maximise. */
    public HandWritten(Objective objective, double sign, double[] start, double[] lower, double[] upper) {
        super(start.length);
        this.objective = objective;
        this.sign = sign;
        this.start = start;
        this.lower = lower;
        this.upper = upper;
        near = new double[n];
        first = new double[n];
        second = new double[n];
    }

    @Override
    double computeValue(double[] x) {
        return call(x, new double[n]);
    }

    @Override
    double computeGradient(double[] x, double[] g) {
        double value = call(x, g);
        if (objective instanceof ValueOnly && Double.isFinite(value)) differences(x, value, g);
        return value;
    }

    private double call(double[] x, double[] g) {
        Arrays.fill(g, 0);
        double value = objective.evaluate(x, g);
        for (int j = 0; j < n && sign < 0; j++) g[j] = -g[j];
        return sign * value;
    }

    private void differences(double[] x, double value, double[] g) {
        double[] moved = x.clone();
        for (int j = 0; j < n; j++) {
            double step = STEP * Math.max(Math.abs(x[j]), start[j] == 0 ? 1 : Math.min(Math.abs(start[j]), 1e3 * length(x, j)));
            double[] places = {Math.min(upper[j], x[j] + step), Math.max(lower[j], x[j] - step)};
            double[] values = {value, value};
            for (int side = 0; side < 2; side++) {
                moved[j] = places[side];
                double there = places[side] == x[j] ? value : value(moved);
                // At the edge of the domain, one side has to do.
                if (Double.isFinite(there)) values[side] = there;
                else places[side] = x[j];
            }
            moved[j] = x[j];
            g[j] = places[0] == places[1] ? 0 : (values[0] - values[1]) / (places[0] - places[1]);
        }
    }

    private double length(double[] x, int j) {
        return Math.max(Math.abs(x[j]), OF_START * (start[j] == 0 ? 1 : Math.abs(start[j])));
    }

    @Override
    void computeProduct(double[] x, double[] v, double[] out) {
        Arrays.fill(out, 0);
        if (objective instanceof Objective.WithHessian exact) {
            exact.hessianTimes(x, v, out);
            for (int j = 0; j < n; j++) out[j] *= sign;
            return;
        }
        double step = Double.POSITIVE_INFINITY;
        double[] room = {step, step};
        for (int j = 0; j < n; j++) {
            if (v[j] == 0) continue;
            // A gradient from differences is noisier, and needs a longer step.
            step = Math.min(step, (objective instanceof ValueOnly ? 1e-3 : 1e-5) * length(x, j) / Math.abs(v[j]));
            room[v[j] > 0 ? 0 : 1] = Math.min(room[v[j] > 0 ? 0 : 1], (upper[j] - x[j]) / Math.abs(v[j]));
            room[v[j] > 0 ? 1 : 0] = Math.min(room[v[j] > 0 ? 1 : 0], (x[j] - lower[j]) / Math.abs(v[j]));
        }
        double ahead = Math.min(step, room[0]);
        double behind = Math.min(step, room[1]);
        if (!(ahead + behind > 0 && Double.isFinite(step))) return;
        gradient(shifted(x, ahead, v), first);
        gradient(shifted(x, -behind, v), second);
        for (int j = 0; j < n; j++) out[j] = (first[j] - second[j]) / (ahead + behind);
    }

    private double[] shifted(double[] x, double step, double[] v) {
        for (int j = 0; j < n; j++) near[j] = Math.max(lower[j], Math.min(upper[j], x[j] + step * v[j]));
        return near;
    }

    /** Moves each unknown by a few units in its last place, and sees how much the results move. */
    @Override
    public double rounding(double[] x, double[] bounds) {
        double value = gradient(x, second);
        double valueBound = Math.abs(value);
        for (int j = 0; j < n; j++) bounds[j] = Math.abs(second[j]);
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 4; trial++) {
            for (int j = 0; j < n; j++)
                near[j] = x[j] * (1 + 2 * random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
            valueBound = Math.max(valueBound, Math.abs(gradient(shifted(x, EPSILON, near), first) - value) / EPSILON);
            for (int j = 0; j < n; j++) bounds[j] = Math.max(bounds[j], Math.abs(first[j] - second[j]) / EPSILON);
        }
        for (int j = 0; j < n && objective instanceof ValueOnly; j++)
            bounds[j] = Math.max(bounds[j], valueBound / (STEP * Math.max(Math.abs(x[j]), start[j] == 0 ? 1 : Math.abs(start[j]))));
        return valueBound;
    }

    @Override
    public Optional<String> wrongGradient(double[] x, double value, double[] gradient) {
        if (objective instanceof ValueOnly) return Optional.empty();
        double[] lengths = new double[n];
        Arrays.setAll(lengths, j -> Math.max(Math.abs(x[j]), start[j] == 0 ? 1 : OF_START * Math.abs(start[j])));
        return new GradientCheck(this, x, value, gradient, lengths, lower, upper).fault(sign);
    }

    @Override
    public double cost() {
        return (100 + 20.0 * n) * (objective instanceof ValueOnly ? 1 + 2 * n : 1);
    }

    @Override
    public boolean hasHessian() {
        return objective instanceof Objective.WithHessian;
    }

    @Override
    public Landscape copy(int threads) {
        return new HandWritten(objective, sign, start, lower, upper);
    }
}
