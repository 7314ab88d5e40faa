package dev.nadir.compiler.derivatives;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Inline;
import dev.nadir.compiler.graph.Rewriter;
import java.util.HashMap;
import java.util.Map;

/**
 * Gives the residuals of a sum of squares twice the precision in their sums, products, quotients and whole powers, by
 * carrying each operation's rounding error along (Knuth's two-sum, Dekker's product). The terms of a parabola over
 * epoch seconds cancel to 15 digits, and would otherwise leave f about one.
 */
public final class Compensation extends Rewriter {
    /** 2²⁷ + 1 splits a double into halves whose products are exact. */
    private static final double SPLITTER = 134_217_729;

    private static final int HIGHEST_POWER = 32;

    private final Map<Expr, Pair> pairs = new HashMap<>();

    /** The number high + low. */
    private record Pair(Expr high, Expr low) {
        static Pair of(Expr exact) {
            return new Pair(exact, exact.of(0));
        }

        Pair negate() {
            return new Pair(high.negate(), low.negate());
        }

        Pair plus(Pair other) {
            Expr sum = high.plus(other.high);
            Expr taken = sum.minus(high);
            Expr error = high.minus(sum.minus(taken)).plus(other.high.minus(taken));
            return new Pair(sum, error.plus(low.plus(other.low)));
        }

        Pair times(Pair other) {
            // Opaque, so that it is not fused into a sum whose error is worked out from the rounded product.
            Expr product = Fn.OPAQUE.of(high.times(other.high));
            Pair a = halves(high);
            Pair b = halves(other.high);
            Expr error = a.high.times(b.high).minus(product);
            error = error.plus(a.high.times(b.low)).plus(a.low.times(b.high)).plus(a.low.times(b.low));
            return new Pair(product, error.plus(high.times(other.low).plus(low.times(other.high))));
        }

        Pair over(Pair other) {
            Expr quotient = high.over(other.high);
            Pair rest = plus(of(quotient).times(other).negate());
            return new Pair(quotient, rest.high.plus(rest.low).over(other.high));
        }

        private static Pair halves(Expr a) {
            Expr scaled = a.times(SPLITTER);
            Expr high = scaled.minus(scaled.minus(a));
            return new Pair(high, a.minus(high));
        }
    }

    private Compensation() {}

    /** Returns a sum of squares in twice the precision, with its derivatives unchanged. */
    public static Expr of(Expr squares) {
        return new Compensation().rewrite(Inline.all(squares));
    }

    @Override
    protected Expr visit(Expr expr) {
        if (!expr.active()) return expr;
        if (!(expr.is(Fn.POWER) && expr.arg(1).number() % 2 == 0)) return rebuild(expr);
        Expr residual = expr.arg(0);
        Pair exact = pair(residual);
        Expr correction = exact.high.minus(residual).plus(exact.low);
        Expr finite = correction.abs().below(expr.of(Double.POSITIVE_INFINITY));
        return Fn.POWER.of(residual.plus(Fn.HOLD.of(correction.where(finite))), expr.arg(1));
    }

    private Pair pair(Expr expr) {
        Pair pair = pairs.get(expr);
        if (pair == null) {
            pair = expr instanceof Call call ? compute(call) : Pair.of(expr);
            pairs.put(expr, pair);
        }
        return pair;
    }

    private Pair compute(Call call) {
        return switch (call.fn()) {
            case ADD -> pair(call.arg(0)).plus(pair(call.arg(1)));
            case SUBTRACT -> pair(call.arg(0)).plus(pair(call.arg(1)).negate());
            case NEGATE -> pair(call.arg(0)).negate();
            case MULTIPLY -> pair(call.arg(0)).times(pair(call.arg(1)));
            case DIVIDE -> pair(call.arg(0)).over(pair(call.arg(1)));
            case POWER -> power(call);
            default -> Pair.of(call);
        };
    }

    private Pair power(Call call) {
        double exponent = call.arg(1).number();
        if (!(exponent > 1 && exponent <= HIGHEST_POWER && exponent % 1 == 0)) return Pair.of(call);
        Pair base = pair(call.arg(0));
        Pair power = base;
        for (int k = 1; k < exponent; k++) power = power.times(base);
        return power;
    }
}
