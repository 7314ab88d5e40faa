package dev.nadir.solver.session;

import dev.nadir.objective.Variables;
import dev.nadir.solver.loop.Place;
import java.util.List;

/** An iterate that shares no storage with its run, and so may be kept. */
public record Snapshot(Place place, Variables variables) {
    /** Without the point, x is empty. */
    static Snapshot of(Place place, Variables variables, boolean withPoint) {
        double[] x = withPoint ? place.x().clone() : new double[0];
        Place copy = new Place(
                place.iteration(),
                x,
                place.value(),
                place.gradientNorm(),
                place.step(),
                place.note(),
                List.copyOf(place.trials()),
                place.violation());
        return new Snapshot(copy, variables);
    }

    int iteration() {
        return place.iteration();
    }
}
