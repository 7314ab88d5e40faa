package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;

/** Spells out the circular functions and their inverses. */
final class Circular extends Lanewise {
    /** π/2 in three parts. The first two have 33 bits, so their multiples are exact up to 2²⁰. */
    private static final double[] HALF_PI = {0x1.921fb544p0, 0x1.0b4611a6p-34, 0x1.3198a2e037073p-69};

    /** Up to here, three parts keep the digits of the sine at every multiple of π/2. Each one is tested. */
    private static final double LARGEST_ANGLE = 1e6;

    /** What rounding takes from atan ½ and from π/4. */
    private static final double ATAN_HALF_LOW = 0x1.a2b7f222f65e2p-56;

    private static final double QUARTER_PI_LOW = 0x1.1a62633145c07p-55;

    /** (sin r − r)/r³ and (cos r − 1 + r²/2)/r⁴ in r², for |r| ≤ π/4, to 2e-17. */
    private static final double[] SINE = {
        -0.16666666666666666,
        0.008333333333330936,
        -0.00019841269836740532,
        2.7557316093198404e-06,
        -2.5051129896450185e-08,
        1.5917988979397435e-10
    };

    private static final double[] COSINE = {
        0.041666666666666664,
        -0.0013888888888887389,
        2.48015872987544e-05,
        -2.755731726587808e-07,
        2.087614504941318e-09,
        -1.1382544645349108e-11
    };

    /** (atan t − t)/t³ in t², for |t| ≤ 7/16, to 4e-18. */
    private static final double[] ARC_TANGENT = {
        -0.3333333333333333,
        0.19999999999999404,
        -0.14285714285565465,
        0.111111110965279,
        -0.09090908350382436,
        0.07692285419714515,
        -0.06666239748865294,
        0.05876924062763387,
        -0.05216532007308444,
        0.044916556747777434,
        -0.033114228762660534,
        0.014759380407779158
    };

    /** (asin s − s)/s³ in s², for |s| ≤ ½, to 2e-17. */
    private static final double[] ARC_SINE = {
        0.16666666666666669,
        0.07499999999998433,
        0.04464285714635543,
        0.030381944138531247,
        0.02237217294214989,
        0.017352392720869973,
        0.013971212973552933,
        0.011479177415184906,
        0.01032281435018578,
        0.005457506718640358,
        0.01740087944269402,
        -0.014851887071247204,
        0.028757851367421566
    };

    /** An angle as kπ/2 + r, with sin r = r + sinRest and cos r = 1 + cosRest. The sine and cosine of kπ/2 are 0 or ±1. */
    private record Angle(Expr sinK, Expr cosK, Expr r, Expr sinRest, Expr cosRest) {}

    Circular(Graph graph) {
        super(graph);
    }

    Expr sin(Expr x) {
        Angle a = angle(x);
        return orElse(turnedSine(a, plus(a.r, a.sinRest), plus(a.cosRest, 1)), Fn.SIN, x);
    }

    Expr cos(Expr x) {
        Angle a = angle(x);
        return orElse(turnedCosine(a, plus(a.r, a.sinRest), plus(a.cosRest, 1)), Fn.COS, x);
    }

    /** The quotient of the sine and the cosine, corrected for the rounding of all three. */
    Expr tan(Expr x) {
        Angle a = angle(x);
        Expr sine = plus(a.r, a.sinRest);
        Expr cosine = plus(a.cosRest, 1);
        Expr sineLow = sumError(a.r, a.sinRest);
        Expr cosineLow = sumError(x.of(1), a.cosRest);
        Expr above = turnedSine(a, sine, cosine);
        Expr under = turnedCosine(a, sine, cosine);
        Expr reciprocal = over(x.of(1), under);
        Expr q = times(above, reciprocal);
        Expr rest = minus(
                plus(minus(above, times(q, under)), turnedSine(a, sineLow, cosineLow)),
                fma(q, turnedCosine(a, sineLow, cosineLow), productError(q, under)));
        return orElse(fma(rest, reciprocal, q), Fn.TAN, x);
    }

    private Expr turnedSine(Angle a, Expr sine, Expr cosine) {
        return fma(sine, a.cosK, times(cosine, a.sinK));
    }

