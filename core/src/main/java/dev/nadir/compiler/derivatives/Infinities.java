package dev.nadir.compiler.derivatives;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.graph.Walk;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Guards the derivatives of a formula that is finite although a term inside it is not. In 1/(1 + (c/x)^d) at x = 0 the
 * term is infinite whatever the unknowns are, so it has no slope to pass on, where the chain rule would say 0·∞.
 */
public final class Infinities extends Rewriter {
    /** The nodes that data or an overflow can make infinite. At a pole in an unknown, as of 1/x, the slope does count. */
    private final Set<Expr> exposed = new HashSet<>();

    private Infinities(Expr f) {
        for (Expr node : Walk.active(f)) {
            boolean exposes = node.is(Fn.EXP)
                    || node.is(Fn.COSH)
                    || node.is(Fn.SINH)
                    || (node.is(Fn.POWER) && node.arg(1).active());
            for (Expr arg : node instanceof Call ? node.args() : List.<Expr>of())
                exposes |= arg.active() ? exposed.contains(arg) : !Double.isFinite(arg.number());
            exposes |= node.is(Fn.DIVIDE) && node.arg(1).is(0);
            if (exposes || (node instanceof Read && node.arg(0) instanceof Table)) exposed.add(node);
        }
    }

    /** Returns f with guards, or f itself where it needs none. */
    public static Expr guarded(Expr f) {
        return new Infinities(f).rewrite(f);
    }

    @Override
    protected Expr visit(Expr expr) {
        if (!expr.active()) return expr;
        boolean root = expr.is(Fn.SQRT)
                || expr.is(Fn.CBRT)
                || (expr.is(Fn.POWER)
                        && expr.arg(1).number() % 1 != 0
                        && !(expr.arg(1).number() < 0));
        // The infinite slope of a root meets no change where its argument is cut off at 0, as in sqrt(max(m − x, 0)).
        if (root && cutOff(expr.arg(0))) return heldWhere(rewrite(expr.arg(0)).isZero(), rebuild(expr));
        if (!(expr instanceof Call call) || !exposed.contains(call)) return rebuild(expr);
        List<Expr> args = rewriteAll(call.args());
        if (call.is(Fn.POWER) && !(call.arg(1).number() > 0))
            return heldWhere(infinite(args.get(0)), Fn.POWER.of(args));
        for (int k = 0; k < args.size(); k++) {
            boolean absorbs =
                    call.is(Fn.DIVIDE) ? k == 1 : call.fn().saturation().absorbs();
            if (absorbs && exposed.contains(call.arg(k))) args.set(k, heldWhere(infinite(args.get(k)), args.get(k)));
        }
        return call.fn().of(args);
    }

    private static boolean cutOff(Expr u) {
        if (u.is(Fn.MULTIPLY)) return cutOff(u.arg(0)) || cutOff(u.arg(1));
        if (u.is(Fn.DIVIDE) || u.is(Fn.NEGATE)) return cutOff(u.arg(0));
        return u.is(Fn.MAX) || u.is(Fn.MIN) || u.is(Fn.IF);
    }

    private static Expr infinite(Expr u) {
        return u.abs().equalTo(u.of(Double.POSITIVE_INFINITY));
    }

    private static Expr heldWhere(Expr condition, Expr u) {
        return condition.choose(Fn.HOLD.of(u), u);
    }
}
