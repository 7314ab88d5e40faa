package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.graph.Write;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The last pass: spells functions out in the operations that vector lanes have. A condition becomes 1 or 0, and every
 * {@code if} tests a comparison directly. Nothing is simplified from here on.
 */
final class Primitives extends Rewriter {
    private final boolean repeated;

    /** A program that is not {@code repeated} ends before vector code is ready, and so keeps the JDK's functions. */
    Primitives(boolean repeated) {
        this.repeated = repeated;
    }

    Write rewrite(Write write) {
        List<Index> loops = new ArrayList<>();
        for (Index index : write.loops()) loops.add((Index) rewrite(index));
        return new Write(loops, write.target(), rewriteAll(write.subscripts()), rewrite(write.value()), write.adds());
    }

    @Override
    protected Expr visit(Expr expr) {
        if (expr instanceof Table table) return expr.graph().table(null, table.indices(), rewrite(table.body()));
        if (!(expr instanceof Call call)) return rebuild(expr);
        Lanewise ops = new Lanewise(expr.graph());
        Fn fn = call.fn();
        boolean wide = repeated && Planner.wide(expr);
        if (fn == Fn.IF) {
            Expr weighted = wide ? weighted(call) : null;
            if (weighted != null) return weighted;
            Expr then = rewrite(call.arg(1));
            Expr otherwise = rewrite(call.arg(2));
            return call.arg(0) instanceof Call test && test.fn().compares()
                    ? ops.select(test.fn(), rewrite(test.arg(0)), rewrite(test.arg(1)), then, otherwise)
                    : ops.ifLess(expr.of(0), rewrite(call.arg(0)), then, otherwise);
        }
        List<Expr> args = rewriteAll(call.args());
        Expr a = args.get(0);
        Expr b = args.get(args.size() - 1);
        // What only indices and params decide may be a subscript, whose form must stay plain to see.
        Expr spelled = wide && !(expr.constant() && fn.cost() <= Fn.MOD.cost()) ? spelledOut(call, args) : null;
        if (spelled != null) return spelled;
        return switch (fn) {
            case HOLD, OPAQUE -> a;
            case EDGE -> ops.ifLess(a.of(Fn.BEYOND_EDGE), a, a.of(0), a.of(Double.NaN));
            case LESS, LESS_OR_EQUAL, EQUAL -> ops.select(fn, a, b, a.of(1), a.of(0));
            case NOT -> ops.minus(a.of(1), a);
            case AND -> ops.times(a, b);
            case OR -> ops.ifZero(a, b, a.of(1));
            case POWER -> new Powers(expr.graph()).power(a, b, wide);
            case SIGN -> ops.ifLess(a.of(0), a, a.of(1), ops.ifLess(a, a.of(0), a.of(-1), a));
            case HUBER ->
                ops.select(
                        Fn.LESS_OR_EQUAL,
                        ops.abs(a),
                        b,
                        ops.times(ops.times(a, a), 0.5),
                        ops.times(b, ops.minus(ops.abs(a), ops.times(b, 0.5))));
            default -> args.size() > 2 ? pairwise(ops, fn, args) : ops.call(fn, args.toArray(new Expr[0]));
        };
    }

    /**
     * Returns if(c, u·a, 0) as if(c, u, 0)·a where a is an element that changes in a loop of its own. That takes the choice
     * out of the adjoint of a matrix product.
     */
    private @Nullable Expr weighted(Call choice) {
        boolean then = choice.arg(2).is(0);
        Expr product = choice.arg(then ? 1 : 2);
        if (!choice.arg(then ? 2 : 1).is(0) || !product.is(Fn.MULTIPLY)) return null;
        for (int k = 0; k < 2; k++) {
            if (!(product.arg(k) instanceof Read element)) continue;
            Expr other = product.arg(1 - k);
            Expr weight = other.where(then ? choice.arg(0) : choice.arg(0).not());
            if (weight.free().containsAll(element.free())) continue;
            boolean needless = !then && choice.arg(0).equals(other.isZero());
            // The unknowns are finite.
            boolean finite = element.array() instanceof Input input && input.buffer() == Input.POINT;
            return choice.graph()
                    .raw(finite ? Fn.MULTIPLY : Fn.WEIGHTED, rewrite(needless ? other : weight), rewrite(element));
        }
        return null;
    }

