package dev.nadir.solver.state;

/**
 * Why a method has no step.
 *
 * @param why a clause for the message
 * @param leftDomain whether a step that nothing tests has gone out of the domain, so that the run has diverged
 */
public record Obstacle(String why, boolean leftDomain) {
    static final Obstacle LEFT_DOMAIN = new Obstacle("the step left the domain of f", true);

    public static Obstacle stall(String why) {
        return new Obstacle(why, false);
    }
}
