package dev.nadir.solver.session;

import dev.nadir.objective.Variables;
import dev.nadir.solver.loop.Place;
import java.util.ArrayList;
import java.util.List;

/** Keeps a run's iterates in bounded space: the first ones, then ever fewer of the rest, and the last. */
final class PathKeeper {
    private static final int FIRST = 200;
    private static final int MOST = 1000;
    private static final int LARGEST_POINT = 20;

    private final int inspectedStep;
    private final Variables variables;
    private final List<Snapshot> kept = new ArrayList<>();
    private int stride = 1;

    PathKeeper(int inspectedStep, Variables variables) {
        this.inspectedStep = inspectedStep;
        this.variables = variables;
    }

    void add(Place place) {
        if (!kept.isEmpty() && !stays(kept.get(kept.size() - 1))) kept.remove(kept.size() - 1);
        if (kept.size() == MOST) {
            // An odd stride keeps both sides of a zigzag.
            stride *= 3;
            kept.removeIf(iterate -> !stays(iterate));
        }
        kept.add(Snapshot.of(place, variables, variables.size <= LARGEST_POINT || inspected(place.iteration())));
    }

    private boolean inspected(int iteration) {
        return iteration == inspectedStep || iteration == inspectedStep - 1;
    }

    private boolean stays(Snapshot iterate) {
        return iterate.iteration() < FIRST || iterate.iteration() % stride == 0 || inspected(iterate.iteration());
    }

    List<Snapshot> iterates() {
        return List.copyOf(kept);
    }
}
