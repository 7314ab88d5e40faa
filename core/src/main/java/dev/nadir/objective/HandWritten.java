package dev.nadir.objective;

import dev.nadir.Objective;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A caller's own function. What it does not give is estimated from its gradient, never outside the bounds. */
public final class HandWritten extends Landscape {
    private static final double EPSILON = Math.ulp(1.0);

    private final Objective objective;
    private final double sign;
    private final double[] lower;
    private final double[] upper;
    private final double[] start;
    private final double[] near;
    private final double[] first;
    private final double[] second;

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
        return computeGradient(x, first);
    }

    @Override
    double computeGradient(double[] x, double[] g) {
        Arrays.fill(g, 0);
        double value = objective.evaluate(x, g);
        for (int j = 0; j < n && sign < 0; j++) g[j] = -g[j];
        return sign * value;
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
            double scale = Math.max(Math.abs(x[j]), 1e-3 * (start[j] == 0 ? 1 : Math.abs(start[j])));
            step = Math.min(step, 1e-5 * scale / Math.abs(v[j]));
            room[v[j] > 0 ? 0 : 1] = Math.min(room[v[j] > 0 ? 0 : 1], (upper[j] - x[j]) / Math.abs(v[j]));
            room[v[j] > 0 ? 1 : 0] = Math.min(room[v[j] > 0 ? 1 : 0], (x[j] - lower[j]) / Math.abs(v[j]));
        }
        double ahead = Math.min(step, room[0]);
        double behind = Math.min(step, room[1]);
        if (!(ahead + behind > 0 && Double.isFinite(step))) return;
        computeGradient(shifted(x, ahead, v), first);
        computeGradient(shifted(x, -behind, v), second);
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
        return valueBound;
    }

    @Override
    public double cost() {
        return 100 + 20.0 * n;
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
