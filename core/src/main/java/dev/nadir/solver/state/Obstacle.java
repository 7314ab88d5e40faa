package dev.nadir.solver.state;

import dev.nadir.Status;

/**
 * Why a method has no step.
 *
 * @param status that of the run, if nothing else is tried
 * @param why a clause for the message
 */
public record Obstacle(Status status, String why) {
    public static final Obstacle ASYMPTOTE = stall("f keeps falling towards a limit as the unknowns grow without end");

    public static final Obstacle NO_WAY_ON = stall("no step leads on, and the conditions for a minimum do not hold");

    /** A step that nothing tests has gone out of the domain. */
    static final Obstacle LEFT_DOMAIN = new Obstacle(Status.DIVERGED, "the step left the domain of f");

    public static Obstacle stall(String why) {
        return new Obstacle(Status.STALLED, why);
    }

    /** The sign is −1 where the user maximises. */
    public static Obstacle unbounded(double sign) {
        return new Obstacle(Status.UNBOUNDED, "f " + (sign > 0 ? "falls" : "rises") + " without end");
    }

    /** Says whether no other method or start could change the verdict. */
    public boolean isFinal() {
        return status == Status.DIVERGED || status == Status.UNBOUNDED;
    }
}
