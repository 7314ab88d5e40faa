package dev.nadir.compiler.code;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.loops.Address;
import dev.nadir.compiler.loops.Lanewise;
import dev.nadir.compiler.loops.Step;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A run of a loop's steps, with the loads of neighbouring elements that it needs.
 *
 * @param row where present, the last steps are the body of this inner loop, and the lanes run along that
 */
record Segment(Index index, boolean lanes, List<Step> steps, Step.@Nullable Loop row) {
    /** Returns about how many vector steps the given number of trips takes. */
    double vectorSteps(int trips, int width) {
        return (steps.size() + 2.0) * trips * (row == null ? 1 : row.trips() + Blocks.LANES) / width;
    }

    /** Says whether the vector form takes doubles as longs, to work on their bits or to shuffle them. */
    boolean changesLaneType() {
        for (Step step : steps) {
            Address address = step.address();
            if (address != null && row == null && address.stride(index) > 1) return true;
            if (step instanceof Step.Compute compute
                    && VectorAssembler.isBitwise(compute.call().fn())) return true;
        }
        return row != null && !row.folds().isEmpty();
    }

    /** Says whether the vector form may meet an argument that it does not cover, and leave the block to its twin. */
    boolean mayDecline() {
        return lanes && row == null && steps.stream().anyMatch(Blocks::declines);
    }

    /** Returns the values that are computed here, and used here only as addends of contiguous stores and of sums. */
    Set<Expr> onlyAdded() {
        Set<Expr> values = new HashSet<>();
        Set<Expr> others = new HashSet<>();
        for (Step step : steps) {
            if (step instanceof Step.Compute compute) values.add(compute.call());
            boolean adds = step instanceof Step.Store store
                    ? store.adds() && store.address().stride(index) == 1
                    : step instanceof Step.Fold fold && fold.loop().kind() == Reduction.SUM;
            if (!adds) others.addAll(step.operands());
            if (adds && step instanceof Step.Store store && store.value().is(Fn.WEIGHTED)) others.add(store.value());
        }
        values.removeAll(others);
        return values;
    }

    /** Returns the products that both forms round together with the totals that they are added to. */
    Set<Expr> products() {
        if (!lanes || row != null || !Lanewise.FUSES) return Set.of();
        Set<Expr> products = onlyAdded();
        products.removeIf(value -> !value.is(Fn.MULTIPLY) && !value.is(Fn.WEIGHTED));
        return products;
    }
}
