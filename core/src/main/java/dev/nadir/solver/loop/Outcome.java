package dev.nadir.solver.loop;

import dev.nadir.Evaluations;
import dev.nadir.solver.stopping.Curvature;

/**
 * An ended run.
 *
 * @param place the last iterate, or the best one where the run did not converge
 * @param fall how far f has come down from the start
 */
public record Outcome(Ending ending, Place place, Evaluations evaluations, Curvature curvature, double fall) {
    /** Returns the outcome without what refers to the run's working storage. */
    public Outcome detached() {
        return new Outcome(ending, place, evaluations, Curvature.UNKNOWN, fall);
    }

    public Outcome with(Ending other) {
        return new Outcome(other, place, evaluations, curvature, fall);
    }
}