    private Expr turnedCosine(Angle a, Expr sine, Expr cosine) {
        return minus(times(cosine, a.cosK), times(sine, a.sinK));
    }

    private Angle angle(Expr x) {
        Expr k = round(x, 2 / Math.PI);
        Expr first = fma(k, -HALF_PI[0], x);
        Expr r = fma(k, -HALF_PI[1], first);
        Expr low = fma(k, -HALF_PI[2], fma(k, -HALF_PI[1], minus(first, r)));
        Expr z = times(r, r);
        Expr sinRest = fma(times(r, z), polynomial(z, SINE), low);
        Expr cosRest = fma(z, -0.5, minus(times(times(z, z), polynomial(z, COSINE)), times(r, low)));
        Expr quadrant = below(x, LARGEST_ANGLE, fma(round(k, 0.25), -4, k));
        Expr distance = abs(quadrant);
        return new Angle(times(quadrant, minus(x.of(2), distance)), minus(x.of(1), distance), r, sinRest, cosRest);
    }

    Expr atan(Expr x) {
        return withSignOf(x, direction(abs(x), x.of(1), x.of(0)));
    }

    Expr atan2(Expr y, Expr x) {
        Expr size = direction(abs(y), abs(x), ifLess(x, x.of(0), x.of(1), x.of(0)));
        // The reciprocal has the sign of a zero too. Tiny sides would lose digits, and huge ones overflow.
        Expr reach = plus(abs(y), abs(x));
        Expr value = below(reach, 1e300, withSignOf(over(x.of(1), y), size));
        return orElse(ifLess(reach, x.of(1e-290), x.of(Double.NaN), value), Fn.ATAN2, y, x);
    }

    /**
     * Returns |atan(a/b) − halfTurns·π|. Here atan(a/b) = atan c + atan t for t = (a − c·b)/(b + c·a), where c is 0, ½, 1
     * or ∞ and |t| ≤ 7/16.
     */
    private Expr direction(Expr a, Expr b, Expr halfTurns) {
        Expr t = over(
                byRange(a, b, a, minus(plus(a, a), b), minus(a, b), negate(b)),
                byRange(a, b, b, fma(b, 2, a), plus(a, b), a));
        Expr z = times(t, t);
        Expr high = byRange(a, b, a.of(0), a.of(StrictMath.atan(0.5)), a.of(Math.PI / 4), a.of(Math.PI / 2));
        Expr low = byRange(a, b, a.of(0), a.of(ATAN_HALF_LOW), a.of(QUARTER_PI_LOW), a.of(2 * QUARTER_PI_LOW));
        if (!halfTurns.is(0)) {
            high = fma(halfTurns, -Math.PI, high);
            low = fma(halfTurns, -4 * QUARTER_PI_LOW, low);
        }
        return abs(plus(high, plus(t, fma(times(t, z), polynomial(z, ARC_TANGENT), low))));
    }

    private Expr byRange(Expr a, Expr b, Expr nearZero, Expr nearHalf, Expr nearOne, Expr large) {
        return ifLess(
                a,
                times(b, 7.0 / 16),
                nearZero,
                ifLess(a, times(b, 11.0 / 16), nearHalf, ifLess(a, times(b, 2.4), nearOne, large)));
    }

    Expr asin(Expr x) {
        return withSignOf(x, arc(x, below(x, 0.5, x.of(0), x.of(2)), below(x, 0.5, x.of(1), x.of(-2))));
    }

    Expr acos(Expr x) {
        Expr sign = withSignOf(x, x.of(1));
        return arc(x, below(x, 0.5, x.of(2), fma(sign, -2, x.of(2))), times(sign, below(x, 0.5, x.of(-1), x.of(2))));
    }

    /** Returns eighths·π/4 + factor·asin s, where s is |x| below ½, and else √((1 − |x|)/2), the sine of half of acos |x|. */
    private Expr arc(Expr x, Expr eighths, Expr factor) {
        Expr z = below(x, 0.5, times(x, x), fma(abs(x), -0.5, x.of(0.5)));
        Expr s = below(x, 0.5, abs(x), call(Fn.SQRT, z));
        Expr small = fma(times(times(s, z), factor), polynomial(z, ARC_SINE), times(eighths, QUARTER_PI_LOW));
        return plus(fma(s, factor, times(eighths, Math.PI / 4)), small);
    }
}
