package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;

/** Spells out exp, log and their kin. */
sealed class Exponential extends Lanewise permits ErrorFunction, GammaFunction, Hyperbolic, Powers {
    /** ln 2 in two parts. The first has few enough bits that its multiples are exact. */
    static final double LN2_HIGH = 0x1.62e42feep-1;

    static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    /** (eʳ − 1 − r)/r² for |r| ≤ ln 2/2, to 1e-16. */
    private static final double[] EXP = {
        0.5000000000000001,
        0.16666666666666669,
        0.04166666666662413,
        0.008333333333330062,
        0.0013888888917213717,
        0.00019841269863053618,
        2.4801521295954376e-05,
        2.7557268459997064e-06,
        2.7620088445409746e-07,
        2.510038549551032e-08
    };

    /** (eʳ − 1 − r)/r² for |r| ≤ ln 2/2, to 1e-18, for where the 1 is not added. */
    private static final double[] EXPM1 = {
        0.5,
        0.1666666666666667,
        0.04166666666666667,
        0.008333333333326136,
        0.0013888888888883748,
        0.00019841269874820627,
        2.4801587325547743e-05,
        2.7557255400206422e-06,
        2.75572736431103e-07,
        2.5105217004720745e-08,
        2.0914686968086876e-09
    };

    /** (2·atanh s − 2s)/s³ in s², for |s| ≤ 3 − √8, to 3e-16. */
    private static final double[] ATANH = {
        0.666666666666667,
        0.3999999999989889,
        0.28571428626253836,
        0.22222211089379496,
        0.1818289243253687,
        0.15331611722055008,
        0.14617807153417325
    };

    /** log(2ᵏ·(1 + f)) = k·ln 2 + f − shortfall. Only the last is rounded. */
    record Logarithm(Expr k, Expr f, Expr shortfall) {}

    Exponential(Graph graph) {
        super(graph);
    }

    /** eˣ = 2ᵏ·eʳ with |r| ≤ ln 2/2. The ends of the range are chosen last, so that the series need not wait for that. */
    Expr exp(Expr x) {
        Expr k = doublings(x);
        Expr value = timesPowerOfTwo(plus(smallExpm1(reduced(x, k), EXP), 1), k);
        return ifLess(x, x.of(-750), x.of(0), ifLess(x.of(710), x, x.of(Double.POSITIVE_INFINITY), value));
    }

    /** Returns the k of {@link #exp}. */
    Expr doublings(Expr x) {
        return round(x, 1 / Math.log(2));
    }

    private Expr reduced(Expr x, Expr k) {
        return fma(k, -LN2_LOW, fma(k, -LN2_HIGH, x));
    }

    /** Returns eˣ/2ᵏ − 1 for x = high + low, where the second part is small and k is the {@link #doublings} of the first. */
    Expr excess(Expr high, Expr low) {
        Expr k = doublings(high);
        return smallExpm1(plus(fma(k, -LN2_HIGH, high), fma(k, -LN2_LOW, low)), EXP);
    }

    /** 2ᵏ comes in two factors, so that overflow and gradual underflow happen in the last product. */
    Expr timesPowerOfTwo(Expr value, Expr k) {
        Expr half = fma(k, 0.5, k.of(ROUNDER + 1023));
        Expr rest = plus(minus(k, half), 2 * (ROUNDER + 1023));
        return times(times(value, call(Fn.SHIFT_TO_EXPONENT, half)), call(Fn.SHIFT_TO_EXPONENT, rest));
    }

    /** eˣ − 1 = 2ᵏ·(eʳ − 1) + (2ᵏ − 1). */
    Expr expm1(Expr u) {
        Expr x = ifLess(u, u.of(-50), u.of(-50), u);
        Expr k = doublings(x);
        Expr scale = powerOfTwo(k);
        return orElse(below(x, 700, fma(scale, smallExpm1(reduced(x, k), EXPM1), plus(scale, -1))), Fn.EXPM1, u);
    }

    private Expr smallExpm1(Expr r, double[] series) {
        return fma(times(r, r), polynomial(r, series), r);
    }

