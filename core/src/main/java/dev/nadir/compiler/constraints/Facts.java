package dev.nadir.compiler.constraints;

import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Answers what a smooth form asks of the params, and remembers the answers: it serves any other params that give the same.
 * The caller holds the graph's lock, on a deep stack.
 */
final class Facts {
    private final Map<Expr, Boolean> truths = new HashMap<>();
    private final Map<Table, double[]> masks = new HashMap<>();

    /** Says whether a constant condition holds on every trip on which a guard does. */
    boolean always(Expr condition, Expr guard, Data data) {
        Expr fails = guard.and(condition.not());
        Expr failures =
                Reduction.SUM.over(Index.enclosing(List.of(fails)), fails.of(1).where(fails));
        return truths.computeIfAbsent(failures, count -> data.value(count) == 0);
    }

    /** Returns the elements of a table of conditions. */
    double[] mask(Table conditions, Data data) {
        return masks.computeIfAbsent(conditions, data::of);
    }

    boolean holdFor(Data data) {
        for (Map.Entry<Expr, Boolean> truth : truths.entrySet()) {
            if ((data.value(truth.getKey()) == 0) != truth.getValue()) return false;
        }
        for (Map.Entry<Table, double[]> mask : masks.entrySet()) {
            if (!Arrays.equals(data.of(mask.getKey()), mask.getValue())) return false;
        }
        return true;
    }
}
