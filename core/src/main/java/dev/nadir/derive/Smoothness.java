package dev.nadir.derive;

import dev.nadir.expr.Call;
import dev.nadir.expr.Expr;
import dev.nadir.expr.Fn;
import dev.nadir.expr.Projection;
import dev.nadir.expr.Reduce;
import dev.nadir.expr.Sign;
import dev.nadir.expr.Walk;

/** Where the gradient of an objective may jump. */
public enum Smoothness {
    SMOOTH,

    /** Only where a length is 0, which a run seldom meets unless the minimum is there. */
    TIPS,

    /** Across whole surfaces, as with abs, max and if. */
    CREASES;

    public static Smoothness of(Expr f) {
        Smoothness found = SMOOTH;
        for (Expr node : Walk.active(f)) {
            if (node instanceof Projection) return CREASES;
            Fn fn = node instanceof Reduce loop ? loop.kind().step() : node instanceof Call call ? call.fn() : Fn.ADD;
            if (fn == Fn.ABS || fn == Fn.MIN || fn == Fn.MAX || isStep(fn)) return CREASES;
            if (fn == Fn.HYPOT || (fn == Fn.SQRT && Sign.of(node.arg(0)) == Sign.NOT_NEGATIVE)) found = TIPS;
        }
        return found;
    }

    /** Says whether a function can turn the least change of its argument into a jump. */
    public static boolean isStep(Fn fn) {
        return fn.compares() || fn == Fn.SIGN || fn == Fn.FLOOR || fn == Fn.CEIL || fn == Fn.MOD;
    }
}
