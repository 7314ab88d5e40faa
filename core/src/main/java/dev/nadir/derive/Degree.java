package dev.nadir.derive;

import dev.nadir.expr.Call;
import dev.nadir.expr.Expr;
import dev.nadir.expr.Fn;
import dev.nadir.expr.Input;
import dev.nadir.expr.Projection;
import dev.nadir.expr.Read;
import dev.nadir.expr.Reduce;
import dev.nadir.expr.Reduction;
import dev.nadir.expr.Sign;
import dev.nadir.expr.Table;
import dev.nadir.expr.Walk;
import java.util.HashMap;
import java.util.Map;

/** Proves that an expression is a polynomial in the unknowns, of degree 0, 1 or 2. */
public final class Degree {
    /** Stands for every higher degree, and for what is no polynomial. */
    private static final int HIGHER = 3;

    private final Map<Expr, Integer> known = new HashMap<>();

    public int of(Expr expr) {
        if (!expr.active()) return 0;
        Integer degree = known.get(expr);
        if (degree == null) {
            degree = Math.min(HIGHER, find(expr));
            known.put(expr, degree);
        }
        return degree;
    }

    private int find(Expr expr) {
        if (expr instanceof Input) return 1;
        if (expr instanceof Read || expr instanceof Table) return of(expr.arg(0));
        if (expr instanceof Reduce loop) return loop.kind() == Reduction.SUM ? of(loop.term()) : HIGHER;
        if (!(expr instanceof Call call)) return HIGHER;
        Expr first = call.arg(0);
        Expr last = call.arg(call.arity() - 1);
        return switch (call.fn()) {
            case ADD, SUBTRACT, NEGATE -> Math.max(of(first), of(last));
            case MULTIPLY -> of(first) + of(last);
            case DIVIDE -> last.active() ? HIGHER : of(first);
            case POWER -> last.is(2) ? 2 * of(first) : HIGHER;
            case IF -> first.active() ? HIGHER : Math.max(of(call.arg(1)), of(last));
            default -> HIGHER;
        };
    }

    /** Says whether the gradient of f may jump somewhere. */
    public static boolean hasKinks(Expr f) {
        for (Expr node : Walk.active(f)) {
            if (node instanceof Projection
                    || (node instanceof Reduce loop && isKink(loop.kind().step()))) return true;
            if (node instanceof Call call
                    && (isKink(call.fn()) || (call.fn() == Fn.SQRT && Sign.of(call.arg(0)) == Sign.NOT_NEGATIVE)))
                return true;
        }
        return false;
    }

    private static boolean isKink(Fn fn) {
        return fn == Fn.ABS || fn == Fn.MIN || fn == Fn.MAX || fn == Fn.HYPOT || isStep(fn);
    }

    /** Says whether a function can turn the least change of its argument into a jump. */
    public static boolean isStep(Fn fn) {
        return fn.compares() || fn == Fn.SIGN || fn == Fn.FLOOR || fn == Fn.CEIL || fn == Fn.MOD;
    }
}
