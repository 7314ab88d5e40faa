package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.graph.Write;
import java.util.ArrayList;
import java.util.List;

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
        if (fn == Fn.IF) {
            Expr then = rewrite(call.arg(1));
            Expr otherwise = rewrite(call.arg(2));
            return call.arg(0) instanceof Call test && test.fn().compares()
                    ? ops.select(test.fn(), rewrite(test.arg(0)), rewrite(test.arg(1)), then, otherwise)
                    : ops.ifLess(expr.of(0), rewrite(call.arg(0)), then, otherwise);
        }
        List<Expr> args = rewriteAll(call.args());
        Expr a = args.get(0);
        Expr b = args.get(args.size() - 1);
        boolean wide = repeated && Planner.wide(expr);
        return switch (fn) {
            case HOLD, OPAQUE -> a;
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
            default ->
                args.size() > 2
                        ? pairwise(ops, fn, args)
                        : wide && args.size() == 1 ? spelledOut(fn, a) : ops.call(fn, args.toArray(new Expr[0]));
        };
    }

    private static Expr spelledOut(Fn fn, Expr a) {
        Graph graph = a.graph();
        return switch (fn) {
            case EXP -> new Lanewise(graph).exp(a);
            case EXPM1 -> new Lanewise(graph).expm1(a);
            case LOG -> new Lanewise(graph).log(a);
            case LOG1P -> new Lanewise(graph).log1p(a);
            case SIGMOID -> new Lanewise(graph).sigmoid(a);
            case SOFTPLUS -> new Lanewise(graph).softplus(a);
            case SIN -> new Circular(graph).sin(a);
            case COS -> new Circular(graph).cos(a);
            case ATAN -> new Circular(graph).atan(a);
            case SINH -> new Hyperbolic(graph).sinh(a);
            case COSH -> new Hyperbolic(graph).cosh(a);
            case TANH -> new Hyperbolic(graph).tanh(a);
            case SECH -> new Hyperbolic(graph).sech(a);
            default -> graph.raw(fn, a);
        };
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
