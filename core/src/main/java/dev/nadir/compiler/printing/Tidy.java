package dev.nadir.compiler.printing;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Sweep;
import dev.nadir.compiler.graph.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Collects like terms and factors, pulls numbers and signs to the front, and puts quotients over one bar. It reorders
 * arithmetic, so it serves printing alone.
 */
public final class Tidy extends Rewriter {
    /** A longer sum or product is kept whole inside another, so that it can be named once. */
    private static final int MOST_PARTS = 8;

    private final Map<Expr, Product> products = new HashMap<>();
    private final Map<Expr, Map<Expr, Double>> sums = new HashMap<>();

    /** Set in the pass over subscripts, which multiplies out, and takes its indices from the main pass. */
    private final @Nullable Tidy main;

    private final boolean multipliesOut;
    private @Nullable Tidy forSubscripts;

    /** A coefficient times each base to its exponent. */
    private record Product(double coefficient, Map<Expr, Double> powers) {}

    private Tidy(@Nullable Tidy main) {
        this.main = main;
        this.multipliesOut = main != null;
    }

    public static Expr of(Expr expr) {
        return new Tidy(null).rewrite(expr);
    }

    static List<Expr> all(List<Expr> exprs) {
        return new Tidy(null).rewriteAll(exprs);
    }

    @Override
    protected Expr visit(Expr expr) {
        Graph graph = expr.graph();
        if (main != null && expr instanceof Index) return main.rewrite(expr);
        // Its steps are tidied when they are printed, with the arguments in place.
        if (expr instanceof MatrixCall matrix && matrix.operation() instanceof Sweep) return expr;
        if (expr instanceof Read read) {
            if (read.array() instanceof Table table && table.label() == null)
                return rewrite(table.instantiate(table.body(), read.subscripts()));
            if (forSubscripts == null) forSubscripts = multipliesOut ? this : new Tidy(this);
            return ((Array) rewrite(read.array())).at(forSubscripts.rewriteAll(read.subscripts()));
        }
        if (expr instanceof Reduce loop && loop.kind() == Reduction.SUM) {
            Product term = product(rewrite(loop.term()));
            Product sum = product(
                    Reduction.SUM.over((Index) rewrite(loop.index()), build(graph, new Product(1, term.powers))));
            return build(graph, new Product(term.coefficient * sum.coefficient, sum.powers));
        }
        if (!(expr instanceof Call call)) return rebuild(expr);
        List<Expr> args = rewriteAll(call.args());
        Expr a = args.get(0);
        Expr b = args.get(args.size() - 1);
        return switch (call.fn()) {
            case ADD -> sum(a, 1, b);
            case SUBTRACT -> sum(a, -1, b);
            case NEGATE -> times(graph.constant(-1), a, 1);
            case MULTIPLY -> times(a, b, 1);
            case DIVIDE -> b.is(0) ? graph.raw(Fn.DIVIDE, a, b) : times(a, b, -1);
            case POWER ->
                b.number() % 1 == 0 && !(a instanceof Const)
                        ? times(graph.constant(1), a, b.number())
                        : graph.raw(Fn.POWER, a, b);
            case HOLD, OPAQUE -> a;
            case IF -> call.fn().of(args);
            default -> graph.raw(call.fn(), args.toArray(new Expr[0]));
        };
    }

    private Product product(Expr tidy) {
        if (tidy instanceof Const) return new Product(tidy.number(), Map.of());
        Product known = products.get(tidy);
        if (known != null && known.powers.size() <= MOST_PARTS) return known;
        boolean power = known == null && tidy.is(Fn.POWER) && tidy.arg(1) instanceof Const;
        if (known != null && known.coefficient != 1)
            return new Product(known.coefficient, Map.of(build(tidy.graph(), new Product(1, known.powers)), 1.0));
        return new Product(1, power ? Map.of(tidy.arg(0), tidy.arg(1).number()) : Map.of(tidy, 1.0));
    }

    /** Returns a·b^exponent. */
    private Expr times(Expr a, Expr b, double exponent) {
        Product left = product(a);
        Product right = product(b);
        double coefficient = exponent == -1
                ? left.coefficient / right.coefficient
                : left.coefficient * Math.pow(right.coefficient, exponent);
        if (!(Math.abs(coefficient) >= Double.MIN_NORMAL && Double.isFinite(coefficient))
                && left.coefficient != 0
                && right.coefficient != 0) {
            return a.graph().raw(Fn.MULTIPLY, a, exponent == 1 ? b : a.graph().raw(Fn.POWER, b, a.of(exponent)));
        }
        Map<Expr, Double> powers = new HashMap<>(left.powers);
        right.powers.forEach((base, power) -> powers.merge(base, power * exponent, Double::sum));
        for (Expr base : List.copyOf(powers.keySet())) {
            // √u·√u is u, and √u/u is 1/√u.
            if (!base.is(Fn.SQRT) || (Math.abs(powers.getOrDefault(base, 0.0)) < 2 && !powers.containsKey(base.arg(0))))
                continue;
            double power = requireNonNull(powers.remove(base)) / 2 + powers.getOrDefault(base.arg(0), 0.0);
            powers.remove(base.arg(0));
            powers.put(Math.abs(power) == 0.5 ? base : base.arg(0), Math.abs(power) == 0.5 ? 2 * power : power);
        }
        powers.values().removeIf(power -> power == 0);
        return build(a.graph(), new Product(coefficient, powers));
    }

