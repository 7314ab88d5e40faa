package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;

/** Spells out sin, cos and atan as {@link Lanewise} does exp and log. */
final class Circular extends Lanewise {
    /** π/2 in three parts. The first two have 33 bits, so their multiples are exact up to 2²⁰. */
    private static final double[] HALF_PI = {0x1.921fb544p0, 0x1.0b4611a6p-34, 0x1.3198a2e037073p-69};

    /** Up to here, three parts keep the digits of the sine at every multiple of π/2. Each one is tested. */
    private static final double LARGEST_ANGLE = 1e6;

    /** What rounding takes from atan ½ and from π/4. */
    private static final double ATAN_HALF_LOW = 0x1.a2b7f222f65e2p-56;

    private static final double QUARTER_PI_LOW = 0x1.1a62633145c07p-55;

    /** An angle as kπ/2 + r, by the sines and cosines of both parts. Those of kπ/2 are 0 or ±1. */
    private record Angle(Expr sinK, Expr cosK, Expr sinR, Expr cosR) {}

    Circular(Graph graph) {
        super(graph);
    }

    Expr sin(Expr x) {
        Angle a = angle(x);
        return orElse(plus(times(a.sinR, a.cosK), times(a.cosR, a.sinK)), Fn.SIN, x);
    }

    Expr cos(Expr x) {
        Angle a = angle(x);
        return orElse(minus(times(a.cosR, a.cosK), times(a.sinR, a.sinK)), Fn.COS, x);
    }

    private Angle angle(Expr x) {
        Expr k = round(times(below(x, LARGEST_ANGLE, x), 2 / Math.PI));
        Expr first = minus(x, times(k, HALF_PI[0]));
        Expr second = times(k, HALF_PI[1]);
        Expr r = minus(first, second);
        Expr low = minus(minus(minus(first, r), second), times(k, HALF_PI[2]));
        Expr z = times(r, r);
        Expr sine = plus(r, minus(low, times(times(r, z), polynomial(z, series(3, 2, 8, -1)))));
        Expr rest = minus(times(times(z, z), polynomial(z, series(4, 2, 7, -1))), times(r, low));
        Expr cosine = minus(x.of(1), minus(times(z, 0.5), rest));
        Expr quadrant = minus(k, times(round(times(k, 0.25)), 4));
        Expr distance = abs(quadrant);
        return new Angle(times(quadrant, minus(x.of(2), distance)), minus(x.of(1), distance), sine, cosine);
    }

    /** atan a = atan c + atan t for t = (a − c)/(1 + a·c), where c is 0, ½, 1 or ∞ and |t| ≤ 7/16. */
    Expr atan(Expr x) {
        Expr a = abs(x);
        Expr t = over(
                byRange(a, a, plus(plus(a, a), -1), plus(a, -1), x.of(-1)),
                byRange(a, x.of(1), plus(a, 2), plus(a, 1), a));
        Expr z = times(t, t);
        double[] series = new double[21];
        for (int n = 0; n < series.length; n++) series[n] = (n % 2 == 0 ? 1.0 : -1.0) / (2 * n + 3);
        Expr high = byRange(a, x.of(0), x.of(StrictMath.atan(0.5)), x.of(Math.PI / 4), x.of(Math.PI / 2));
        Expr low = byRange(a, x.of(0), x.of(ATAN_HALF_LOW), x.of(QUARTER_PI_LOW), x.of(2 * QUARTER_PI_LOW));
        return withSignOf(x, plus(high, plus(t, minus(low, times(times(t, z), polynomial(z, series))))));
    }

    private Expr byRange(Expr a, Expr nearZero, Expr nearHalf, Expr nearOne, Expr large) {
        return ifLess(
                a,
                a.of(7.0 / 16),
                nearZero,
                ifLess(a, a.of(11.0 / 16), nearHalf, ifLess(a, a.of(2.4), nearOne, large)));
    }
}
