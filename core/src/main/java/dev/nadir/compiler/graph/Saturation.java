package dev.nadir.compiler.graph;

/**
 * How a function stops responding to its argument in floating point. Every {@link Fn} must name one.
 *
 * @param absorbs whether it can be finite at an infinite argument
 * @param underflows whether it can come so near 0 that its slope is lost
 * @param level the size of a limit other than 0 that it reaches by rounding; NaN where there is none
 */
public record Saturation(boolean absorbs, boolean underflows, double level) {
    static final Saturation NEVER = new Saturation(false, false, Double.NaN);

    /** As a product of small factors does. */
    static final Saturation UNDERFLOWS = new Saturation(false, true, Double.NaN);

    /** Tends to 0 in a tail, as exp does. */
    static final Saturation DECAYS = new Saturation(true, true, Double.NaN);

    /** Has a finite limit, and keeps a usable slope on the way there, as atan does. */
    static final Saturation ABSORBS = new Saturation(true, false, Double.NaN);

    /** The square of a smaller value, as in a sum of squares, is at the end of the range of doubles. */
    private static final double TINY = 1e-150;

    /** Tends to plus or minus the level, as tanh does. */
    static Saturation levelsAt(double level) {
        return new Saturation(true, false, level);
    }

    /** Tends to 0 in one tail and to the level in the other, as sigmoid does. */
    static Saturation fromZeroTo(double level) {
        return new Saturation(true, true, level);
    }

    /** Says whether a call with these arguments and this value has saturated. */
    public boolean reached(double[] arguments, double value) {
        boolean exactZero = arguments[0] == 0 || arguments[arguments.length - 1] == 0;
        return (underflows && Math.abs(value) < TINY && !exactZero) || Math.abs(value) == level;
    }
}
