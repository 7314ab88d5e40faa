package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;

/** Spells out erf, erfc and the logarithms of the normal distribution's tails. All share one scaled tail and one exp. */
final class ErrorFunction extends Exponential {
    /** erf(x)/x − 1 in x², for |x| ≤ ¾, to 1e-18. */
    private static final double[] CENTRE = {
        0.1283791670955126,
        -0.37612638903183715,
        0.11283791670952596,
        -0.026866170644428485,
        0.005223977615420539,
        -0.0008548326188759752,
        0.00012055289567541706,
        -1.4924196305569617e-05,
        1.643068417974155e-06,
        -1.5940066854661717e-07,
        1.1472499701094691e-08
    };

    /** (1 + 2a)·exp(a²)·erfc a − 1 in (a − 4)/(a + 4), for all a ≥ 0, to 1e-17. The form is Shepherd and Laframboise's. */
    private static final double[] TAIL = {
        0.2329951186255525,
        -0.13962111684056228,
        0.015379652102619974,
        0.06809705425466839,
        -0.10103906603631811,
        0.09373283499911264,
        -0.06633036581186058,
        0.037167515526338006,
        -0.01619773406293477,
        0.005031970069102256,
        -0.0007577732435942576,
        -0.0001992571524726518,
        0.00015062142608651945,
        -2.4397731143023292e-05,
        -1.1221135665965907e-05,
        5.70657829924074e-06,
        2.9173425573089733e-07,
        -8.210647933297337e-07,
        7.771943241086912e-08,
        1.0631817593818149e-07,
        -2.0725802488181963e-08,
        -1.2338731403798444e-08,
        3.2323973445082033e-09,
        9.297625263709659e-10,
        -2.764120233734578e-10
    };

    /** Keeps the scaled tail a normal number. */
    private static final double LARGEST = 1e290;

    /** For a = |x|, held within range: exp(a²)·erfc a, exp(−a²) and erfc a. */
    private record Tail(Expr a, Expr scaled, Expr bell, Expr erfc) {}

    ErrorFunction(Graph graph) {
        super(graph);
    }

    Expr erf(Expr x) {
        return below(x, 0.75, fma(x, centre(x), x), withSignOf(x, minus(x.of(1), tail(x).erfc)));
    }

    Expr erfc(Expr x) {
        Expr tail = tail(x).erfc;
        Expr near = minus(x.of(1), fma(x, centre(x), x));
        return below(x, 0.5, near, ifLess(x, x.of(0), minus(x.of(2), tail), tail));
    }

    /** log(erfc(x)/2). */
    Expr logTail(Expr x) {
        Tail tail = tail(x);
        Expr other = times(tail.erfc, -0.5);
        Expr whole = plus(other, 1);
        Expr log = sum(normalLogarithm(ifLess(x, x.of(0), whole, times(tail.scaled, 0.5))));
        return plus(log, ifLess(x, x.of(0), over(sumError(x.of(1), other), whole), negate(times(x, x))));
    }

    /** 2·exp(−x²)/(√π·erfc x), which approaches 2x. */
    Expr hazard(Expr x) {
        Tail tail = tail(x);
        Expr quotient = over(
                times(ifLess(x, x.of(0), tail.bell, x.of(1)), 2 / Math.sqrt(Math.PI)),
                ifLess(x, x.of(0), minus(x.of(2), tail.erfc), tail.scaled));
        return ifLess(tail.a, x, plus(x, x), quotient);
    }

    /** log(erf a − erf b): from the tail in which both lie, as the scalar function does, and else as it stands. */
    Expr logGap(Expr a, Expr b) {
        Expr middle = plus(a, b);
        Expr near = ifLess(middle, a.of(0), negate(a), b);
        Expr far = ifLess(middle, a.of(0), negate(b), a);
        Expr fall = exp(times(minus(near, far), plus(near, far)));
        Expr scaledGap = minus(tail(near).scaled, times(tail(far).scaled, fall));
        Expr log = log(ifLess(a.of(1), near, scaledGap, minus(erf(far), erf(near))));
        return minus(log, ifLess(a.of(1), near, times(near, near), a.of(0)));
    }

    private Expr centre(Expr x) {
        return polynomial(times(x, x), CENTRE);
    }

    private Tail tail(Expr x) {
        Expr size = abs(x.is(Fn.NEGATE) ? x.arg(0) : x);
        Expr a = ifLess(x.of(LARGEST), size, x.of(LARGEST), size);
        Expr p = polynomial(over(plus(a, -4), plus(a, 4)), TAIL);
        Expr twice = plus(a, a);
        Expr reciprocal = over(x.of(1), plus(twice, 1));
        Expr high = fma(p, reciprocal, reciprocal);
        Expr rest = plus(minus(minus(x.of(1), times(high, twice)), high), p);
        Expr low = times(minus(rest, productError(high, twice)), reciprocal);
        Expr exponent = times(negate(a), a);
        Expr excess = excess(exponent, productError(negate(a), a));
        Expr k = doublings(exponent);
        Expr bell = timesPowerOfTwo(plus(excess, 1), k);
        Expr erfc = timesPowerOfTwo(plus(high, fma(high, excess, fma(low, excess, low))), k);
        return new Tail(a, plus(high, low), ifLess(x.of(28), a, x.of(0), bell), ifLess(x.of(28), a, x.of(0), erfc));
    }
}
