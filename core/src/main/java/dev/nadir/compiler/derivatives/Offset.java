package dev.nadir.compiler.derivatives;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import java.util.HashMap;
import java.util.Map;

/**
 * An objective as the part that varies plus a constant. Solvers compare values of the first, so that a large constant
 * does not round their differences away.
 */
public record Offset(Expr varying, Expr constant) {
    public static Offset of(Expr f) {
        return split(f, new HashMap<>());
    }

    private static Offset split(Expr f, Map<Expr, Offset> known) {
        if (!f.active()) return new Offset(f.of(0), f);
        Offset result = known.get(f);
        if (result != null) return result;
        result = new Offset(f, f.of(0));
        if (f.is(Fn.ADD) || f.is(Fn.SUBTRACT)) {
            Fn fn = ((Call) f).fn();
            Offset a = split(f.arg(0), known);
            Offset b = split(f.arg(1), known);
            result = new Offset(fn.of(a.varying, b.varying), fn.of(a.constant, b.constant));
        } else if (f.is(Fn.NEGATE)
                || (f.is(Fn.MULTIPLY) && Double.isFinite(f.arg(0).number()))) {
            double factor = f.is(Fn.NEGATE) ? -1 : f.arg(0).number();
            Offset inner = split(f.arg(f.arity() - 1), known);
            result = new Offset(inner.varying.times(factor), inner.constant.times(factor));
        }
        known.put(f, result);
        return result;
    }
}
