package dev.nadir.compiler.printing;

import dev.nadir.syntax.internal.Numbers;

/** Finds the number that a person would have written, where folding constants has left a long one. */
final class Fractions {
    private static final int LARGEST_DENOMINATOR = 1000;
    private static final int SHORT = 8;

    private Fractions() {}

    /** Turns 0.30000000000000004 into 0.3. */
    static double cleaned(double value) {
        if (!Double.isFinite(value) || value == Math.rint(value)) return value;
        double rounded = Double.parseDouble(Numbers.rounded(value, 12));
        return Math.abs(rounded - value) <= 2 * Math.ulp(value) ? rounded : value;
    }

    /** Returns the denominator with which to write a number, or 1. Under a bar that is there already, 0.5 is 1/2. */
    static double denominator(double value, boolean underBar) {
        if (!(value < 1e6)
                || value == Math.rint(value)
                || (!underBar && Numbers.exact(value).length() <= SHORT)) return 1;
        for (int denominator = 2; denominator <= LARGEST_DENOMINATOR; denominator++) {
            double numerator = value * denominator;
            if (numerator >= 0.5 && Math.abs(numerator - Math.rint(numerator)) <= 2 * Math.ulp(numerator))
                return denominator;
        }
        return 1;
    }
}
