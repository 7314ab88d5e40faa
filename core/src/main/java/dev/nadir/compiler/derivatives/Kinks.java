package dev.nadir.compiler.derivatives;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Projection;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Sign;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.objective.Smoothness;

/** Finds where the gradient of a formula may jump. */
public final class Kinks {
    private Kinks() {}

    public static Smoothness of(Expr f) {
        Smoothness found = Smoothness.SMOOTH;
        for (Expr node : Walk.active(f)) {
            if (node instanceof Projection) return Smoothness.CREASES;
            Fn fn = node instanceof Reduce loop ? loop.kind().step() : node instanceof Call call ? call.fn() : Fn.ADD;
            if (fn == Fn.ABS || fn == Fn.MIN || fn == Fn.MAX || isStep(fn)) return Smoothness.CREASES;
            if (fn == Fn.HYPOT || (fn == Fn.SQRT && Sign.of(node.arg(0)) == Sign.NOT_NEGATIVE)) found = Smoothness.TIPS;
        }
        return found;
    }

    /** Says whether a function can turn the least change of its argument into a jump. */
    public static boolean isStep(Fn fn) {
        return fn.compares() || fn == Fn.SIGN || fn == Fn.FLOOR || fn == Fn.CEIL || fn == Fn.MOD;
    }
}
