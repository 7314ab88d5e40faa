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
    /** A slope is wrong only if a step shorter or longer by this factor shows the same, which noise does not. */
    private static final double STEP = 1e-5;

    private static final double OTHER = 100;

    /** The share of the terms by which a slope may be off. A slip in a formula is far above it, and rounding far below. */
    private static final double TOLERANCE = 1e-3;

    /** The noise that is allowed for in a value, as a share of it. */
    private static final double NOISE = 1e-13;

    private final CountedObjective f;
    private final double[] x;
    private final double value;
    private final double[] gradient;
    private final double[] direction;
    private final Stencil stencil;

    /** The slope that values showed at the first step, in the last comparison. */
    private double measured;

    GradientCheck(CountedObjective f, double[] x, double value, double[] gradient, Stencil stencil) {
        this.f = f;
        this.x = x;
        this.value = value;
        this.gradient = gradient;
        this.stencil = stencil;
        SplittableRandom random = new SplittableRandom(1);
        direction = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double size = Math.max(Math.abs(x[j]), stencil.start()[j] == 0 ? 1 : Stencil.OF_START * stencil.typical(j));
            double room = Math.max(stencil.upper(j) - x[j], x[j] - stencil.lower(j));
            double length = Math.min(size * (0.5 + random.nextDouble()), 100 * room);
            boolean blocked = Math.min(stencil.upper(j) - x[j], x[j] - stencil.lower(j)) < 2 * STEP * OTHER * length;
            direction[j] = (blocked ? stencil.upper(j) - x[j] == room : random.nextBoolean()) ? length : -length;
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
        if (!disagrees(from, from + 1))
            return Optional.of("the objective's gradient does not match the differences of its values");
        return Optional.of("the objective's gradient is wrong: gradient[" + from + "] is "
                + Numbers.rounded(sign * gradient[from] + 0.0, 6)
                + ", but differences of its values give " + Numbers.rounded(sign * measured / direction[from], 4)
                + (Arrays.stream(gradient).allMatch(g -> g == 0)
                        ? "; fill it in, or use Objective.withoutGradient"
                        : ""));
    }

    private boolean disagrees(int from, int to) {
        double claimed = 0;
        double terms = 0;
        for (int j = from; j < to; j++) {
            claimed += gradient[j] * direction[j];
            terms = Math.hypot(terms, gradient[j] * direction[j]);
        }
        Slope first = across(from, to, STEP);
        measured = first.central;
        double gap = Math.abs(claimed - first.central) - TOLERANCE * terms;
        if (!(gap > NOISE * Math.abs(value) / STEP)) return false;
        for (double step : new double[] {STEP / OTHER, STEP * OTHER}) {
            Slope second = across(from, to, step);
            boolean confirms = Math.abs(second.central - first.central) <= gap / 10;
            // At a kink, any slope between the two sides is right. Curvature parts them too, but less over a shorter
            // step.
            if (confirms && gap > Math.min(first.spread, second.spread)) return true;
        }
        return false;
    }

    /** The mean of the slopes to both sides, and their difference. */
    private record Slope(double central, double spread) {}

    private Slope across(int from, int to, double step) {
        double ahead = slope(from, to, step);
        double behind = slope(from, to, -step);
        // On a bound, two steps to one side show the curvature instead.
        if (Double.isNaN(behind)) behind = 3 * ahead - 2 * slope(from, to, 2 * step);
        return new Slope((ahead + behind) / 2, Math.abs(ahead - behind));
    }

    /** Returns NaN for a step out of the bounds or the domain. */
    private double slope(int from, int to, double step) {
        double[] moved = x.clone();
        for (int j = from; j < to; j++) {
            moved[j] += step * direction[j];
            if (moved[j] < stencil.lower(j) || moved[j] > stencil.upper(j)) return Double.NaN;
        }
        double there = f.value(moved);
        return Double.isFinite(there) ? (there - value) / step : Double.NaN;
    }
}
