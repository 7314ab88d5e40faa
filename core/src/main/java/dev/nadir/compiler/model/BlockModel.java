package dev.nadir.compiler.model;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.binding.RowAxis;
import dev.nadir.compiler.binding.RowSum;
import dev.nadir.compiler.binding.Unknown;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.formula.Compiled;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.data.cluster.Block;
import dev.nadir.objective.ScalarFunction;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.internal.DeepStack;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An objective on any one block of a large table. The driver and each executor have their own. */
final class BlockModel {
    final Compiled ofBlock;
    final Compiled rest;

    /** The solve statement, where the objective is that of one. */
    final @Nullable Goal goal;

    private final BoundModel model;
    private final Recipe.Target target;
    private final Node node;
    private final RowAxis rows;
    private final Expr sum;

    /** Null until a Hessian is first asked for. */
    @SuppressWarnings("NullableOptional")
    private volatile @Nullable Optional<PredictorHessian> predictors;

    BlockModel(BoundModel model, Recipe.Target target) {
        this.model = model;
        this.target = target;
        ModelCache cache = model.cache;
        rows = requireNonNull(cache.binder.rows());
        goal = target.statement() < 0 ? null : cache.binder.goals().get(target.statement());
        node = goal == null ? requireNonNull(target.formula()) : cache.formulas.get(target.statement());
        Expr objective = model.scalar(node);
        RowSum parts = DeepStack.call(() -> objective.graph().locked(() -> RowSum.of(objective, rows, node.span())));
        List<Unknown> unknowns = cache.binder.unknowns().subList(0, target.unknowns());
        sum = parts.ofBlock();
        ofBlock = cache.objective(parts.ofBlock(), target.sign(), unknowns);
        rest = cache.objective(parts.rest(), target.sign(), unknowns);
    }

    /** Returns the model with this block for its rows. What follows from the columns is computed once for all passes. */
    private BoundModel on(Block block) {
        return block.derived(this, BoundModel.class, () -> model.with(rows.with(model.data, block)));
    }

    Data data(Block block) {
        return on(block).data;
    }

    /** Returns what the block adds to the objective. */
    ScalarFunction function(Block block) {
        return ofBlock.function(data(block), 1);
    }

    /** Overwrites h with what the block adds to the Hessian, where its form gives a quick way. Says whether it does. */
    boolean quickHessian(Block block, double[] x, double[] h) {
        Optional<PredictorHessian> known = predictors;
        if (known == null) {
            known = DeepStack.call(() -> sum.graph().locked(() -> {
                if (predictors == null)
                    predictors = Optional.ofNullable(PredictorHessian.of(sum.times(target.sign()), rows, x.length));
                return requireNonNull(predictors);
            }));
        }
        return known.isPresent() && known.get().fill(data(block), x, h);
    }

    /** Returns a fit as the rows of this block. */
    FormulaProblem problem(Block block) {
        return new FormulaProblem(on(block), node, target.sign(), target.statement());
    }

    /** Refuses a fit's unusable numbers in a block that follows {@code before} rows of the table. */
    void check(Block block, long before) {
        if (goal != null) model.cache.checkFit(goal, data(block), before);
    }
}
