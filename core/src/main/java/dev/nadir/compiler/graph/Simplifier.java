package dev.nadir.compiler.graph;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rules that every call passes through as it is made. None changes a defined value by more than a rounding, and
 * none reorders a sum, so a formula that was written to avoid cancellation still avoids it.
 */
final class Simplifier {
    private Simplifier() {}

    static Expr call(Fn fn, Expr[] args) {
        Graph graph = args[0].graph;
        double[] values = new double[args.length];
        boolean numbers = true;
        for (int k = 0; k < args.length; k++) {
            numbers &= args[k] instanceof Const;
            values[k] = args[k].number();
        }
        // An undefined call stays as it is, so that a message can name it.
        double value = numbers ? fn.apply(values) : Double.NaN;
        boolean symbol = graph.forPrinting() && !fn.spelling().isEmpty() && fn != Fn.POWER && value != Math.rint(value);
        if (!Double.isNaN(value) && !symbol) return graph.constant(value);
        Expr simpler = rule(fn, args);
        if (simpler == null) simpler = StableForms.of(fn, args);
        if (simpler == null && fn == Fn.LOG) simpler = LogForms.ofGammas(args[0]);
        if (simpler == null) simpler = TailForms.of(fn, args);
        if (simpler == null && fn == Fn.LOG) simpler = LogForms.ofMixture(args[0]);
        return simpler != null ? simpler : graph.raw(fn, args);
    }

    private static @Nullable Expr rule(Fn fn, Expr[] args) {
        Expr a = args[0];
        Expr b = args[args.length - 1];
        return switch (fn) {
            case ADD ->
                a.is(0)
                        ? b
                        : b.is(0)
                                ? a
                                : b.is(Fn.NEGATE) ? a.minus(b.arg(0)) : a.is(Fn.NEGATE) ? b.minus(a.arg(0)) : null;
            case SUBTRACT -> b.is(0) ? a : a.is(0) ? b.negate() : b.is(Fn.NEGATE) ? a.plus(b.arg(0)) : null;
            case NEGATE ->
                a.is(Fn.NEGATE)
                        ? a.arg(0)
                        : scaled(a) ? a.arg(1).times(-a.arg(0).number()) : null;
            case MULTIPLY -> b instanceof Const && !(a instanceof Const) ? b.times(a) : product(a, b);
            case DIVIDE -> quotient(a, b);
            case POWER -> power(a, b);
            case SQRT -> a.is(Fn.POWER) && a.arg(1).is(2) ? a.arg(0).abs() : null;
            case ABS -> a.is(Fn.NEGATE) ? a.arg(0).abs() : Sign.of(a) != Sign.ANY ? a : null;
            case HYPOT -> args.length == 1 ? a.abs() : null;
            case MIN, MAX, LOGSUMEXP -> args.length == 1 ? a : null;
            case LESS, LESS_OR_EQUAL, EQUAL -> comparison(fn, a, b);
            case NOT -> a.is(Fn.NOT) ? a.arg(0) : null;
            case AND -> a.is(1) || b.is(0) || a.equals(b) ? b : b.is(1) || a.is(0) ? a : null;
            case OR ->
                a.is(0) || b.is(1) || a.equals(b)
                        ? b
                        : b.is(0) || a.is(1) ? a : opposite(a, b) || opposite(b, a) ? a.of(1) : null;
            case IF ->
                a.is(1) || args[1].equals(b)
                        ? args[1]
                        : a.is(0) ? b : a.is(Fn.NOT) ? a.arg(0).choose(b, args[1]) : null;
            default -> null;
        };
    }

    private static boolean opposite(Expr a, Expr b) {
        return a.is(Fn.NOT) && a.arg(0).equals(b);
    }

    private static boolean scaled(Expr expr) {
        return expr.is(Fn.MULTIPLY) && expr.arg(0) instanceof Const;
    }

    private static @Nullable Expr product(Expr a, Expr b) {
        if (b instanceof Const) return null;
        if (a.is(0)) return a;
        if (a.is(1)) return b;
        if (a.is(-1)) return b.negate();
        if (a.equals(b)) return a.pow(2);
        if (a.is(Fn.NEGATE)) return a.arg(0).times(b).negate();
        if (b.is(Fn.NEGATE)) return a.times(b.arg(0)).negate();
        if (a instanceof Const && scaled(b)) {
            double factor = a.number() * b.arg(0).number();
            if (Math.abs(factor) >= Double.MIN_NORMAL && Double.isFinite(factor))
                return b.arg(1).times(factor);
        }
        return null;
    }

    private static @Nullable Expr quotient(Expr a, Expr b) {
        if (b.is(1) || (a.is(0) && !b.is(0))) return a;
        if (a.is(Fn.NEGATE)) return a.arg(0).over(b).negate();
        return b.is(-1) ? a.negate() : null;
    }

    private static @Nullable Expr power(Expr base, Expr exponent) {
        double p = exponent.number();
        if (p == 0) return base.of(1);
        if (p == 1) return base;
        if (p == 0.5) return Fn.SQRT.of(base);
        if (base.is(Math.E)) return Fn.EXP.of(exponent);
        if (p % 2 == 0 && (base.is(Fn.ABS) || base.is(Fn.NEGATE)))
            return base.arg(0).pow(p);
        if (p % 1 == 0 && p > 0 && base.is(Fn.POWER) && base.arg(1).number() % 1 == 0)
            return base.arg(0).pow(p * base.arg(1).number());
        // A length has a kink at 0 that its square does not have, nor the reciprocal of that.
        Expr square = p >= 2 || (p <= -2 && p % 2 == 0) ? squareOfLength(base) : null;
        return square == null ? null : square.pow(p / 2);
    }

    private static @Nullable Expr squareOfLength(Expr length) {
        if (length.is(Fn.SQRT) && Sign.of(length.arg(0)) != Sign.ANY) return length.arg(0);
        if (length instanceof Reduce norm && norm.kind() == Reduction.NORM)
            return Reduction.SUM.over(norm.index(), norm.term().pow(2));
        if (!length.is(Fn.HYPOT)) return null;
        List<Expr> squares = new ArrayList<>();
        for (Expr side : length.args) squares.add(side.pow(2));
        return length.graph.sum(squares);
    }

    /** Decides a comparison of indices that comes out the same on every trip. */
    private static @Nullable Expr comparison(Fn fn, Expr a, Expr b) {
        Affine left = Affine.of(a);
        Affine right = Affine.of(b);
        if (left == null || right == null) return null;
        Affine difference = left.plus(-1, right);
        double least = difference.least();
        double greatest = difference.greatest();
        if (fn == Fn.EQUAL) return least > 0 || greatest < 0 ? a.of(0) : least == 0 && greatest == 0 ? a.of(1) : null;
        return fn.apply(greatest, 0) == 1 ? a.of(1) : fn.apply(least, 0) == 0 ? a.of(0) : null;
    }
}
