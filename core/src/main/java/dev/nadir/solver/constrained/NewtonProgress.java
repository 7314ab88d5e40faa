package dev.nadir.solver.constrained;

/** Watches the errors and the moves of Newton's method, for what they show of the point that it nears. */
final class NewtonProgress {
    /** A step must bring the error or the move below this share of the least so far, or it is futile. */
    private static final double GAIN = 0.95;

    /** Moves are shares of the unknowns' sizes. */
    private static final double SHORT = 1e-7;

    private double move = Double.POSITIVE_INFINITY;
    private double leastMove = Double.POSITIVE_INFINITY;
    private double leastError = Double.POSITIVE_INFINITY;
    private int futile;
    private int linear;

    void moved(double next) {
        if (next > 0.2 * move && next < GAIN * move) linear++;
        move = next;
    }

    /** Takes the error after the last move, and says whether one of the last two steps has gained anything. */
    boolean gains(double error) {
        boolean gained = error < GAIN * leastError || (move < GAIN * leastMove && move > Feasibility.ROUNDING);
        futile = gained ? 0 : futile + 1;
        leastError = Math.min(leastError, error);
        leastMove = Math.min(leastMove, move);
        return futile < 2;
    }

    /** Is told that the equations have changed. */
    void forget() {
        leastError = Double.POSITIVE_INFINITY;
        leastMove = Double.POSITIVE_INFINITY;
    }

    boolean isShort() {
        return move <= SHORT;
    }

    /** Says whether the moves shrink only by a constant factor, as they do at a singular solution. */
    boolean isSlow() {
        return linear >= 3;
    }
}
