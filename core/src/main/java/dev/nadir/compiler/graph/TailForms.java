package dev.nadir.compiler.graph;

import org.jspecify.annotations.Nullable;

/**
 * Finds the tails of distributions where they are spelled as differences, such as 1 + erf(z), which has no digit left
 * at z = −6, and their logarithms, which underflow soon after.
 */
final class TailForms {
    /** Factors are looked for this deep in a product. */
    private static final int DEEPEST = 6;

    /** A function's call, times a number. */
    private record Multiple(double factor, Expr call) {
        static Multiple of(Expr expr) {
            if (expr.is(Fn.NEGATE)) return of(expr.arg(0)).times(-1);
            if (expr.is(Fn.MULTIPLY)
                    && expr.arg(0) instanceof Const c
                    && !expr.arg(1).is(Fn.MULTIPLY)) return of(expr.arg(1)).times(c.value());
            return expr.is(Fn.DIVIDE)
                            && expr.arg(1) instanceof Const c
                            && !expr.arg(0).is(Fn.DIVIDE)
                    ? of(expr.arg(0)).times(1 / c.value())
                    : new Multiple(1, expr);
        }

        Multiple times(double number) {
            return new Multiple(factor * number, call);
        }
    }

    private TailForms() {}

    static @Nullable Expr of(Fn fn, Expr[] args) {
        if (args[0].graph.forPrinting()) return null;
        if (fn == Fn.LOG) return logarithm(args[0], 0);
        if (fn == Fn.LOG1P) return Multiple.of(args[0]).call instanceof Call ? logOfOnePlus(args[0]) : null;
        if (fn == Fn.DIVIDE || (fn == Fn.POWER && args[1].number() < 0)) return overCosh(fn, args[0], args[1]);
        if (fn != Fn.ADD && fn != Fn.SUBTRACT) return null;
        double sign = fn == Fn.ADD ? 1 : -1;
        if (args[0] instanceof Const c)
            return shifted(c.value(), Multiple.of(args[1]).times(sign));
        return args[1] instanceof Const c ? shifted(sign * c.value(), Multiple.of(args[0])) : null;
    }

    /** cosh overflows in the tails of a peak, where its reciprocal is merely small. */
    private static @Nullable Expr overCosh(Fn fn, Expr a, Expr b) {
        if (fn == Fn.POWER) return a.is(Fn.COSH) ? Fn.SECH.of(a.arg(0)).pow(-b.number()) : null;
        if (b.is(Fn.COSH)) return a.times(Fn.SECH.of(b.arg(0)));
        boolean power = b.is(Fn.POWER) && b.arg(0).is(Fn.COSH) && b.arg(1).number() > 0;
        return power ? a.times(Fn.SECH.of(b.arg(0).arg(0)).pow(b.arg(1).number())) : null;
    }

    /** Returns c + the multiple, where they cancel in one tail. */
    private static @Nullable Expr shifted(double c, Multiple term) {
        Expr call = term.call;
        if (call.is(Fn.ERFC) && c == -2 * term.factor)
            return Fn.ERFC.of(call.arg(0).negate()).times(c / 2);
        if (Math.abs(c) != Math.abs(term.factor)) return null;
        if (call.is(Fn.ERF))
            return Fn.ERFC.of(call.arg(0).times(-term.factor / c)).times(c);
        return call.is(Fn.TANH)
                ? Fn.SIGMOID.of(call.arg(0).times(2 * term.factor / c)).times(2 * c)
                : null;
    }

    private static @Nullable Expr logOfOnePlus(Expr u) {
        Expr sum = shifted(1, Multiple.of(u));
        // Near 0, log1p has more digits than the logarithm of a tail.
        return sum == null || Multiple.of(u).factor != -0.5 ? null : logarithm(sum, 0);
    }

    /** Returns the logarithm of a product that has a factor which can underflow or cancel, and otherwise null. */
    private static @Nullable Expr logarithm(Expr a, int depth) {
        Multiple multiple = Multiple.of(a);
        if (multiple.call.is(Fn.ERFC) && multiple.factor > 0)
            return Fn.LOG_TAIL.of(multiple.call.arg(0)).plus(Math.log(2 * multiple.factor));
        if (a.is(Fn.EXP) || a.is(Fn.SIGMOID)) return Fn.LOG.of(a);
        if (a.is(Fn.SUBTRACT)) return logOfDifference(a.arg(0), a.arg(1));
        if (depth == DEEPEST || !(a.is(Fn.MULTIPLY) || a.is(Fn.DIVIDE))) return null;
        // One factor is known to be positive, so the other has the sign of the whole, and the domain stays the same.
        for (int k = 1; k >= 0; k--) {
            Expr other = a.arg(1 - k);
            boolean positive = Sign.of(a.arg(k)) != Sign.ANY || other.number() > 0;
            Expr part = positive ? logarithm(a.arg(k), depth + 1) : null;
            if (part == null) continue;
            if (a.is(Fn.MULTIPLY)) return Fn.LOG.of(other).plus(part);
            return k == 0 ? part.minus(Fn.LOG.of(other)) : Fn.LOG.of(other).minus(part);
        }
        return null;
    }

    private static @Nullable Expr logOfDifference(Expr left, Expr right) {
        if (left.is(1) && right.is(Fn.EXP))
            return Fn.LOG.of(Fn.EXPM1.of(right.arg(0)).negate());
        if (left.is(Fn.EXP) && right.is(1))
            return left.arg(0).plus(Fn.LOG.of(Fn.EXPM1.of(left.arg(0).negate()).negate()));
        Multiple a = Multiple.of(left);
        Multiple b = Multiple.of(right);
        if (!(a.factor > 0) || a.factor != b.factor) return null;
        if (a.call.is(Fn.ERF) && b.call.is(Fn.ERF))
            return Fn.LOG_ERF_GAP.of(a.call.arg(0), b.call.arg(0)).plus(Math.log(a.factor));
        return a.call.is(Fn.ERFC) && b.call.is(Fn.ERFC)
                ? Fn.LOG_ERF_GAP.of(b.call.arg(0), a.call.arg(0)).plus(Math.log(a.factor))
                : null;
    }
}
