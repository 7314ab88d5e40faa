package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Interval;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Walk;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Splits a long sum where a guard such as {@code i > 1} changes or {@code mod(i, n)} wraps, so that its longest stretch has neither. */
public final class Peel extends Rewriter {
    private static final int LONG = 32;
    private static final int MOST_SPLITS = 64;

    private int splits;

    Peel() {}

    @Override
    protected Expr visit(Expr expr) {
        if (expr.is(Fn.MOD)) return withinOnePeriod(rebuild(expr));
        if (!(expr instanceof Reduce loop) || loop.kind() != Reduction.SUM || !loop.active()) return rebuild(expr);
        Expr narrowed = narrowed(loop);
        if (narrowed != null) return rewrite(narrowed);
        Index index = loop.index();
        List<Index> pieces = splits == MOST_SPLITS ? List.of(index) : pieces(index, List.of(loop.term()));
        if (pieces.size() == 1) return rebuild(expr);
        splits++;
        Expr sum = loop.of(0);
        for (Index piece : pieces)
            sum = sum.plus(rewrite(Reduction.SUM.over(piece, loop.term().substitute(index, piece))));
        return sum;
    }

    /** Returns the sum over j of if(i < j, t, 0) as that of t from j = i + 1, or null where it has no such form. */
    private static @Nullable Expr narrowed(Reduce loop) {
        Index index = loop.index();
        Expr term = loop.term();
        if (!term.is(Fn.IF) || !index.fixed() || index.trips() < LONG) return null;
        boolean then = term.arg(2).is(0);
        Expr test = term.arg(0);
        if (!(then || term.arg(1).is(0))
                || !(test.is(Fn.LESS) || test.is(Fn.LESS_OR_EQUAL))
                || test.free().size() < 2) return null;
        Expr gap = test.arg(then ? 1 : 0).minus(test.arg(then ? 0 : 1));
        // The term counts where this is 0 or more.
        Affine slack = Affine.of(test.is(Fn.LESS) == then ? gap.minus(1) : gap);
        if (slack == null || Math.abs(slack.factor(index)) != 1) return null;
        Expr end = slack.without(index).toExpr(loop.graph()).times(-slack.factor(index));
        Interval ends = Interval.of(end);
        boolean starts = slack.factor(index) > 0;
        if (starts
                ? ends.least() < index.from().number()
                : ends.greatest() > index.to().number()) return null;
        Index part = loop.graph().index(index.name(), starts ? end : index.from(), starts ? index.to() : end);
        return Reduction.SUM.over(part, term.arg(then ? 1 : 2).substitute(index, part));
    }

    /** Returns the longest stretch of a range over which no guard in the terms changes, with what lies before and after. */
    public static List<Index> pieces(Index index, List<Expr> terms) {
        if (!index.fixed() || index.trips() < LONG) return List.of(index);
        double first = index.from().number();
        double end = index.to().number() + 1;
        NavigableSet<Double> cuts = cuts(terms, index);
        cuts.add(end);
        double from = first;
        double to = first;
        double previous = first;
        for (double cut : cuts.subSet(first, false, end, true)) {
            if (cut - previous > to - from) {
                from = previous;
                to = cut;
            }
            previous = cut;
        }
        if (to - from == end - first) return List.of(index);
        double[] starts = {first, from, to, end};
        List<Index> pieces = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            if (starts[k] < starts[k + 1]) pieces.add(index.graph().index(index.name(), starts[k], starts[k + 1] - 1));
        }
        return pieces;
    }

    /** Returns mod(a, n) as a − q·n where a is affine and stays between q·n and the next multiple. */
    private static Expr withinOnePeriod(Expr expr) {
        Affine dividend = wrapping(expr);
        if (dividend == null) return expr;
        double period = expr.arg(1).number();
        double turns = Math.floor(dividend.least() / period);
        return Math.floor(dividend.greatest() / period) == turns ? expr.arg(0).minus(turns * period) : expr;
    }

    /** Returns a where the expression is mod(a, n) for an affine a and a whole n above 0. */
    private static @Nullable Affine wrapping(Expr expr) {
        return expr.is(Fn.MOD) && expr.arg(1).number() >= 1 && expr.arg(1).number() % 1 == 0
                ? Affine.of(expr.arg(0))
                : null;
    }

    /** Adds the values of the index at which a shifted copy of it starts a new period, where it does so at most twice. */
    private static void addWraps(Expr node, Index index, Set<Double> cuts) {
        Affine dividend = wrapping(node);
        if (dividend == null || node.free().size() > 1 || dividend.factor(index) != 1) return;
        double period = node.arg(1).number();
        if (index.trips() > 2 * period) return;
        double wrap = (Math.floor(dividend.least() / period) + 1) * period - dividend.constant();
        cuts.addAll(List.of(wrap + 0.0, wrap + period));
    }

    /** Returns each value of the index at which a comparison comes out otherwise than just before. */
    private static NavigableSet<Double> cuts(List<Expr> terms, Index index) {
        TreeSet<Double> cuts = new TreeSet<>();
        for (Expr node : Walk.beneath(terms, expr -> expr.dependsOn(index))) {
            addWraps(node, index, cuts);
            if (!(node instanceof Call call)
                    || !call.fn().compares()
                    || node.free().size() > 1) continue;
            Affine difference = Affine.of(call.arg(0).minus(call.arg(1)));
            if (difference == null || difference.factor(index) == 0) continue;
            double slope = difference.factor(index);
            double root = Math.floor(-difference.constant() / slope) + 0.0;
            for (double cut : new double[] {root, root + 1}) {
                double here = difference.constant() + slope * cut;
                if (call.fn().apply(here, 0) != call.fn().apply(here - slope, 0)) cuts.add(cut);
            }
        }
        return cuts;
    }
}
