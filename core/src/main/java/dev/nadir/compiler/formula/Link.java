package dev.nadir.compiler.formula;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import java.util.function.Predicate;

/**
 * An argument of a distribution with its outer functions taken off, as exp is from exp(a + b·x).
 *
 * @param predictor what is left
 * @param target the predictor's value where the argument has some given value
 * @param rises whether the argument rises with the predictor
 * @param unbounded whether the argument reaches the ends of its domain only at an infinite predictor
 */
record Link(Expr predictor, Expr target, boolean rises, boolean unbounded) {
    /** Takes a positive argument and value. A factor that is {@code settled} moves to the other side. */
    static Link of(Expr argument, Expr value, Predicate<Expr> settled) {
        if (!(argument instanceof Call call)) return new Link(argument, value, true, false);
        Expr u = call.arg(0);
        Expr v = call.arg(call.arity() - 1);
        if (call.is(Fn.EXP)) return new Link(u, Fn.LOG.of(value), true, true);
        if (call.is(Fn.SIGMOID)) return new Link(u, logit(value), true, true);
        // erfc(u)/2 is within 0.01 of sigmoid(−2.4u).
        if (call.is(Fn.ERFC)) return new Link(u, logit(value.over(2)).over(-2.4), false, true);
        if (call.is(Fn.SQRT)) return of(u, value.pow(2), settled);
        if (call.is(Fn.DIVIDE) && settled.test(v)) return of(u, value.times(v), settled);
        if (call.is(Fn.DIVIDE) && settled.test(u)) {
            Link link = of(v, u.over(value), settled);
            return new Link(link.predictor, link.target, !link.rises, link.unbounded);
        }
        for (int k = 0; call.is(Fn.MULTIPLY) && k < 2; k++) {
            Link link = settled.test(call.arg(k)) ? of(call.arg(1 - k), value.over(call.arg(k)), settled) : null;
            if (link != null && link.unbounded) return link;
        }
        return new Link(argument, value, true, false);
    }

    private static Expr logit(Expr p) {
        return Fn.LOG.of(p.over(p.of(1).minus(p)));
    }
}