    /** Returns the call in lane arithmetic, or null where it has no such form. */
    private static @Nullable Expr spelledOut(Call call, List<Expr> args) {
        Graph graph = call.graph();
        Lanewise ops = new Lanewise(graph);
        Expr a = args.get(0);
        Expr b = args.get(args.size() - 1);
        return switch (call.fn()) {
            case ADD ->
                fuses(call, 1, b)
                        ? ops.fma(b.arg(0), b.arg(1), a)
                        : fuses(call, 0, a) ? ops.fma(a.arg(0), a.arg(1), b) : null;
            case FLOOR -> ops.floor(a);
            case CEIL -> ops.negate(ops.floor(ops.negate(a)));
            case MOD -> Lanewise.FUSES ? ops.mod(a, b) : null;
            case HYPOT -> args.size() == 2 ? ops.orElse(ops.hypot(args), Fn.HYPOT, a, b) : ops.hypot(args);
            case EXP -> new Exponential(graph).exp(a);
            case EXPM1 -> new Exponential(graph).expm1(a);
            case LOG -> new Exponential(graph).log(a);
            case LOG1P -> new Exponential(graph).log1p(a);
            case LOG2 -> new Exponential(graph).log2(a);
            case LOG10 -> new Exponential(graph).log10(a);
            case SIGMOID -> new Exponential(graph).sigmoid(a);
            case SOFTPLUS -> new Exponential(graph).softplus(a);
            case SIN -> new Circular(graph).sin(a);
            case COS -> new Circular(graph).cos(a);
            case TAN -> new Circular(graph).tan(a);
            case ASIN -> new Circular(graph).asin(a);
            case ACOS -> new Circular(graph).acos(a);
            case ATAN -> new Circular(graph).atan(a);
            case SINH -> new Hyperbolic(graph).sinh(a);
            case COSH -> new Hyperbolic(graph).cosh(a);
            case TANH -> new Hyperbolic(graph).tanh(a);
            case SECH -> new Hyperbolic(graph).sech(a);
            case ASINH -> new Hyperbolic(graph).asinh(a);
            case ACOSH -> new Hyperbolic(graph).acosh(a);
            case ATANH -> new Hyperbolic(graph).atanh(a);
            case ERF -> new ErrorFunction(graph).erf(a);
            case ERFC -> new ErrorFunction(graph).erfc(a);
            case LOG_TAIL -> new ErrorFunction(graph).logTail(a);
            case HAZARD -> new ErrorFunction(graph).hazard(a);
            case LGAMMA -> new GammaFunction(graph).lgamma(a);
            case DIGAMMA -> new GammaFunction(graph).digamma(a);
            case ATAN2 -> new Circular(graph).atan2(a, b);
            case LOG_ERF_GAP -> new ErrorFunction(graph).logGap(a, b);
            case POLYGAMMA -> a.is(1) ? new GammaFunction(graph).trigamma(b) : null;
            default -> null;
        };
    }

    /**
     * Says whether an addend is a product to be rounded with its sum. That rests on the sum alone, so every program gives
     * it the same bits. A difference is never fused, so that equal products still cancel exactly.
     */
    private static boolean fuses(Call sum, int k, Expr spelled) {
        Expr addend = sum.arg(k);
        return spelled.is(Fn.MULTIPLY)
                && (addend.is(Fn.MULTIPLY) || addend.is(Fn.POWER))
                && addend.free().size() == sum.free().size();
    }

    private static Expr pairwise(Lanewise ops, Fn fn, List<Expr> args) {
        int half = args.size() / 2;
        return half == 0
                ? args.get(0)
                : ops.call(
                        fn,
                        pairwise(ops, fn, args.subList(0, half)),
                        pairwise(ops, fn, args.subList(half, args.size())));
    }
}