    /** For a result that is a normal number. */
    Expr powerOfTwo(Expr k) {
        return call(Fn.SHIFT_TO_EXPONENT, plus(k, ROUNDER + 1023));
    }

    Expr log(Expr x) {
        return inDomain(x, sum(logarithm(x)));
    }

    Expr log2(Expr x) {
        return logToBase(x, 1, 0, 0x1.71547652b82fep0, 0x1.777d0ffda0d24p-56);
    }

    Expr log10(Expr x) {
        return logToBase(x, 0x1.34413509f6p-2, 0x1.9fef311f12b36p-42, 0x1.bcb7b1526e50ep-2, 0x1.95355baaafad3p-57);
    }

    /** Takes the logarithms of 2 and of e, each in two parts. The multiples of the first part are exact. */
    private Expr logToBase(Expr x, double twoHigh, double twoLow, double eHigh, double eLow) {
        Logarithm log = logarithm(x);
        Expr whole = times(log.k, twoHigh);
        Expr part = times(log.f, eHigh);
        Expr small = fma(log.k, twoLow, fma(log.f, eLow, fma(log.shortfall, -eHigh, productError(log.f, x.of(eHigh)))));
        return inDomain(x, plus(plus(whole, part), plus(sumError(whole, part), small)));
    }

    private Expr inDomain(Expr x, Expr value) {
        Expr outside = ifZero(x, x.of(Double.NEGATIVE_INFINITY), x.of(Double.NaN));
        return ifLess(x.of(0), x, ifLess(x, x.of(Double.POSITIVE_INFINITY), value, x), outside);
    }

    private Logarithm logarithm(Expr x) {
        Expr tiny = x.of(Double.MIN_NORMAL);
        return logarithm(
                ifLess(x, tiny, times(x, 0x1p54), x), ifLess(x, tiny, x.of(0x1p52 + 1023 + 54), x.of(0x1p52 + 1023)));
    }

    /** For an x that is known to be positive and normal. */
    Logarithm normalLogarithm(Expr x) {
        return logarithm(x, x.of(0x1p52 + 1023));
    }

    /** 1 + f lies in [√½, √2], and log(1 + f) = 2·atanh s for s = f/(2 + f). */
    private Logarithm logarithm(Expr x, Expr bias) {
        Expr m = call(Fn.SIGNIFICAND, x);
        Expr f = plus(m, -1);
        Expr s = over(f, plus(m, 1));
        Expr z = times(s, s);
        Expr halfSquare = times(times(f, f), 0.5);
        Expr shortfall = minus(halfSquare, times(s, fma(z, polynomial(z, ATANH), halfSquare)));
        return new Logarithm(minus(call(Fn.SHIFT_FROM_EXPONENT, x), bias), f, shortfall);
    }

    Expr sum(Logarithm log) {
        return fma(log.k, LN2_HIGH, minus(log.f, fma(log.k, -LN2_LOW, log.shortfall)));
    }

    /** log u for u = 1 + x as rounded, plus the first-order effect of that rounding. */
    Expr log1p(Expr x) {
        return inDomain(plus(x, 1), finiteLog1p(x));
    }

    /** For a finite x above −1. */
    Expr finiteLog1p(Expr x) {
        Expr u = plus(x, 1);
        return plus(sum(normalLogarithm(u)), over(minus(x, plus(u, -1)), u));
    }

    Expr sigmoid(Expr x) {
        Expr decay = decay(x);
        return over(ifLess(x, x.of(0), decay, x.of(1)), plus(decay, 1));
    }

    Expr softplus(Expr x) {
        return plus(ifLess(x, x.of(0), x.of(0), x), finiteLog1p(decay(x)));
    }

    /** exp(−|x|), which is the same node for x and −x. */
    Expr decay(Expr x) {
        Expr size = abs(x.is(Fn.NEGATE) ? x.arg(0) : x);
        Expr k = round(size, -1 / Math.log(2));
        Expr value = timesPowerOfTwo(plus(smallExpm1(reduced(negate(size), k), EXP), 1), k);
        return ifLess(x.of(750), size, x.of(0), value);
    }
}
