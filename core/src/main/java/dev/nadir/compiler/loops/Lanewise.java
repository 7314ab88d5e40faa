package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import java.util.ArrayList;
import java.util.List;

/**
 * Builds exp, log and their kin from plain arithmetic, with nothing simplified. Scalar and vector code then give the
 * same bits, which the Vector API's own functions do not promise. Each is within about one unit in the last place.
 */
final class Lanewise {
    /** Adding this rounds to a whole number and leaves it in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    /** ln 2 in two parts. The first has few enough bits that its multiples are exact. */
    private static final double LN2_HIGH = 0x1.62e42feep-1;

    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    private final Graph graph;

    Lanewise(Graph graph) {
        this.graph = graph;
    }

    /** eˣ = 2ᵏ·eʳ with |r| ≤ ln 2/2, where the series to r¹³ is exact to rounding. */
    Expr exp(Expr u) {
        Expr x = ifLess(u, u.of(-750), u.of(-750), ifLess(u.of(710), u, u.of(710), u));
        Expr k = plus(plus(times(x, 1 / Math.log(2)), ROUNDER), -ROUNDER);
        Expr r = minus(minus(x, times(k, LN2_HIGH)), times(k, LN2_LOW));
        double[] series = new double[12];
        double factorial = 1;
        for (int n = 0; n < series.length; n++) {
            factorial *= n + 2;
            series[n] = 1 / factorial;
        }
        Expr near = plus(plus(r, times(times(r, r), polynomial(r, series))), 1);
        // 2ᵏ comes in two factors, so that overflow and gradual underflow happen in the last product.
        Expr half = plus(times(k, 0.5), ROUNDER + 1023);
        Expr rest = plus(minus(k, half), 2 * (ROUNDER + 1023));
        return times(times(near, call(Fn.SHIFT_TO_EXPONENT, half)), call(Fn.SHIFT_TO_EXPONENT, rest));
    }

    /** log x = k·ln 2 + log(1 + f) with 1 + f in [√½, √2], and log(1 + f) = 2·atanh s for s = f/(2 + f). */
    Expr log(Expr x) {
        Expr tiny = x.of(Double.MIN_NORMAL);
        Expr normal = ifLess(x, tiny, times(x, 0x1p54), x);
        Expr m = call(Fn.SIGNIFICAND, normal);
        Expr field = minus(
                call(Fn.SHIFT_FROM_EXPONENT, normal), ifLess(x, tiny, x.of(0x1p52 + 1023 + 54), x.of(0x1p52 + 1023)));
        Expr root = x.of(Math.sqrt(2));
        Expr k = ifLess(root, m, plus(field, 1), field);
        Expr f = plus(ifLess(root, m, times(m, 0.5), m), -1);
        Expr s = over(f, plus(f, 2));
        Expr z = times(s, s);
        double[] series = new double[10];
        for (int n = 0; n < series.length; n++) series[n] = 2.0 / (2 * n + 3);
        Expr halfSquare = times(times(f, f), 0.5);
        Expr small = plus(times(s, plus(halfSquare, times(z, polynomial(z, series)))), times(k, LN2_LOW));
        Expr value = plus(times(k, LN2_HIGH), minus(f, minus(halfSquare, small)));
        Expr outside = ifZero(x, x.of(Double.NEGATIVE_INFINITY), x.of(Double.NaN));
        return ifLess(x.of(0), x, ifLess(x, x.of(Double.POSITIVE_INFINITY), value, x), outside);
    }

    /** log u for u = 1 + x as rounded, plus the first-order effect of that rounding. */
    Expr log1p(Expr x) {
        Expr u = plus(x, 1);
        Expr lost = over(minus(x, plus(u, -1)), u);
        return plus(log(u), ifLess(abs(lost), x.of(1), lost, x.of(0)));
    }

    Expr sigmoid(Expr x) {
        Expr decay = decay(x);
        return over(ifLess(x, x.of(0), decay, x.of(1)), plus(decay, 1));
    }

    Expr softplus(Expr x) {
        return plus(ifLess(x, x.of(0), x.of(0), x), log1p(decay(x)));
    }

    /** exp(−|x|), which is the same node for x and −x. */
    private Expr decay(Expr x) {
        return exp(call(Fn.NEGATE, abs(x.is(Fn.NEGATE) ? x.arg(0) : x)));
    }

    /** Estrin's scheme, whose short chains of dependence keep the processor busy. */
    private Expr polynomial(Expr x, double[] coefficients) {
        List<Expr> terms = new ArrayList<>();
        for (double coefficient : coefficients) terms.add(x.of(coefficient));
        for (Expr power = x; terms.size() > 1; power = times(power, power)) {
            List<Expr> pairs = new ArrayList<>();
            for (int k = 0; k < terms.size(); k += 2)
                pairs.add(k + 1 < terms.size() ? plus(terms.get(k), times(power, terms.get(k + 1))) : terms.get(k));
            terms = pairs;
        }
        return terms.get(0);
    }

    Expr call(Fn fn, Expr... args) {
        return graph.raw(fn, args);
    }

    Expr select(Fn comparison, Expr left, Expr right, Expr then, Expr otherwise) {
        return call(Fn.IF, call(comparison, left, right), then, otherwise);
    }

    Expr ifLess(Expr left, Expr right, Expr then, Expr otherwise) {
        return select(Fn.LESS, left, right, then, otherwise);
    }

    Expr ifZero(Expr tested, Expr then, Expr otherwise) {
        return select(Fn.EQUAL, tested, tested.of(0), then, otherwise);
    }

    Expr abs(Expr a) {
        return call(Fn.ABS, a);
    }

    Expr plus(Expr a, Expr b) {
        return call(Fn.ADD, a, b);
    }

    Expr plus(Expr a, double b) {
        return plus(a, a.of(b));
    }

    Expr minus(Expr a, Expr b) {
        return call(Fn.SUBTRACT, a, b);
    }

    Expr times(Expr a, Expr b) {
        return call(Fn.MULTIPLY, a, b);
    }

    Expr times(Expr a, double b) {
        return times(a, a.of(b));
    }

    Expr over(Expr a, Expr b) {
        return call(Fn.DIVIDE, a, b);
    }
}
