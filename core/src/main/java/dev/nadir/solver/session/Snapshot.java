package dev.nadir.solver.session;

import dev.nadir.objective.Variables;
import dev.nadir.solver.loop.Place;

/** An iterate that shares no storage with its run, and so may be kept. */
public record Snapshot(Place place, Variables variables) {
    /** Without the point, x is empty. */
    static Snapshot of(Place place, Variables variables, boolean withPoint) {
        return new Snapshot(place.copy(withPoint), variables);
    }

    int iteration() {
        return place.iteration();
    }
}
