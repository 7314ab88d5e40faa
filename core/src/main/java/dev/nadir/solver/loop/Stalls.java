package dev.nadir.solver.loop;

import static java.util.Objects.requireNonNull;

import dev.nadir.Status;
import dev.nadir.solver.state.Obstacle;
import dev.nadir.solver.state.Run;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Remembers the best of the points at which methods have stalled, and why it is no answer. Later ones may stall higher up. */
final class Stalls {

    private @Nullable Ending lowest;
    private double lowestValue = Double.POSITIVE_INFINITY;

    /** The ending at the stall that comes nearest to meeting the constraints, of those that violate them. */
    private @Nullable Ending nearest;

    private @Nullable Place nearestPlace;

    void addFeasible(Run run, Ending end) {
        if (!run.here.testable) run.best.offer(run.here.x, run.here.value, run.here.norm);
        double margin = 2 * run.band();
        boolean saysMore = lowest == null || lowest.cause() == null;
        if (lowest != null && !(run.here.value < lowestValue + (saysMore ? margin : -margin))) return;
        lowest = end;
        lowestValue = run.here.value;
    }

    /** A minimum of the violation says more than a point on the way to one, whose rows had other weights. */
    void addInfeasible(Place place, Ending end) {
        boolean better = nearest == null
                || nearestPlace == null
                || (end.status() == nearest.status()
                        ? place.violation() < nearestPlace.violation()
                        : end.status() == Status.INFEASIBLE);
        if (!better) return;
        nearest = end;
        nearestPlace = place.copy(true);
    }

    /** Returns the ending of a run that has nothing left to try. */
    Ending ending(Run run) {
        return lowest != null ? lowest : run.best.exists() ? Ending.of(Obstacle.NO_WAY_ON) : requireNonNull(nearest);
    }

    /** Returns the point that comes nearest to meeting the constraints, of those at which a method stalled outside them. */
    Optional<Place> nearest() {
        return Optional.ofNullable(nearestPlace);
    }
}
