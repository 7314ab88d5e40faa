package dev.nadir.compiler.guessing;

import java.util.SplittableRandom;

/** The kinds of draw that guessing needs. */
final class Dice {
    /** The share of guesses that are spread over a finite range, since bounds tell where a parameter lies too. */
    private static final double BY_BOUNDS = 0.2;

    final SplittableRandom random;

    Dice(SplittableRandom random) {
        this.random = random;
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** Returns 1 with this probability, and otherwise −1. */
    double sign(double positive) {
        return chance(positive) ? 1 : -1;
    }

    /** Returns a power of 10 whose exponent is even between these two. */
    double decades(double from, double to) {
        return Math.pow(10, from + (to - from) * random.nextDouble());
    }

    /** Returns another of {@code size} rows, at a distance whose logarithm is even. */
    int near(int row, int size) {
        int distance = (int) Math.pow(size, random.nextDouble());
        int other = chance(0.5) ? row + distance : row - distance;
        if (other < 0 || other >= size) other = 2 * row - other;
        return other >= 0 && other < size ? other : random.nextInt(size);
    }

    /** Returns the value, or one like it that keeps to the bounds. */
    double within(double value, double lower, double upper) {
        boolean finite = Double.isFinite(upper - lower);
        if (!(finite && chance(BY_BOUNDS))) {
            if (value >= lower && value <= upper) return value;
            if (-value >= lower && -value <= upper) return -value;
        }
        if (!finite) {
            double bound = Double.isFinite(lower) ? lower : upper;
            return bound
                    + (Double.isFinite(lower) ? 1 : -1) * Math.max(Math.abs(bound), Math.abs(value)) * decades(-2, 1);
        }
        return lower > 0 && chance(0.5)
                ? lower * Math.pow(upper / lower, random.nextDouble())
                : lower + (upper - lower) * random.nextDouble();
    }
}
