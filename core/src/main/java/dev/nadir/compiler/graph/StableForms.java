package dev.nadir.compiler.graph;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds sigmoid, softplus and log-sum-exp where they are spelled out, since those spellings overflow. */
final class StableForms {
    private static final int MAX_TERMS = 4096;

    private StableForms() {}

    static @Nullable Expr of(Fn fn, Expr[] args) {
        Expr a = args[0];
        return switch (fn) {
            case LOG -> logarithm(a);
            case LOG1P -> a.is(Fn.EXP) ? Fn.SOFTPLUS.of(a.arg(0)) : null;
            case SUBTRACT ->
                a.is(1) && args[1].is(Fn.SIGMOID) ? Fn.SIGMOID.of(args[1].arg(0).negate()) : null;
            case DIVIDE -> share(a, args[1]);
            case POWER -> {
                Expr u = onePlusExp(a);
                yield u != null && args[1].number() < 0
                        ? Fn.SIGMOID.of(u.negate()).pow(-args[1].number())
                        : null;
            }
            default -> null;
        };
    }

    /** Returns u for 1 + exp(u). */
    private static @Nullable Expr onePlusExp(Expr sum) {
        if (!sum.is(Fn.ADD)) return null;
        Expr other = sum.arg(0).is(1) ? sum.arg(1) : sum.arg(1).is(1) ? sum.arg(0) : sum;
        return other.is(Fn.EXP) ? other.arg(0) : null;
    }

    private static @Nullable Expr share(Expr numerator, Expr denominator) {
        if (numerator.is(Fn.MULTIPLY)
                && numerator.arg(1).is(Fn.EXP)
                && denominator.is(Fn.ADD)
                && denominator.args().contains(numerator.arg(1))) {
            Expr share = share(numerator.arg(1), denominator);
            if (share != null) return numerator.arg(0).times(share);
        }
        Expr u = onePlusExp(denominator);
        if (u != null)
            return numerator.is(Fn.EXP) && numerator.arg(0).equals(u)
                    ? Fn.SIGMOID.of(u)
                    : numerator.times(Fn.SIGMOID.of(u.negate()));
        if (!numerator.is(Fn.EXP)) return null;
        if (denominator.is(Fn.ADD) && denominator.args().contains(numerator)) {
            Expr other = denominator.arg(denominator.arg(0).equals(numerator) ? 1 : 0);
            if (other.is(Fn.EXP)) return Fn.SIGMOID.of(numerator.arg(0).minus(other.arg(0)));
        }
        Expr logSum = logSumExp(denominator);
        return logSum == null ? null : Fn.EXP.of(numerator.arg(0).minus(logSum));
    }

    private static @Nullable Expr logarithm(Expr a) {
        if (a.is(Fn.EXP)) return a.arg(0);
        if (a.is(Fn.SIGMOID)) return Fn.SOFTPLUS.of(a.arg(0).negate()).negate();
        Expr u = onePlusExp(a);
        if (u != null) return Fn.SOFTPLUS.of(u);
        Expr mean = a.is(Fn.DIVIDE) && a.arg(1).number() > 0 ? logSumExp(a.arg(0)) : null;
        return mean != null ? mean.minus(Fn.LOG.of(a.arg(1))) : logSumExp(a);
    }

    /** Returns the logarithm of a sum of exponentials, or null for anything else. */
    private static @Nullable Expr logSumExp(Expr sum) {
        if (sum instanceof Reduce loop && loop.kind() == Reduction.SUM) {
            Expr exponent = loop.term().is(Fn.EXP) ? loop.term().arg(0) : logSumExp(loop.term());
            return exponent == null ? null : Reduction.LOGSUMEXP.over(loop.index(), exponent);
        }
        List<Expr> exponents = new ArrayList<>();
        return sum.is(Fn.ADD) && collect(sum, exponents) ? Fn.LOGSUMEXP.of(exponents) : null;
    }

    private static boolean collect(Expr term, List<Expr> exponents) {
        if (term.is(Fn.ADD))
            return exponents.size() < MAX_TERMS && collect(term.arg(0), exponents) && collect(term.arg(1), exponents);
        boolean weighted =
                term.is(Fn.MULTIPLY) && term.arg(0).number() > 0 && term.arg(1).is(Fn.EXP);
        Expr exponent = term.is(Fn.EXP)
                ? term.arg(0)
                : term.number() > 0
                        ? Fn.LOG.of(term)
                        : weighted ? term.arg(1).arg(0).plus(Fn.LOG.of(term.arg(0))) : logSumExp(term);
        return exponent != null && exponents.add(exponent);
    }
}
