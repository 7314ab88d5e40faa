package dev.nadir.statistics;

import dev.nadir.Status;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.CountedObjective;
import dev.nadir.solver.constrained.Solution;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Place;
import java.util.BitSet;
import java.util.Optional;

/** The point at which a run ended, with what the statistics need of the problem. */
record Answer(CountedObjective f, FeasibleSet bounds, Place place, ActiveRows rows, boolean feasible) {
    static Answer of(Loop loop) {
        return new Answer(loop.run().f, loop.run().feasible, loop.answer(), ActiveRows.NONE, true);
    }

    static Answer of(Solution solution) {
        Constraints constraints = solution.constraints();
        return new Answer(
                solution.f(),
                solution.bounds(),
                solution.outcome().place(),
                constraints == null ? ActiveRows.NONE : new ActiveRows(constraints, solution),
                solution.outcome().ending().status() != Status.INFEASIBLE);
    }

    double[] x() {
        return place.x();
    }

    /** Returns the unknowns that stand on no bound. */
    BitSet offBounds() {
        BitSet off = new BitSet();
        for (int j = 0; j < f.n; j++) off.set(j, bounds.side(j, x()[j]) == 0);
        return off;
    }

    /** Returns the unknowns whose bounds leave them any room. */
    BitSet withRoom() {
        BitSet room = new BitSet();
        for (int j = 0; j < f.n; j++) room.set(j, !bounds.isFixed(j));
        return room;
    }

    /** Returns the dimension of the model. An inequality, like a bound, takes none away even where it holds the answer. */
    int parameters() {
        return withRoom().cardinality() - rows.equationRank(withRoom());
    }

    /** Says why the constraints leave no standard errors, if they do not. */
    Optional<String> objection() {
        if (!feasible) return Optional.of("the point does not meet the constraints");
        return rows.withoutTangent().map(row -> "the constraint " + row + " has a kink at this point");
    }
}
