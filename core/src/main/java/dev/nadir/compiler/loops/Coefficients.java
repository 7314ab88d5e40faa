package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Rewriter;

/**
 * Spells out the coefficient of each addend, so that x − 2y and 3x + y have one {@linkplain Shapes shape}. The order of
 * the additions is kept, and with it every bit of the value. The result is not simplified, as that would undo it.
 */
final class Coefficients extends Rewriter {
    private final Shapes shapes;

    Coefficients(Shapes shapes) {
        this.shapes = shapes;
    }

    @Override
    protected Expr visit(Expr expr) {
        if (!expr.active() || !(expr instanceof Call call) || shapes.standsAlone(expr)) return expr;
        if (!Roll.isSum(expr))
            return expr.graph().raw(call.fn(), rewriteAll(expr.args()).toArray(new Expr[0]));
        Expr left = Roll.isSum(expr.arg(0)) ? rewrite(expr.arg(0)) : addend(expr.arg(0), 1);
        return expr.graph().raw(Fn.ADD, left, addend(expr.arg(1), expr.is(Fn.ADD) ? 1 : -1));
    }

    private Expr addend(Expr expr, double sign) {
        if (expr instanceof Const) return expr.of(sign * expr.number());
        if (expr.is(Fn.NEGATE)) return addend(expr.arg(0), -sign);
        boolean scaled = expr.is(Fn.MULTIPLY) && expr.arg(0) instanceof Const;
        Expr coefficient = expr.of(scaled ? sign * expr.arg(0).number() : sign);
        return expr.graph().raw(Fn.MULTIPLY, coefficient, rewrite(scaled ? expr.arg(1) : expr));
    }
}
