package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Reduction;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Finds the short inner loops whose lanes should run along gathered rows, since across rows each element is a gather. */
final class GatheredRows {
    /** A row must fill the widest vector. */
    static final int SHORTEST = 8;

    /** A row's code is written out, and must stay within what the JIT compiles well. */
    private static final int LONGEST = 64;

    private static final int MOST_STEPS = 14;
    private static final Set<Fn> PLAIN =
            Set.of(Fn.ADD, Fn.SUBTRACT, Fn.MULTIPLY, Fn.DIVIDE, Fn.NEGATE, Fn.ABS, Fn.IF, Fn.FUSED, Fn.WEIGHTED);

    private GatheredRows() {}

    static boolean fit(Step.Loop loop) {
        Index index = loop.index();
        if (!index.fixed()
                || index.trips() < SHORTEST
                || index.trips() > LONGEST
                || loop.body().size() > MOST_STEPS) return false;
        boolean gathers = false;
        Map<Array, Affine> places = new HashMap<>();
        for (Step step : loop.body()) {
            Address address = step.address();
            if (address != null && address.stride(index) != 1) return false;
            gathers |= address != null && address.row() != null;
            boolean fits;
            if (step instanceof Step.Store store) {
                // Rows that overlap in part would take their additions in an order that depends on the lanes.
                Affine place = store.address().regular();
                fits = !store.value().equals(index)
                        && place.equals(places.computeIfAbsent(store.address().array(), key -> place));
            } else if (step instanceof Step.Compute compute) {
                fits = PLAIN.contains(compute.call().fn()) && !step.operands().contains(index);
            } else {
                fits = step instanceof Step.Load
                        || (step instanceof Step.Fold fold
                                && fold.loop().kind() == Reduction.SUM
                                && !fold.term().equals(index));
            }
            if (!fits) return false;
        }
        return gathers;
    }
}
