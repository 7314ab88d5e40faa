package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import java.util.function.IntToDoubleFunction;

/** Spells out lgamma and its first two derivatives, for positive arguments. */
final class GammaFunction extends Exponential {
    /** lgamma(2 + t)/(t·(1 + t)) = 1 − γ + t·Q(t). This is 1 − γ in two parts, and Q for |t| ≤ 1, to 6e-18. */
    private static final double AT_TWO = 0.42278433509846713;

    private static final double AT_TWO_LOW = 2.1791560748034706e-18;
    private static final double[] NEAR_TWO = {
        -0.10031730167435392,
        0.03296500062115691,
        -0.012384192193371805,
        0.004998641164627129,
        -0.0021081308339216706,
        0.0009153769240386907,
        -0.0004057073983775151,
        0.0001825526153982638,
        -8.309511477709561e-05,
        3.816907658276081e-05,
        -1.7661767658452517e-05,
        8.221234475942905e-06,
        -3.846858091533014e-06,
        1.8113906873056685e-06,
        -8.54560908975883e-07,
        3.958940459367468e-07,
        -1.878442644643758e-07,
        1.042041826608264e-07,
        -4.9827532071170234e-08,
        5.910565853507869e-09,
        -2.7296358592514825e-09,
        1.6194359237484174e-08,
        -7.842557720538356e-09,
        -4.312495770350818e-09,
        2.0986002157033107e-09,
        1.5746606982777302e-09,
        -7.639292345836201e-10
    };

    /** The Bernoulli numbers B₂, B₄, ... */
    private static final double[] BERNOULLI = {
        1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6, -3617.0 / 510
    };

    /** From here Stirling's series is exact to rounding. Those of the derivatives are from {@link #SHIFT}. */
    private static final int STIRLING = 8;

    private static final int SHIFT = 10;

    GammaFunction(Graph graph) {
        super(graph);
    }

    /** Γ(x + 1) = x·Γ(x) brings a small x into [1, 3], with the factors under one logarithm. */
    Expr lgamma(Expr x) {
        Expr one = x.of(1);
        Expr factors = one;
        for (int k = 1; k < STIRLING - 2; k++) factors = times(factors, ifLess(x, x.of(k + 2), one, plus(x, -k)));
        Logarithm log = normalLogarithm(ifLess(x, one, x, ifLess(x, x.of(STIRLING), factors, x)));
        Expr small = fma(log.k(), LN2_LOW, negate(log.shortfall()));
        Expr value = ifLess(x, x.of(STIRLING), shifted(x, log, small), stirling(x, log, small));
        return orElse(covered(x, 1e300, value), Fn.LGAMMA, x);
    }

    private Expr shifted(Expr x, Logarithm log, Expr smallPartOfLog) {
        Expr one = x.of(1);
        Expr steps = ifLess(x, one, one, ifLess(x, x.of(2), x.of(2), floor(x)));
        Expr t = minus(x, steps);
        Expr next = minus(x, plus(steps, -1));
        Expr zeros = times(t, next);
        Expr rest = fma(t, polynomial(t, NEAR_TWO), x.of(AT_TWO_LOW));
        Expr sign = ifLess(x, one, x.of(-1), one);
        Expr small = fma(zeros, rest, fma(productError(t, next), AT_TWO, times(sign, smallPartOfLog)));
        Expr large = times(sign, fma(log.k(), LN2_HIGH, log.f()));
        Expr main = times(zeros, AT_TWO);
        return plus(plus(large, main), plus(plus(sumError(large, main), productError(zeros, x.of(AT_TWO))), small));
    }

    /** (x − ½)·(log x − 1) + (log 2π − 1)/2 + Σ B₂ₖ/(2k·(2k − 1)·x²ᵏ⁻¹). */
    private Expr stirling(Expr x, Logarithm log, Expr smallPartOfLog) {
        Expr w = over(x.of(1), x);
        Expr series = fma(w, bernoulli(w, k -> 2.0 * k * (2 * k - 1)), x.of(0x1.acfe390c97d69p-2));
        Expr half = plus(x, -0.5);
        return fma(half, fma(log.k(), LN2_HIGH, x.of(-1)), fma(half, plus(log.f(), smallPartOfLog), series));
    }

    /** ψ(x) = ψ(x + 10) − Σ 1/(x + k), in which the terms k and 9 − k join as (2x + 9)/(x·(x + 9) + k·(9 − k)). */
    Expr digamma(Expr x) {
        Expr y = times(x, plus(x, SHIFT - 1));
        Expr above = x.of(1);
        Expr under = y;
        for (int k = 1; k < SHIFT / 2; k++) {
            Expr factor = plus(y, k * (SHIFT - 1 - k));
            above = fma(above, factor, under);
            under = times(under, factor);
        }
        Expr z = plus(x, SHIFT);
        Expr w = over(x.of(1), z);
        Expr series = times(w, fma(w, bernoulli(w, k -> 2.0 * k), x.of(0.5)));
        Expr value = minus(sum(normalLogarithm(z)), fma(fma(x, 2, x.of(SHIFT - 1)), over(above, under), series));
        return orElse(covered(x, 1e30, value), Fn.DIGAMMA, x);
    }

    /** ψ′(x) = Σ 1/(x + k)² + 1/z + 1/2z² + Σ B₂ₖ/z²ᵏ⁺¹ for z = x + 10. */
    Expr trigamma(Expr x) {
        Expr w = over(x.of(1), plus(x, SHIFT));
        Expr value = fma(times(w, w), fma(w, bernoulli(w, k -> 1), x.of(0.5)), w);
        for (int k = SHIFT - 1; k >= 0; k--) {
            Expr reciprocal = over(x.of(1), plus(x, k));
            value = fma(reciprocal, reciprocal, value);
        }
        return orElse(covered(x, 1e300, value), Fn.POLYGAMMA, x.of(1), x);
    }

    /** Returns Σ B₂ₖ·w²ᵏ⁻²/divisor(k). */
    private Expr bernoulli(Expr w, IntToDoubleFunction divisor) {
        double[] series = new double[BERNOULLI.length];
        for (int k = 1; k <= series.length; k++) series[k - 1] = BERNOULLI[k - 1] / divisor.applyAsDouble(k);
        return polynomial(times(w, w), series);
    }

    private Expr covered(Expr x, double largest, Expr value) {
        return ifLess(x.of(1e-150), x, below(x, largest, value), x.of(Double.NaN));
    }
}
