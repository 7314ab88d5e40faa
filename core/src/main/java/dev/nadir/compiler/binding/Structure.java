package dev.nadir.compiler.binding;

import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Walk;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Evaluates the params that decide a model's shape: sizes, ranges, subscripts, guards and exponents. They become
 * numbers in the graph, so a new value for one of them means binding again; any other param is an input of the code.
 */
final class Structure extends Rewriter {
    private final Data data;
    private final Set<Expr> seen = new HashSet<>();

    Structure(Data data) {
        this.data = data;
    }

    boolean dependsOn(Input param) {
        return seen.contains(param);
    }

    /** Notes that the model's shape, or a check of it, rests on the params in the expression. */
    void restOn(Expr expr) {
        Walk.beneath(List.of(expr), seen::add);
    }

    double number(Expr closed) {
        restOn(closed);
        return data.value(closed);
    }

    /** Returns the expression with a number for each constant part that is free of loop indices. */
    Expr fix(Expr expr) {
        restOn(expr);
        return rewrite(expr);
    }

    @Override
    protected Expr visit(Expr expr) {
        return expr.closed() && expr.constant()
                ? expr.of(data.value(expr))
                : expr instanceof Index ? expr : rebuild(expr);
    }
}
