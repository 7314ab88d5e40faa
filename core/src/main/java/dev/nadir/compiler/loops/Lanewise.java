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
sealed class Lanewise permits Circular, Hyperbolic, Powers {
    /** Adding this rounds to a whole number and leaves it in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    /** ln 2 in two parts. The first has few enough bits that its multiples are exact. */
    static final double LN2_HIGH = 0x1.62e42feep-1;

    static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    private final Graph graph;

    Lanewise(Graph graph) {
        this.graph = graph;
    }

    /** eˣ = 2ᵏ·eʳ with |r| ≤ ln 2/2, where the series to r¹³ is exact to rounding. */
    Expr exp(Expr u) {
        Expr x = ifLess(u, u.of(-750), u.of(-750), ifLess(u.of(710), u, u.of(710), u));
        Expr k = round(times(x, 1 / Math.log(2)));
        Expr near = plus(smallExpm1(minus(minus(x, times(k, LN2_HIGH)), times(k, LN2_LOW))), 1);
        // 2ᵏ comes in two factors, so that overflow and gradual underflow happen in the last product.
        Expr half = plus(times(k, 0.5), ROUNDER + 1023);
        Expr rest = plus(minus(k, half), 2 * (ROUNDER + 1023));
        return times(times(near, call(Fn.SHIFT_TO_EXPONENT, half)), call(Fn.SHIFT_TO_EXPONENT, rest));
    }

    /** The exponential of a sum whose second part is small, where the result is a normal number. */
    Expr exp(Expr high, Expr low) {
        Expr k = round(times(high, 1 / Math.log(2)));
        Expr r = plus(minus(high, times(k, LN2_HIGH)), minus(low, times(k, LN2_LOW)));
        return times(plus(smallExpm1(r), 1), powerOfTwo(k));
    }

    /** eˣ − 1 = 2ᵏ·(eʳ − 1) + (2ᵏ − 1). */
    Expr expm1(Expr u) {
        Expr x = ifLess(u, u.of(-50), u.of(-50), u);
        Expr k = round(times(x, 1 / Math.log(2)));
        Expr scale = powerOfTwo(k);
        Expr near = smallExpm1(minus(minus(x, times(k, LN2_HIGH)), times(k, LN2_LOW)));
        return orElse(below(x, 700, plus(times(scale, near), plus(scale, -1))), Fn.EXPM1, u);
    }

    private Expr smallExpm1(Expr r) {
        return plus(r, times(times(r, r), polynomial(r, series(2, 1, 12, 1))));
    }

    private Expr powerOfTwo(Expr k) {
        return call(Fn.SHIFT_TO_EXPONENT, plus(k, ROUNDER + 1023));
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

    /** Returns signⁿ/(first + n·step)! for n from 0. */
    static double[] series(int first, int step, int count, int sign) {
        double[] series = new double[count];
        for (int n = 0; n < count; n++) {
            double factorial = 1;
            for (int k = 2; k <= first + n * step; k++) factorial *= k;
            series[n] = (n % 2 == 0 ? 1 : sign) / factorial;
        }
        return series;
    }

    /** Returns a form that is NaN for the rare arguments that it does not cover, with the function itself for those. */
    Expr orElse(Expr usual, Fn fn, Expr... args) {
        return call(Fn.OR_ELSE, usual, call(fn, args));
    }

    /** Returns the value where |tested| is below the limit, and NaN elsewhere. */
    Expr below(Expr tested, double limit, Expr value) {
        return below(tested, limit, value, tested.of(Double.NaN));
    }

    Expr below(Expr tested, double limit, Expr then, Expr otherwise) {
        return ifLess(abs(tested), tested.of(limit), then, otherwise);
    }

    Expr withSignOf(Expr x, Expr size) {
        return ifLess(x, x.of(0), call(Fn.NEGATE, size), size);
    }

    Expr round(Expr x) {
        return plus(plus(x, ROUNDER), -ROUNDER);
    }

    /** Estrin's scheme, whose short chains of dependence keep the processor busy. */
    Expr polynomial(Expr x, double[] coefficients) {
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
