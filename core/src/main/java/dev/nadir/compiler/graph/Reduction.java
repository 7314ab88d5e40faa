package dev.nadir.compiler.graph;

import java.util.List;
import java.util.Locale;

/** The ways to fold a loop, each with its value and its derivative. */
public enum Reduction {
    SUM(Fn.ADD, 0),
    PROD(Fn.MULTIPLY, 1),
    /** A product that is known to have no zero factor, so that its derivative may divide by one. */
    NONZERO_PROD(Fn.MULTIPLY, 1),
    MIN(Fn.MIN, Double.POSITIVE_INFINITY),
    MAX(Fn.MAX, Double.NEGATIVE_INFINITY),
    NORM(Fn.HYPOT, 0),
    LOGSUMEXP(Fn.LOGSUMEXP, Double.NEGATIVE_INFINITY);

    private final Fn step;
    private final double empty;

    Reduction(Fn step, double empty) {
        this.step = step;
        this.empty = empty;
    }

    /** Returns the function that takes in one more term. */
    public Fn step() {
        return step;
    }

    public double empty() {
        return empty;
    }

    public String spelling() {
        return this == NONZERO_PROD ? "prod" : name().toLowerCase(Locale.ROOT);
    }

    /** Folds terms that are written out. */
    public Expr of(Graph graph, List<Expr> terms) {
        if (terms.isEmpty()) return graph.constant(empty);
        return step == Fn.ADD || step == Fn.MULTIPLY ? graph.fold(step, terms) : step.of(terms);
    }

    public Expr over(Index index, Expr term) {
        if (term.is(empty) || (index.fixed() && index.trips() == 0)) return term.of(empty);
        if (index.fixed() && index.trips() == 1) return of(term.graph, List.of(term.substitute(index, index.from())));
        if (this == SUM && term.is(Fn.NEGATE)) return over(index, term.arg(0)).negate();
        if (this == SUM && index.fixed() && !term.dependsOn(index) && index.trips() != term.graph.openExtent)
            return term.times(index.trips());
        return term.graph.reduce(this, index, term);
    }

    /** Folds over several indices, outermost first. */
    public Expr over(List<Index> indices, Expr term) {
        Expr result = term;
        for (int k = indices.size() - 1; k >= 0; k--) result = over(indices.get(k), result);
        return result;
    }

    /** Returns t times the partial derivative of the loop's result by its term. */
    public Expr chain(Reduce loop, Expr t) {
        Index index = loop.index();
        Expr term = loop.term();
        return switch (this) {
            case SUM -> t;
            case PROD -> {
                Index other = t.graph.index("j", index.from(), index.to(), index.trips());
                yield t.times(over(other, other.equalTo(index).choose(t.of(1), term.substitute(index, other))));
            }
            case NONZERO_PROD -> t.times(loop.over(term));
            case MIN, MAX -> {
                Expr tied = this == MAX ? loop.atMost(term) : term.atMost(loop);
                yield t.over(SUM.over(index, t.of(1).where(tied))).where(tied);
            }
            case NORM -> t.times(term.over(loop)).where(loop.isZero().not());
            case LOGSUMEXP -> t.times(Fn.EXP.of(term.minus(loop)));
        };
    }
}
