package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;

/** Spells out the hyperbolic functions: by exp, and by a series near 0 where a difference would cancel. */
final class Hyperbolic extends Lanewise {
    /** Beyond this, exp overflows or loses digits before the function does. */
    private static final double LARGEST = 700;

    /** Lambert's continued fraction, cut off at 19, as tanh a = a − a³·N(a²)/D(a²). It is exact to rounding below 0.875. */
    private static final double[] NUMERATOR = {218243025, 16081065, 289575, 1430, 1};

    private static final double[] DENOMINATOR = {654729075, 310134825, 18918900, 315315, 1485, 1};

    Hyperbolic(Graph graph) {
        super(graph);
    }

    Expr sinh(Expr x) {
        Expr a = abs(x);
        Expr z = times(x, x);
        Expr e = exp(a);
        Expr small = plus(a, times(times(a, z), polynomial(z, series(3, 2, 9, 1))));
        Expr value = below(x, 1, small, minus(times(e, 0.5), over(x.of(0.5), e)));
        return orElse(below(x, LARGEST, withSignOf(x, value)), Fn.SINH, x);
    }

    Expr cosh(Expr x) {
        return orElse(below(x, LARGEST, plainCosh(x)), Fn.COSH, x);
    }

    Expr sech(Expr x) {
        return orElse(below(x, LARGEST, over(x.of(1), plainCosh(x))), Fn.SECH, x);
    }

    Expr tanh(Expr x) {
        Expr a = abs(x);
        Expr z = times(x, x);
        Expr e = exp(a);
        Expr quotient = over(
                below(x, 0.875, times(times(a, z), polynomial(z, NUMERATOR)), x.of(2)),
                below(x, 0.875, polynomial(z, DENOMINATOR), plus(times(e, e), 1)));
        return withSignOf(x, minus(below(x, 0.875, a, x.of(1)), quotient));
    }

    private Expr plainCosh(Expr x) {
        Expr e = exp(abs(x));
        return plus(times(e, 0.5), over(x.of(0.5), e));
    }
}
