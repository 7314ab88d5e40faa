package dev.nadir.compiler.derivatives;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Interval;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Sign;
import dev.nadir.compiler.graph.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Proves a formula convex from its form, by the rules of composition (Boyd and Vandenberghe, section 3.2): a convex
 * function of an affine one, or a rising convex function of a convex one, and sums of these with weights of one sign.
 */
public final class Convexity {
    private final Function<Array, double[]> constants;
    private final Map<Expr, Shape> shapes = new HashMap<>();
    private final Map<Expr, Range> ranges = new HashMap<>();

    /** An affine function is both. */
    private record Shape(boolean convex, boolean concave) {
        static final Shape AFFINE = new Shape(true, true);
        static final Shape UNKNOWN = new Shape(false, false);

        Shape negate() {
            return new Shape(/* convex= */ concave, /* concave= */ convex);
        }

        Shape plus(Shape other) {
            return new Shape(convex && other.convex, concave && other.concave);
        }

        boolean affine() {
            return convex && concave;
        }
    }

    private record Range(double least, double greatest) {}

    private Convexity(Function<Array, double[]> constants) {
        this.constants = constants;
    }

    /** Takes the elements of each constant array, since the signs of weights matter. */
    public static boolean proved(Expr f, Function<Array, double[]> constants) {
        return new Convexity(constants).of(f).convex;
    }

    private Shape of(Expr expr) {
        if (!expr.active() || expr instanceof Input) return Shape.AFFINE;
        Shape shape = shapes.get(expr);
        if (shape == null) {
            shape = find(expr);
            shapes.put(expr, shape);
        }
        return shape;
    }

    private Shape find(Expr expr) {
        if (expr instanceof Read || expr instanceof Table) return of(expr.arg(0));
        if (expr instanceof Reduce loop) return combined(loop.kind().step(), List.of(loop.term()));
        if (expr instanceof MatrixCall matrix && matrix.operation().linear(matrix))
            return matrix.args().stream().allMatch(arg -> of(arg).affine()) ? Shape.AFFINE : Shape.UNKNOWN;
        if (!(expr instanceof Call call)) return Shape.UNKNOWN;
        Expr a = call.arg(0);
        Expr b = call.arg(call.arity() - 1);
        return switch (call.fn()) {
            case NEGATE -> of(a).negate();
            case SUBTRACT -> of(a).plus(of(b).negate());
            case MULTIPLY ->
                a.active()
                        ? b.active() ? new Shape(isEntropy(a, b) || isEntropy(b, a), false) : scaled(a, b)
                        : scaled(b, a);
            case DIVIDE -> b.active() ? Shape.UNKNOWN : scaled(a, b);
            case POWER -> power(a, b.number());
            case HUBER -> new Shape(of(a).affine() && !b.active() && range(b).least >= 0, false);
            case IF -> a.active() ? Shape.UNKNOWN : of(call.arg(1)).plus(of(b));
            case SQRT -> new Shape(isLength(a), of(a).concave);
            default -> combined(call.fn(), call.args());
        };
    }

    private Shape combined(Fn fn, List<Expr> args) {
        Shape all = Shape.AFFINE;
        for (Expr arg : args) all = all.plus(of(arg));
        return switch (fn) {
            case ADD -> all;
            case MAX, LOGSUMEXP, EXP, EXPM1, SOFTPLUS -> new Shape(all.convex, false);
            case MIN, LOG, LOG1P, LOG2, LOG10 -> new Shape(false, all.concave);
            case ABS, HYPOT, COSH -> new Shape(all.affine(), false);
            case EDGE -> all.concave ? Shape.AFFINE : Shape.UNKNOWN;
            case LOG_TAIL -> new Shape(false, all.convex);
            default -> Shape.UNKNOWN;
        };
    }

    /** Says whether a product is u·log(u) or u·log(u/q), for an affine u and a constant q. */
    private boolean isEntropy(Expr u, Expr log) {
        if (!log.is(Fn.LOG) || !of(u).affine()) return false;
        Expr inner = log.arg(0);
        return inner.equals(u)
                || (inner.is(Fn.DIVIDE)
                        && inner.arg(0).equals(u)
                        && !inner.arg(1).active()
                        && range(inner.arg(1)).least >= 0);
    }

    private Shape scaled(Expr varying, Expr factor) {
        Shape shape = of(varying);
        if (shape.convex == shape.concave) return shape;
        Range range = range(factor);
        return range.least >= 0 ? shape : range.greatest <= 0 ? shape.negate() : Shape.UNKNOWN;
    }

    private Shape power(Expr base, double exponent) {
        Shape shape = of(base);
        if (exponent > 0 && exponent < 1) return new Shape(false, shape.concave);
        // A fractional power is defined only where its base is not negative.
        boolean oneSided = exponent % 1 != 0;
        if (exponent < 0) return new Shape(oneSided && shape.concave, false);
        boolean rising = shape.convex && range(base).least >= 0;
        return new Shape(exponent > 1 && (rising || (shape.affine() && (oneSided || exponent % 2 == 0))), false);
    }

    /** Says whether this is a sum of squares of affine functions. */
    private boolean isLength(Expr squares) {
        if (!squares.active()) return range(squares).least >= 0;
        if (squares.is(Fn.ADD)) return isLength(squares.arg(0)) && isLength(squares.arg(1));
        if (squares instanceof Reduce loop) return loop.kind() == Reduction.SUM && isLength(loop.term());
        return squares.is(Fn.POWER)
                && squares.arg(1).is(2)
                && of(squares.arg(0)).affine();
    }

    private Range range(Expr expr) {
        Range range = ranges.get(expr);
        if (range == null) {
            range = findRange(expr);
            ranges.put(expr, range);
        }
        return range;
    }

    private Range findRange(Expr expr) {
        if (expr instanceof Read read && read.constant()) {
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            for (double element : constants.apply(read.array())) {
                least = Math.min(least, element);
                greatest = Math.max(greatest, element);
            }
            return new Range(least, greatest);
        }
        if (Sign.of(expr) != Sign.ANY && !(expr instanceof Const)) return new Range(0, Double.POSITIVE_INFINITY);
        if (!(expr instanceof Call call))
            return new Range(Interval.of(expr).least(), Interval.of(expr).greatest());
        Fn fn = call.fn();
        Range a = range(call.arg(0));
        Range b = range(call.arg(call.arity() - 1));
        boolean monotonic = fn == Fn.ADD || fn == Fn.SUBTRACT || fn == Fn.NEGATE || fn == Fn.MULTIPLY || fn == Fn.MAX;
        if (!monotonic && !(fn == Fn.DIVIDE && b.least > 0)) return new Range(Double.NaN, Double.NaN);
        double[] corners = {
            fn.apply(a.least, b.least), fn.apply(a.least, b.greatest),
            fn.apply(a.greatest, b.least), fn.apply(a.greatest, b.greatest)
        };
        Arrays.sort(corners);
        boolean known = !Double.isNaN(corners[3]);
        return new Range(known ? corners[0] : Double.NaN, call.arity() > 2 ? Double.NaN : corners[3]);
    }
}
