package dev.nadir.bind;

import dev.nadir.compile.Data;
import dev.nadir.expr.Expr;
import dev.nadir.expr.Index;
import dev.nadir.expr.Input;
import dev.nadir.expr.Rewriter;
import dev.nadir.expr.Walk;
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
