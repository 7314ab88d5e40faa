package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One statement of a planned program. */
public sealed interface Step {
    /** Returns the values that the step itself reads. */
    List<Expr> operands();

    /**
     * Computes a call. The operands of an {@code if} are the two sides of its comparison, then its branches. Those of
     * {@link Fn#OR_ELSE} are the usual value, then the arguments of the call that may replace it.
     */
    record Compute(Call call) implements Step {
        @Override
        public List<Expr> operands() {
            if (call.fn() == Fn.OR_ELSE) {
                List<Expr> operands = new ArrayList<>(call.arg(1).args());
                operands.add(0, call.arg(0));
                return operands;
            }
            return call.fn() == Fn.IF
                    ? List.of(call.arg(0).arg(0), call.arg(0).arg(1), call.arg(1), call.arg(2))
                    : call.args();
        }
    }

    record Load(Expr value, Address address) implements Step {
        @Override
        public List<Expr> operands() {
            return address.operands();
        }
    }

    record Store(Address address, Expr value, boolean adds) implements Step {
        @Override
        public List<Expr> operands() {
            List<Expr> operands = new ArrayList<>(address.operands());
            operands.add(value);
            return operands;
        }
    }

    /** Takes this trip's term into a reduction. */
    record Fold(Reduce loop, Expr term) implements Step {
        @Override
        public List<Expr> operands() {
            return List.of(term);
        }
    }

    /**
     * Runs its body for each value of the index.
     *
     * @param by where present, the body runs once for each such strip of the index's values instead
     * @param within where present, the index takes only the values in this strip of a loop further out
     */
    record Loop(
            Index index,
            List<Step> body,
            @Nullable Strip by,
            @Nullable Strip within) implements Step {
        Loop(Index index, List<Step> body) {
            this(index, body, null, null);
        }

        /** Returns a copy of this loop with another body. */
        Loop around(List<Step> steps) {
            return new Loop(index, steps, by, within);
        }

        /** Returns about how often the body runs. */
        public double trips() {
            double strips = Math.ceil(index.trips() / Strip.SIZE);
            return by != null ? strips : within != null ? Math.min(index.trips(), Strip.SIZE) : index.trips();
        }

        @Override
        public List<Expr> operands() {
            return within != null ? List.of(within.first(), within.last()) : List.of(index.from(), index.to());
        }

        @Override
        public List<Expr> inputs() {
            Set<Expr> inputs = new LinkedHashSet<>();
            for (Step step : body) inputs.addAll(step.inputs());
            for (Step step : body) step.outputs().forEach(inputs::remove);
            inputs.remove(index);
            return List.copyOf(inputs);
        }

        @Override
        public List<Expr> outputs() {
            return List.copyOf(folds());
        }

        /** Says whether the loop takes light steps along short rows that data choose, as that over k in U[user[s], k] does. */
        public boolean runsAlongRows() {
            return GatheredRows.fit(this);
        }

        public List<Reduce> folds() {
            List<Reduce> folds = new ArrayList<>();
            for (Step step : body) {
                if (step instanceof Fold fold) folds.add(fold.loop());
            }
            return folds;
        }
    }

    record Operate(MatrixCall call) implements Step {
        @Override
        public List<Expr> operands() {
            return List.of();
        }
    }

    /** Returns the value that the step names, if any. */
    default @Nullable Expr result() {
        return this instanceof Compute compute ? compute.call() : this instanceof Load load ? load.value() : null;
    }

    /** Returns the values that the step, with all that is inside it, takes from earlier steps. */
    default List<Expr> inputs() {
        return operands();
    }

    /** Returns the values that the step leaves to later ones. */
    default List<Expr> outputs() {
        Expr result = result();
        return result == null ? List.of() : List.of(result);
    }

    /** Returns the element that the step loads or stores, if any. */
    default @Nullable Address address() {
        return null;
    }

    /** Returns a name for a value that no node of the formula stands for. */
    static Expr newValue(Graph graph) {
        return graph.temporary().at();
    }

    /** Returns a name for a reduction that no node of the formula stands for. */
    static Reduce newTotal(Reduction kind, Graph graph) {
        Index nameless = graph.index("trip", 1, 2);
        return (Reduce) kind.over(nameless, nameless);
    }

    /** Drops the values that no store or fold needs, and the loops that this leaves empty. */
    static List<Step> withoutUnused(List<Step> steps) {
        return withoutUnused(steps, new HashSet<>());
    }

    private static List<Step> withoutUnused(List<Step> steps, Set<Expr> used) {
        List<Step> result = new ArrayList<>();
        for (int k = steps.size() - 1; k >= 0; k--) {
            Step step = steps.get(k);
            Expr value = step.result();
            if (step instanceof Loop loop) {
                List<Step> body = withoutUnused(loop.body(), used);
                if (!body.isEmpty()) result.add(loop.around(body));
            } else if (value == null || used.remove(value)) {
                used.addAll(step.operands());
                result.add(step);
            }
        }
        Collections.reverse(result);
        return result;
    }

    /** Returns the steps, each loop followed by all that is inside it. */
    static List<Step> flattened(List<Step> steps) {
        List<Step> all = new ArrayList<>();
        for (Step step : steps) {
            all.add(step);
            if (step instanceof Loop loop) all.addAll(flattened(loop.body()));
        }
        return all;
    }

    /** Returns about how many arithmetic steps these take. */
    static double work(List<Step> steps) {
        double work = 0;
        for (Step step : steps) {
            if (step instanceof Loop loop) work += loop.trips() * work(loop.body());
            else if (step instanceof Operate operate) work += operate.call().cost();
            else work += step instanceof Compute compute ? compute.call().fn().cost() : 1;
        }
        return work;
    }
}
