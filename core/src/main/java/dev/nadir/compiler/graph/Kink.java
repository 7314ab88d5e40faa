package dev.nadir.compiler.graph;

import dev.nadir.objective.Smoothness;
import java.util.Arrays;

/** Where the value or the slope of a function jumps. Every {@link Fn} must name one of these. */
public enum Kink {
    /** Nowhere within its domain. */
    SMOOTH,
    /** The slope jumps at the one point where the value is 0, as that of a length does. */
    TIP,
    /** A {@link #TIP} where the argument cannot be negative, and otherwise the edge of the domain. */
    ROOT,
    /** The slope jumps where the value is 0. */
    FOLD,
    /** The slope jumps where two arguments tie for the value. */
    TIE,
    /** The value jumps where it is 0. */
    STEP_AT_ZERO,
    /** The value jumps where the two arguments are equal. */
    STEP_AT_TIE,
    /** The value jumps at regular intervals. */
    STAIRS;

    /** Arguments this close, relative to their size, are tied. */
    private static final double CLOSE = 1e-9;

    /** Returns how smooth a call is that has this first argument. */
    public Smoothness smoothness(Expr argument) {
        return switch (this) {
            case SMOOTH -> Smoothness.SMOOTH;
            case TIP -> Smoothness.TIPS;
            case ROOT -> Sign.of(argument) == Sign.NOT_NEGATIVE ? Smoothness.TIPS : Smoothness.SMOOTH;
            case FOLD, TIE, STEP_AT_ZERO, STEP_AT_TIE, STAIRS -> Smoothness.CREASES;
        };
    }

    /** Says whether the least change of an argument can make the value jump. */
    public boolean steps() {
        return this == STEP_AT_ZERO || this == STEP_AT_TIE || this == STAIRS;
    }

    /** Says whether an argument can have no effect on the value over a whole region. */
    public boolean branches() {
        return steps() || this == TIE;
    }

    /** Says whether a call with these arguments and this value is on the kink. */
    public boolean reached(double[] arguments, double value) {
        return switch (this) {
            case SMOOTH, STAIRS -> false;
            case TIP, ROOT, FOLD, STEP_AT_ZERO -> value == 0;
            case TIE -> Arrays.stream(arguments).filter(a -> tied(a, value)).count() > 1;
            case STEP_AT_TIE -> tied(arguments[0], arguments[1]);
        };
    }

    private static boolean tied(double a, double b) {
        return Math.abs(a - b) <= CLOSE * Math.abs(b);
    }
}
