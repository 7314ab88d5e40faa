package dev.nadir.syntax.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Prints numbers as people write them. */
public final class Numbers {
    private Numbers() {}

    /** Returns digits that read back as the same double: {@code 2}, {@code 0.25}, {@code 1e-9}, {@code inf}. */
    public static String exact(double value) {
        if (Double.isNaN(value)) return "NaN";
        if (Double.isInfinite(value)) return value > 0 ? "inf" : "-inf";
        String text = Double.toString(value + 0.0);
        int mark = text.indexOf('E');
        if (mark < 0) return trim(text);
        int exponent = Integer.parseInt(text.substring(mark + 1));
        String scientific = trim(text.substring(0, mark)) + "e" + exponent;
        boolean whole = exponent > 0 && exponent < 16 && value == Math.rint(value);
        return whole && scientific.length() > exponent ? Long.toString((long) value) : scientific;
    }

    /** Returns the value rounded to {@code digits} significant digits. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value) || value == 0) return exact(value);
        BigDecimal rounded = new BigDecimal(Double.toString(value))
                .round(new MathContext(digits))
                .stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= -4 && exponent < Math.max(digits, 4)) return rounded.toPlainString();
        return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    private static String trim(String digits) {
        return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
    }
}
