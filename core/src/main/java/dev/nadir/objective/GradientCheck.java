package dev.nadir.objective;

import dev.nadir.syntax.internal.Numbers;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Compares a hand-written gradient with differences of values: along one direction that moves every unknown, and where
 * that fails, along ever smaller halves of them until one is left. A right gradient costs two calls.
 */
final class GradientCheck {
    /** A slope counts as wrong only if it is so at each of these steps, since noise spoils short ones and curvature long ones. */
    private static final double[] STEPS = {1e-5, 1e-3, 1e-7};

    /** The share of the terms by which a slope may be off. A slip in a formula is far above it, and rounding far below. */
    private static final double TOLERANCE = 1e-3;

    /** The noise that is allowed for in a value, as a share of it. */
    private static final double NOISE = 1e-13;

    private final Landscape f;
    private final double[] x;
    private final double value;
    private final double[] gradient;
    private final double[] direction;
    private final double[] lower;
    private final double[] upper;

    /** The slope that values showed at the first step, in the last comparison. */
    private double measured;

    GradientCheck(Landscape f, double[] x, double value, double[] gradient, double[] lengths, double[] lower, double[] upper) {
        this.f = f;
        this.x = x;
        this.value = value;
        this.gradient = gradient;
        this.lower = lower;
        this.upper = upper;
        SplittableRandom random = new SplittableRandom(1);
        direction = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double room = Math.max(upper[j] - x[j], x[j] - lower[j]);
            double length = Math.min(lengths[j] * (0.5 + random.nextDouble()), 100 * room);
            boolean blocked = Math.min(upper[j] - x[j], x[j] - lower[j]) < 2 * STEPS[1] * length;
            direction[j] = (blocked ? upper[j] - x[j] == room : random.nextBoolean()) ? length : -length;
        }
    }

    /** Names an element that is wrong, with both figures in the user's sign. */
    Optional<String> fault(double sign) {
        if (!disagrees(0, x.length)) return Optional.empty();
        int from = 0;
        for (int to = x.length; to - from > 1; ) {
            int middle = (from + to) / 2;
            if (disagrees(from, middle)) to = middle;
            else from = middle;
        }
        if (!disagrees(from, from + 1)) return Optional.of("the objective's gradient does not match the differences of its values");
        return Optional.of("the objective's gradient is wrong: gradient[" + from + "] is " + Numbers.rounded(sign * gradient[from] + 0.0, 6)
                + ", but differences of its values give " + Numbers.rounded(sign * measured / direction[from], 4)
                + (Arrays.stream(gradient).allMatch(g -> g == 0) ? "; fill it in, or use Objective.withoutGradient" : ""));
    }

    private boolean disagrees(int from, int to) {
        double claimed = 0;
        double terms = 0;
        for (int j = from; j < to; j++) {
            claimed += gradient[j] * direction[j];
            terms = Math.hypot(terms, gradient[j] * direction[j]);
        }
        for (double step : STEPS) {
            double ahead = slope(from, to, step);
            double behind = slope(from, to, -step);
            // On a bound, two steps to one side show the curvature instead.
            if (Double.isNaN(behind)) behind = 2 * ahead - slope(from, to, 2 * step);
            if (step == STEPS[0]) measured = (ahead + behind) / 2;
            // At a kink, any slope between the two sides is right.
            double margin = Math.abs(ahead - behind) + TOLERANCE * terms + NOISE * Math.abs(value) / step;
            if (!(Math.abs(claimed - (ahead + behind) / 2) > margin)) return false;
        }
        return true;
    }

    /** Returns NaN for a step out of the bounds or the domain. */
    private double slope(int from, int to, double step) {
        double[] moved = x.clone();
        for (int j = from; j < to; j++) {
            moved[j] += step * direction[j];
            if (moved[j] < lower[j] || moved[j] > upper[j]) return Double.NaN;
        }
        double there = f.value(moved);
        return Double.isFinite(there) ? (there - value) / step : Double.NaN;
    }
}