    private Expr build(Graph graph, Product product) {
        double coefficient = Fractions.cleaned(product.coefficient);
        if (product.powers.isEmpty() || coefficient == 0) return graph.constant(coefficient);
        List<Expr> bases = new ArrayList<>(product.powers.keySet());
        if (bases.size() == 1 && product.powers.containsValue(1.0)) {
            if (coefficient == 1) return bases.get(0);
            if (multipliesOut && sums.containsKey(bases.get(0)))
                return sum(graph.constant(0), coefficient, bases.get(0));
        }
        bases.sort(Comparator.comparingInt(Tidy::rank).thenComparingInt(Expr::id));
        boolean quotient = product.powers.values().stream().anyMatch(power -> power < 0);
        double divisor = Fractions.denominator(Math.abs(coefficient), quotient);
        double multiplier = divisor == 1 ? coefficient : Math.rint(coefficient * divisor);
        Expr above = Math.abs(multiplier) == 1 ? null : graph.constant(Math.abs(multiplier));
        Expr below = divisor == 1 ? null : graph.constant(divisor);
        for (Expr base : bases) {
            double power = requireNonNull(product.powers.get(base));
            Expr factor = Math.abs(power) == 1 ? base : graph.raw(Fn.POWER, base, graph.constant(Math.abs(power)));
            if (power > 0) above = above == null ? factor : graph.raw(Fn.MULTIPLY, above, factor);
            else below = below == null ? factor : graph.raw(Fn.MULTIPLY, below, factor);
        }
        Expr result = above == null ? graph.constant(1) : above;
        if (below != null) result = graph.raw(Fn.DIVIDE, result, below);
        if (coefficient < 0) result = graph.raw(Fn.NEGATE, result);
        products.put(result, new Product(coefficient, product.powers));
        return result;
    }

    /** Scalars come before elements, and constants before unknowns; then come sums, then functions. */
    private static int rank(Expr base) {
        if (base instanceof Read || base instanceof Index) return (base.closed() ? 0 : 2) + (base.constant() ? 0 : 1);
        return base.constant() && base.closed() ? 0 : base.is(Fn.ADD) || base.is(Fn.SUBTRACT) ? 4 : 5;
    }

    /** Returns a + factor·b. */
    private Expr sum(Expr a, double factor, Expr b) {
        Graph graph = a.graph();
        Map<Expr, Double> terms = new LinkedHashMap<>();
        collect(a, 1, terms);
        collect(b, factor, terms);
        terms.values().removeIf(coefficient -> coefficient == 0);
        List<Expr> parts = new ArrayList<>();
        terms.forEach((monomial, coefficient) -> parts.add(times(graph.constant(coefficient), monomial, 1)));
        if (parts.size() < 2) return parts.isEmpty() ? graph.constant(0) : parts.get(0);
        if (parts.size() > 2) parts.sort(Comparator.comparing(Const.class::isInstance));
        if (parts.size() == 2 && negative(parts.get(0)) && !negative(parts.get(1))) Collections.reverse(parts);
        Expr result = parts.get(0);
        for (Expr part : parts.subList(1, parts.size())) {
            result = !negative(part)
                    ? graph.raw(Fn.ADD, result, part)
                    : graph.raw(Fn.SUBTRACT, result, part instanceof Const ? part.negate() : part.arg(0));
        }
        sums.put(result, terms);
        return result;
    }

    private static boolean negative(Expr term) {
        return term.is(Fn.NEGATE) || term.number() < 0;
    }

    private void collect(Expr tidy, double factor, Map<Expr, Double> terms) {
        Product product = product(tidy);
        Expr monomial = build(tidy.graph(), new Product(1, product.powers));
        Map<Expr, Double> inner = sums.get(monomial);
        double coefficient = factor * product.coefficient;
        if (inner != null && (multipliesOut || (Math.abs(coefficient) == 1 && inner.size() <= 100 * MOST_PARTS))) {
            inner.forEach((part, multiple) -> terms.merge(part, coefficient * multiple, Double::sum));
        } else {
            terms.merge(monomial, coefficient, Double::sum);
        }
    }
}
