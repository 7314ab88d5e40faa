package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;

/** Spells out the hyperbolic functions: by exp, and by a series near 0 where a difference would cancel. */
final class Hyperbolic extends Exponential {
    /** Beyond this, exp overflows or loses digits before the function does. */
    private static final double LARGEST = 700;

    /** Lambert's continued fraction, cut off at 19, as tanh a = a − a³·N(a²)/D(a²). It is exact to rounding below 0.875. */
    private static final double[] NUMERATOR = {218243025, 16081065, 289575, 1430, 1};

    private static final double[] DENOMINATOR = {654729075, 310134825, 18918900, 315315, 1485, 1};

    /** (sinh x − x)/x³ in x², by its Taylor series. */
    private static final double[] SINH = {
        1 / 6.0,
        1 / 120.0,
        1 / 5040.0,
        1 / 362880.0,
        1 / 39916800.0,
        1 / 6227020800.0,
        1 / 1307674368e3,
        1 / 355687428096e3,
        1 / 121645100408832e3
    };

    /** Beyond this, a square would overflow. */
    private static final double LARGEST_ROOT = 1e150;

    Hyperbolic(Graph graph) {
        super(graph);
    }

    Expr sinh(Expr x) {
        Expr a = abs(x);
        Expr z = times(x, x);
        Expr e = exp(a);
        Expr small = fma(times(a, z), polynomial(z, SINH), a);
        Expr value = below(x, 1, small, minus(times(e, 0.5), over(x.of(0.5), e)));
        return orElse(below(x, LARGEST, withSignOf(x, value)), Fn.SINH, x);
    }

    Expr cosh(Expr x) {
        Expr e = exp(abs(x));
        return orElse(below(x, LARGEST, fma(e, 0.5, over(x.of(0.5), e))), Fn.COSH, x);
    }

    /** 2d/(1 + d²) for d = exp(−|x|), which it shares with the tanh whose slope it gives. */
    Expr sech(Expr x) {
        Expr d = decay(x);
        return over(plus(d, d), fma(d, d, x.of(1)));
    }

    Expr tanh(Expr x) {
        Expr a = abs(x);
        Expr z = times(x, x);
        Expr small = minus(a, over(times(times(a, z), polynomial(z, NUMERATOR)), polynomial(z, DENOMINATOR)));
        return withSignOf(x, below(x, 0.875, small, minus(x.of(1), times(decay(x), sech(x)))));
    }

    Expr asinh(Expr x) {
        Expr a = abs(x);
        Expr size = finiteLog1p(plus(a, over(times(a, a), plus(call(Fn.SQRT, fma(a, a, x.of(1))), 1))));
        return orElse(below(x, LARGEST_ROOT, withSignOf(x, size)), Fn.ASINH, x);
    }

    Expr acosh(Expr x) {
        Expr t = plus(x, -1);
        Expr value = finiteLog1p(plus(t, call(Fn.SQRT, fma(t, t, plus(t, t)))));
        return orElse(below(x, LARGEST_ROOT, ifLess(t, x.of(0), x.of(Double.NaN), value)), Fn.ACOSH, x);
    }

    Expr atanh(Expr x) {
        Expr a = abs(x);
        return withSignOf(x, times(log1p(over(plus(a, a), minus(x.of(1), a))), 0.5));
    }
}
