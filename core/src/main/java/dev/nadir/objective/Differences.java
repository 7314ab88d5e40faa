package dev.nadir.objective;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Estimates what a function does not offer, from evaluations that are counted like any others. */
final class Differences {
    private static final double EPSILON = Math.ulp(1.0);

    /** Central differences lose least at a step of about the cube root of ε. */
    private static final double STEP = 6e-6;

    /** The steps for differences of gradients: exact ones, and those that are differences themselves. */
    private static final double OF_EXACT = 1e-5;

    private static final double OF_ESTIMATED = 1e-3;

    final Stencil stencil;
    private final boolean valuesOnly;
    private double[] near = {};
    private double[] first = {};
    private double[] second = {};

    Differences(Stencil stencil, boolean valuesOnly) {
        this.stencil = stencil;
        this.valuesOnly = valuesOnly;
    }

    private void allocate(int n) {
        if (near.length > 0) return;
        near = new double[n];
        first = new double[n];
        second = new double[n];
    }

    private double step(double[] x, int j) {
        return STEP
                * Math.max(
                        Math.abs(x[j]),
                        stencil.start()[j] == 0
                                ? 1
                                : Math.min(
                                        stencil.typical(j),
                                        Math.max(
                                                Math.abs(x[j]) / Stencil.OF_START,
                                                Stencil.OF_START * stencil.typical(j))));
    }

    /** Overwrites g, and returns the value. */
    double gradient(CountedObjective f, double[] x, double value, double[] g) {
        double[] moved = x.clone();
        for (int j = 0; j < x.length && Double.isFinite(value); j++) {
            double[] places = {
                Math.min(stencil.upper(j), x[j] + step(x, j)), Math.max(stencil.lower(j), x[j] - step(x, j))
            };
            double[] values = {value, value};
            for (int side = 0; side < 2; side++) {
                moved[j] = places[side];
                double there = places[side] == x[j] ? value : f.value(moved);
                // At the edge of the domain, one side has to do.
                if (Double.isFinite(there)) values[side] = there;
                else places[side] = x[j];
            }
            moved[j] = x[j];
            g[j] = places[0] == places[1] ? 0 : (values[0] - values[1]) / (places[0] - places[1]);
        }
        return value;
    }

    void hessianTimes(CountedObjective f, double[] x, double[] v, double[] out) {
        allocate(x.length);
        Arrays.fill(out, 0);
        double step = Double.POSITIVE_INFINITY;
        double[] room = {step, step};
        for (int j = 0; j < x.length; j++) {
            if (v[j] == 0) continue;
            double length = Math.max(Math.abs(x[j]), (valuesOnly ? 1 : Stencil.OF_START) * stencil.typical(j));
            step = Math.min(step, (valuesOnly ? OF_ESTIMATED : OF_EXACT) * length / Math.abs(v[j]));
            room[v[j] > 0 ? 0 : 1] = Math.min(room[v[j] > 0 ? 0 : 1], (stencil.upper(j) - x[j]) / Math.abs(v[j]));
            room[v[j] > 0 ? 1 : 0] = Math.min(room[v[j] > 0 ? 1 : 0], (x[j] - stencil.lower(j)) / Math.abs(v[j]));
        }
        double ahead = Math.min(step, room[0]);
        double behind = Math.min(step, room[1]);
        if (!(ahead + behind > 0 && Double.isFinite(step))) return;
        f.gradient(shifted(x, ahead, v), first);
        f.gradient(shifted(x, -behind, v), second);
        for (int j = 0; j < x.length; j++) out[j] = (first[j] - second[j]) / (ahead + behind);
    }

    private double[] shifted(double[] x, double step, double[] v) {
        for (int j = 0; j < x.length; j++)
            near[j] = Math.max(stencil.lower(j), Math.min(stencil.upper(j), x[j] + step * v[j]));
        return near;
    }

    /** Moves each unknown by a few units in its last place, and sees how much the results move. */
    double rounding(CountedObjective f, double[] x, double[] bounds) {
        int n = x.length;
        allocate(n);
        double value = f.gradient(x, second);
        double valueBound = Math.abs(value);
        for (int j = 0; j < n; j++) bounds[j] = Math.abs(second[j]);
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 4; trial++) {
            for (int j = 0; j < n; j++)
                near[j] = x[j] * (1 + 2 * random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
            valueBound = Math.max(valueBound, Math.abs(f.gradient(shifted(x, EPSILON, near), first) - value) / EPSILON);
            for (int j = 0; j < n; j++) bounds[j] = Math.max(bounds[j], Math.abs(first[j] - second[j]) / EPSILON);
        }
        for (int j = 0; j < n && valuesOnly; j++) bounds[j] = Math.max(bounds[j], valueBound / step(x, j));
        return valueBound;
    }
}
