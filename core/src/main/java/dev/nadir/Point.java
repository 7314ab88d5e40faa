package dev.nadir;

import java.util.Locale;

/** What the Hessian says of the last point, on the unknowns that no bound holds. */
public enum Point {
    /** The objective curves up in every direction. */
    MINIMUM,
    /** It curves down in every direction. */
    MAXIMUM,
    /** It curves up in some directions and down in others. */
    SADDLE,
    /** The Hessian is singular, or the point is on a kink. */
    DEGENERATE,
    /** The run did not converge or only met a target, or a check would have cost too much beside it. */
    UNCHECKED;

    /** Returns the name as JSON has it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
