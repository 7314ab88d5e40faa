package dev.nadir.compiler.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A whole number plus whole multiples of loop indices: the subscripts that can be reasoned about. */
public final class Affine {
    private static final Affine NONE = new Affine(0, Map.of());
    private static final double LARGEST = 1e15;

    private final double constant;
    private final Map<Index, Double> terms;

    private Affine(double constant, Map<Index, Double> terms) {
        this.constant = constant;
        this.terms = terms;
    }

    /** Returns the expression in this form, or null where it has none. */
    @SuppressWarnings("ReferenceEquality")
    public static @Nullable Affine of(Expr expr) {
        if (!expr.constant()) return null;
        Affine known = expr.affine;
        if (known == null) {
            Affine found = find(expr);
            known = found == null || !found.whole() ? NONE : found;
            expr.affine = known;
        }
        return known == NONE ? null : known;
    }

    private static @Nullable Affine find(Expr expr) {
        if (expr instanceof Const number) return new Affine(number.value(), Map.of());
        if (expr instanceof Index index) return new Affine(0, Map.of(index, 1.0));
        if (!(expr.is(Fn.ADD) || expr.is(Fn.SUBTRACT) || expr.is(Fn.NEGATE) || expr.is(Fn.MULTIPLY))) return null;
        Affine a = of(expr.arg(0));
        Affine b = of(expr.arg(expr.arity() - 1));
        if (a == null || b == null) return null;
        if (expr.is(Fn.NEGATE)) return NONE.plus(-1, a);
        if (expr.is(Fn.MULTIPLY)) return a.terms.isEmpty() ? NONE.plus(a.constant, b) : null;
        return a.plus(expr.is(Fn.ADD) ? 1 : -1, b);
    }

    private boolean whole() {
        for (double factor : terms.values()) {
            if (Math.abs(factor) > LARGEST) return false;
        }
        return constant == Math.rint(constant) && Math.abs(constant) <= LARGEST;
    }

    /** Returns the one way to write an affine expression, so that x[i + 1 - 1] is x[i]. Others stay as they are. */
    public static Expr normalised(Expr expr) {
        Affine affine = expr instanceof Call ? of(expr) : null;
        return affine == null ? expr : affine.toExpr(expr.graph);
    }

    public Expr toExpr(Graph graph) {
        Expr sum = graph.constant(0);
        for (Index index : indices()) {
            double factor = factor(index);
            sum = factor < 0 ? sum.minus(index.times(-factor)) : sum.plus(index.times(factor));
        }
        return constant < 0 ? sum.minus(-constant) : sum.plus(constant);
    }

    public double constant() {
        return constant;
    }

    public double factor(Index index) {
        return terms.getOrDefault(index, 0.0);
    }

    /** Returns the indices with a factor other than 0, oldest first. */
    public List<Index> indices() {
        Index[] sorted = Expr.CLOSED;
        for (Index index : terms.keySet()) sorted = Index.union(sorted, index.free);
        return Arrays.asList(sorted);
    }

    /** Returns this + factor·other. */
    public Affine plus(double factor, Affine other) {
        Map<Index, Double> sum = new HashMap<>(terms);
        for (Map.Entry<Index, Double> term : other.terms.entrySet()) {
            double total = factor(term.getKey()) + factor * term.getValue();
            if (total == 0) sum.remove(term.getKey());
            else sum.put(term.getKey(), total);
        }
        return new Affine(constant + factor * other.constant, sum);
    }

    public Affine without(Index index) {
        Map<Index, Double> rest = new HashMap<>(terms);
        rest.remove(index);
        return new Affine(constant, rest);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Affine affine && constant == affine.constant && terms.equals(affine.terms);
    }

    @Override
    public int hashCode() {
        return Double.hashCode(constant + 0.0) + terms.hashCode();
    }

    public double greatest() {
        return -NONE.plus(-1, this).least();
    }

    /** Returns a lower bound over all trips. Inner indices go first, so that i − j is at least 1 for j = 1..i − 1. */
    public double least() {
        if (terms.isEmpty()) return constant;
        List<Index> indices = indices();
        Index inner = indices.get(indices.size() - 1);
        double factor = factor(inner);
        Expr end = factor > 0 ? inner.from() : inner.to();
        Affine exact = of(end);
        if (exact != null) return without(inner).plus(factor, exact).least();
        return without(inner).least()
                + factor
                        * (factor > 0
                                ? Interval.of(end).least()
                                : Interval.of(end).greatest());
    }
}
