package dev.nadir.compiler.derivatives;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import java.util.ArrayList;
import java.util.List;

/**
 * One part of an objective that is taken apart as Σ over loops of if(guard, weight·core, 0). Guard and weight are
 * free of unknowns, and the core is no sum, difference or multiple.
 */
public record Term(List<Index> loops, Expr guard, Expr weight, Expr core) {
    /** Sums that share their parts can have exponentially many terms. */
    private static final int MOST = 200_000;

    /** Returns the terms that depend on unknowns. Past a limit, what is left of a sum counts as one core. */
    public static List<Term> of(Expr f) {
        List<Term> terms = new ArrayList<>();
        new Term(List.of(), f.of(1), f.of(1), f).split(terms);
        return terms;
    }

    /** Returns this term as one expression, with another core. */
    public Expr total(Expr otherCore) {
        return Reduction.SUM.over(loops, weight.times(otherCore).where(guard));
    }

    void split(List<Term> terms) {
        if (!core.active()) return;
        if (terms.size() > MOST) {
            terms.add(this);
        } else if (core.is(Fn.ADD) || core.is(Fn.SUBTRACT)) {
            with(weight, core.arg(0)).split(terms);
            with(core.is(Fn.ADD) ? weight : weight.negate(), core.arg(1)).split(terms);
        } else if (core.is(Fn.NEGATE)) {
            with(weight.negate(), core.arg(0)).split(terms);
        } else if (core.is(Fn.MULTIPLY) && !(core.arg(0).active() && core.arg(1).active())) {
            int varying = core.arg(0).active() ? 0 : 1;
            with(weight.times(core.arg(1 - varying)), core.arg(varying)).split(terms);
        } else if (core.is(Fn.DIVIDE) && !core.arg(1).active()) {
            with(weight.over(core.arg(1)), core.arg(0)).split(terms);
        } else if (core.is(Fn.IF) && !core.arg(0).active()) {
            new Term(loops, guard.and(core.arg(0)), weight, core.arg(1)).split(terms);
            new Term(loops, guard.and(core.arg(0).not()), weight, core.arg(2)).split(terms);
        } else if (core instanceof Reduce loop && loop.kind() == Reduction.SUM && !loops.contains(loop.index())) {
            List<Index> inner = new ArrayList<>(loops);
            inner.add(loop.index());
            new Term(inner, guard, weight, loop.term()).split(terms);
        } else {
            terms.add(this);
        }
    }

    Term with(Expr otherWeight, Expr otherCore) {
        return new Term(loops, guard, otherWeight, otherCore);
    }
}
