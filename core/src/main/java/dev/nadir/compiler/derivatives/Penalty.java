package dev.nadir.compiler.derivatives;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Read;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An objective as smooth + Σ μⱼ|xⱼ|.
 *
 * @param linear Σ μⱼxⱼ, whose gradient is μ
 */
public record Penalty(Expr smooth, Expr linear) {
    /** Returns null where f has no such penalty. */
    public static @Nullable Penalty of(Expr f) {
        List<Expr> smooth = new ArrayList<>();
        List<Expr> linear = new ArrayList<>();
        Graph graph = f.graph();
        for (Term term : Term.of(f)) {
            Expr core = term.core();
            Term inner = core.is(Fn.ABS) ? only(core.arg(0)) : null;
            if (inner != null) linear.add(term.total(inner.weight().abs().times(inner.core())));
            else smooth.add(term.total(core));
        }
        return linear.isEmpty() ? null : new Penalty(graph.sum(smooth), graph.sum(linear));
    }

    /** Returns the expression as a multiple of one unknown, where it is one. */
    private static @Nullable Term only(Expr expr) {
        boolean multiple =
                expr.is(Fn.MULTIPLY) && !(expr.arg(0).active() && expr.arg(1).active());
        int side = multiple && expr.arg(0).active() ? 0 : 1;
        Expr core = multiple ? expr.arg(side) : expr;
        if (!(core instanceof Read read && read.array() instanceof Input)) return null;
        return new Term(List.of(), expr.of(1), multiple ? expr.arg(1 - side) : expr.of(1), core);
    }
}
