package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;

/** Spells out powers: by products where the exponent is small and whole or half, else by a logarithm in two parts. */
final class Powers extends Lanewise {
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
        return orElse(slope ? over(usual(x, y.arg(0)), x) : usual(x, y), Fn.POWER, x, y);
    }

    /** xʸ = exp(y·log x), with log x = k·ln 2 + 2·atanh s for x = 2ᵏ·m and s = (m − 1)/(m + 1). */
    private Expr usual(Expr x, Expr y) {
        Expr significand = call(Fn.SIGNIFICAND, x);
        Expr field = plus(call(Fn.SHIFT_FROM_EXPONENT, x), -(0x1p52 + 1023));
        Expr root = x.of(Math.sqrt(2));
        Expr k = ifLess(root, significand, plus(field, 1), field);
        Expr m = ifLess(root, significand, times(significand, 0.5), significand);
        Expr f = plus(m, -1);
        Expr sum = plus(m, 1);
        Expr reciprocal = over(x.of(1), sum);
        Expr sHigh = leading(times(f, reciprocal));
        Expr sumHigh = leading(sum);
        Expr sumLow = minus(m, plus(sumHigh, -1));
        Expr sLow = times(minus(minus(f, times(sHigh, sumHigh)), times(sHigh, sumLow)), reciprocal);
        Expr s = plus(sHigh, sLow);
        Expr z = times(s, s);
        double[] series = new double[11];
        for (int n = 0; n < series.length; n++) series[n] = 2.0 / (2 * n + 3);
        Expr small = plus(times(times(s, z), polynomial(z, series)), plus(plus(sLow, sLow), times(k, LN2_LOW)));
        Expr whole = times(k, LN2_HIGH);
        Expr twice = plus(sHigh, sHigh);
        Expr logHigh = leading(plus(plus(whole, twice), small));
        Expr logLow = plus(plus(minus(whole, logHigh), twice), small);
        Expr yHigh = leading(y);
        Expr high = times(yHigh, logHigh);
        Expr value = exp(high, plus(times(minus(y, yHigh), logHigh), times(y, logLow)));
        Expr accurate = below(high, 700, below(times(y, twice), LARGEST_GAIN, value));
        return ifLess(x.of(Double.MIN_NORMAL), x, below(x, Double.MAX_VALUE, accurate), x.of(Double.NaN));
    }

    /** The first 26 bits, by Veltkamp's splitting. The product of two such numbers is exact. */
    private Expr leading(Expr a) {
        Expr scaled = times(a, 0x1p27 + 1);
        return minus(scaled, minus(scaled, a));
    }
}
