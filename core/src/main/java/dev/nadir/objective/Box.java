package dev.nadir.objective;

import dev.nadir.NadirException;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Numbers;

/** The bounds that a problem declares, with ±∞ where an unknown has none. */
@SuppressWarnings("ArrayRecordComponent")
public record Box(double[] lower, double[] upper) {
    /** Says whether any bound is finite. */
    public boolean restricts() {
        for (int j = 0; j < lower.length; j++) {
            if (Double.isFinite(lower[j]) || Double.isFinite(upper[j])) return true;
        }
        return false;
    }

    /** Says whether some number lies between the limits of a constraint. */
    public static boolean canBeMet(double lower, double upper) {
        return lower <= upper && lower != Double.POSITIVE_INFINITY && upper != Double.NEGATIVE_INFINITY;
    }

    /** Says why no number does. */
    public static NadirException unmet(Span span, String constraint, double lower, double upper) {
        if (Double.isNaN(lower) || Double.isNaN(upper))
            return new NadirException(span, "a limit of " + constraint + " is NaN", "a limit is a number, or inf");
        if (lower > upper)
            return new NadirException(
                    span,
                    "the lower limit of " + constraint + ", " + Numbers.exact(lower) + ", is above its upper limit, "
                            + Numbers.exact(upper),
                    "nothing lies between them");
        return new NadirException(
                span,
                "no number can meet the limit of " + constraint + ", " + Numbers.exact(lower),
                "only an upper limit can be inf, and a lower -inf");
    }

    /** Returns the largest amount by which a value lies outside; NaN where one is NaN. */
    public double violation(double[] values) {
        double worst = 0;
        for (int k = 0; k < values.length; k++) {
            if (!(values[k] >= lower[k] && values[k] <= upper[k]))
                worst = Math.max(worst, values[k] < lower[k] ? lower[k] - values[k] : values[k] - upper[k]);
        }
        return worst;
    }
}
