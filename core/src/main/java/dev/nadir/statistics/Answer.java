package dev.nadir.statistics;

import dev.nadir.objective.CountedObjective;
import dev.nadir.solver.constrained.Solution;
import dev.nadir.solver.constraints.FeasibleSet;
import dev.nadir.solver.loop.Loop;
import java.util.BitSet;

/** The point at which a run ended, with what the statistics need of the problem. */
record Answer(CountedObjective f, FeasibleSet bounds, Loop.Place place) {
    static Answer of(Loop loop) {
        return new Answer(loop.run().f, loop.run().feasible, loop.answer());
    }

    static Answer of(Solution solution) {
        return new Answer(solution.f(), solution.bounds(), solution.outcome().place());
    }

    double[] x() {
        return place.x();
    }

    /** Returns the unknowns that stand on a bound. */
    BitSet held() {
        BitSet held = new BitSet();
        for (int j = 0; j < f.n; j++) held.set(j, bounds.side(j, x()[j]) != 0);
        return held;
    }

    /** Returns the unknowns whose bounds leave them no room. */
    BitSet fixed() {
        BitSet fixed = new BitSet();
        for (int j = 0; j < f.n; j++) fixed.set(j, bounds.isFixed(j));
        return fixed;
    }
}
