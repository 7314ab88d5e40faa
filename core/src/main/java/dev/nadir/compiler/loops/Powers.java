package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;

/** Spells out powers: by products where the exponent is small and whole or half, else by a logarithm in two parts. */
final class Powers extends Exponential {
    /** Products lose up to p/2 ulp, as much as the rounding of the base does. Only long loops take more than 8. */
    private static final int LARGEST_PRODUCT = 8;

    private static final int LARGEST_WIDE_PRODUCT = 32;

    /** The series' rounding is 1% of log m, and is multiplied by y. Up to |y·log m| = 16 that costs half an ulp. */
    private static final double LARGEST_GAIN = 16;

    Powers(Graph graph) {
        super(graph);
    }

    Expr power(Expr base, Expr exponent, boolean wide) {
        double p = exponent.number();
        if (!(2 * p % 1 == 0 && p != 0 && Math.abs(p) <= (wide ? LARGEST_WIDE_PRODUCT : LARGEST_PRODUCT)))
            return wide ? general(base, exponent) : call(Fn.POWER, base, exponent);
        if (p > 0) return product(base, p);
        // All the negative whole powers of one base, such as a term and its slope, then share one division.
        return wide && p % 1 == 0 ? product(over(base.of(1), base), -p) : over(base.of(1), product(base, -p));
    }

    private Expr product(Expr base, double p) {
        if (p == 0.5) return call(Fn.SQRT, base);
        if (p == 1) return base;
        double part = p % 1 != 0 ? 0.5 : p % 2 != 0 ? 1 : p / 2;
        return times(product(base, p - part), product(base, part));
    }

    /** The slope of xᵛ holds x^(v − 1), which is one division away from the power that is computed anyway. */
    private Expr general(Expr x, Expr y) {
        boolean slope = y.is(Fn.SUBTRACT) && y.arg(1).is(1);
        if (!slope) return orElse(usual(x, y), Fn.POWER, x, y);
        Expr ofZero = ifLess(x.of(0), y, x, ifLess(y, x.of(0), x.of(Double.POSITIVE_INFINITY), x.of(Double.NaN)));
        return orElse(ifZero(x, ofZero, over(usual(x, y.arg(0)), x)), Fn.POWER, x, y);
    }

    /** xʸ = exp(y·log x), with log x = k·ln 2 + 2·atanh s for x = 2ᵏ·m and s = (m − 1)/(m + 1). */
    private Expr usual(Expr x, Expr y) {
        Expr m = call(Fn.SIGNIFICAND, x);
        Expr k = plus(call(Fn.SHIFT_FROM_EXPONENT, x), -(0x1p52 + 1023));
        Expr f = plus(m, -1);
        Expr sum = plus(m, 1);
        Expr reciprocal = over(x.of(1), sum);
        Expr s = times(f, reciprocal);
        Expr rest = minus(minus(f, times(s, sum)), fma(s, minus(m, plus(sum, -1)), productError(s, sum)));
        Expr z = times(s, s);
        double[] series = new double[11];
        for (int n = 0; n < series.length; n++) series[n] = 2.0 / (2 * n + 3);
        // The slope of 2·atanh s is about 2 + 2s².
        Expr small = fma(
                times(s, z),
                polynomial(z, series),
                fma(times(rest, reciprocal), fma(z, 2, x.of(2)), times(k, LN2_LOW)));
        Expr whole = times(k, LN2_HIGH);
        Expr twice = plus(s, s);
        Expr large = plus(whole, twice);
        Expr logHigh = plus(large, small);
        Expr logLow = plus(sumError(whole, twice), sumError(large, small));
        Expr high = times(y, logHigh);
        Expr scale = powerOfTwo(doublings(high));
        Expr value = fma(scale, excess(high, fma(y, logLow, productError(y, logHigh))), scale);
        Expr accurate = below(high, 700, below(times(y, twice), LARGEST_GAIN, value));
        Expr none = x.of(Double.NaN);
        // Data often hold zeros, whose blocks would otherwise run in scalar form.
        Expr ofZero = ifZero(x, ifLess(x.of(0), y, x, none), none);
        return ifLess(x.of(Double.MIN_NORMAL), x, fma(x, 0, accurate), ofZero);
    }
}
