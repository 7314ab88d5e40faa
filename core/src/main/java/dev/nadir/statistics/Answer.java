package dev.nadir.statistics;

import dev.nadir.objective.Constraints;
import dev.nadir.objective.CountedObjective;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Outcome;
import dev.nadir.solver.loop.Place;
import dev.nadir.solver.runs.Runs;
import dev.nadir.solver.session.Finished;
import dev.nadir.solver.state.Multipliers;
import dev.nadir.syntax.internal.Cancellation;
import java.util.BitSet;
import java.util.Optional;

/** The point at which a run ended, with what the statistics need of the problem. */
record Answer(
        CountedObjective f,
        FeasibleSet bounds,
        Constraints constraints,
        Place place,
        Multipliers multipliers,
        ActiveRows rows,
        boolean feasible) {
    static Answer of(Finished solve, Outcome outcome) {
        Runs runs = solve.runs();
        Loop loop = solve.sequence().loop();
        // The edges of a domain hold an answer as constraints do.
        Constraints holding = loop.run().n == runs.f().n ? loop.run().constraints : runs.constraints();
        int m = holding.size();
        Multipliers multipliers =
                Cancellation.unlessStopped(loop::multipliers).orElseGet(() -> Multipliers.unknown(runs.f().n, m));
        return new Answer(
                runs.f(),
                solve.declared(),
                runs.constraints(),
                outcome.place(),
                multipliers,
                new ActiveRows(holding, outcome.place().x(), multipliers),
                loop.isFeasible());
    }

    double[] x() {
        return place.x();
    }

    /** Says whether the edge of a distribution's domain holds the answer. */
    boolean isOnEdge() {
        return f.form().hasEdges() && rows.holdsFrom(constraints.size());
    }

    /** Says whether f is 0 where all unknowns are, and the bounds and the constraints allow that. */
    boolean isMetByZeros() {
        double[] zeros = new double[f.n];
        return bounds.box(f.n).violation(zeros) == 0
                && constraints.violation(zeros) == 0
                && f.reported(1, f.copy(1).value(zeros)) == 0;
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
