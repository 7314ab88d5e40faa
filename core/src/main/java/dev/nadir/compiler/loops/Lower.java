package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Sign;
import dev.nadir.compiler.graph.Walk;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rewrites what is unsafe or slow to differentiate as it stands. */
public final class Lower extends Rewriter {
    private static final int SHORT_SUM = 4;
    private static final int SHORT_PRODUCT = 32;
    private static final int LIGHT = 200;

    private static final int SHORT_ROW = GatheredRows.SHORTEST - 1;

    private final boolean mayRound;

    private Lower(boolean mayRound) {
        this.mayRound = mayRound;
    }

    public static Expr of(Expr f) {
        boolean steps = false;
        for (Expr node : Walk.active(f))
            steps |= node instanceof Call call && call.fn().kink().steps();
        return new Lower(!steps).rewrite(f);
    }

    @Override
    protected Expr visit(Expr original) {
        Expr expr = rebuild(original);
        if (expr instanceof Reduce loop) return loop(loop);
        if (expr.is(Fn.LOGSUMEXP)) {
            Expr shift = shift(Fn.MAX.of(expr.args()));
            List<Expr> terms = new ArrayList<>();
            for (Expr arg : expr.args()) terms.add(Fn.EXP.of(arg.minus(shift)));
            return shift.plus(logOfShifted(expr.graph().sum(terms)));
        }
        if (!expr.active()) return expr;
        for (int k = 0; k < 2 && expr.is(Fn.MULTIPLY); k++) {
            // A count of 0 takes its term out of a likelihood, also where the probability is 0.
            Expr count = expr.arg(k);
            if (count.constant() && !(count instanceof Const) && expr.arg(1 - k).is(Fn.LOG))
                return expr.where(count.isZero().not());
        }
        if (mayRound && expr.is(Fn.POWER) && expr.arg(1).number() % 2 == 0 && Planner.wide(expr)) {
            Expr square = squareWithoutRoot(expr.arg(0));
            if (square != null) return square.pow(expr.arg(1).number() / 2);
        }
        if (mayRound && expr.is(Fn.POWER) && expr.arg(1).active() && Planner.wide(expr)) {
            // A base such as t/exp(u) has a logarithm that costs nothing, and is as exact as the base itself.
            Expr log = Fn.LOG.of(expr.arg(0));
            if (!takesLogarithm(log, expr.arg(0)))
                return vanishes(expr.arg(0), 0)
                        .choose(
                                Fn.HOLD.of(Fn.POWER.of(expr.of(0), expr.arg(1))),
                                Fn.EXP.of(expr.arg(1).times(log)));
        }
        if (expr.is(Fn.DIVIDE)
                && mayRound
                && expr.arg(1).free().size() < expr.free().size()
                && Planner.wide(expr)) {
            return expr.arg(0).times(expr.of(1).over(expr.arg(1)));
        }
        boolean steep = expr.is(Fn.SQRT)
                || expr.is(Fn.CBRT)
                || (expr.is(Fn.POWER) && expr.arg(1).number() % 1 != 0);
        // At a data point t = 0, (t/k)^p is 0 whatever k is, though the chain rule would say ∞·0.
        return steep && expr.arg(0).active() ? vanishes(expr.arg(0), 0).choose(Fn.HOLD.of(expr), expr) : expr;
    }

    /** Says whether the logarithm of a base, as simplified, still takes more than sums and products on each trip. */
    private static boolean takesLogarithm(Expr log, Expr base) {
        if (!base.active()) return true;
        Set<Expr> own = new HashSet<>(Walk.active(base));
        return Walk.active(log).stream()
                .anyMatch(node -> node instanceof Call call
                        && call.fn().cost() >= Fn.LOG.cost()
                        && !node.closed()
                        && !own.contains(node));
    }

    /** Returns (c/√s)² as c²·s⁻¹, or (√s/c)² as s/c², where s cannot be negative. Otherwise null. */
    private static @Nullable Expr squareWithoutRoot(Expr base) {
        if (!base.is(Fn.DIVIDE)) return null;
        Expr above = base.arg(0);
        Expr below = base.arg(1);
        if (isLength(below)) return above.pow(2).times(below.arg(0).pow(-1));
        return isLength(above) ? above.arg(0).over(below.pow(2)) : null;
    }

    private static boolean isLength(Expr expr) {
        return expr.is(Fn.SQRT) && Sign.of(expr.arg(0)) != Sign.ANY;
    }

    /** Returns the condition that a constant factor of the expression is 0. */
    private static Expr vanishes(Expr expr, int level) {
        if (expr.constant()) return expr.isZero();
        if (level < 4 && expr.is(Fn.MULTIPLY))
            return Fn.OR.of(vanishes(expr.arg(0), level + 1), vanishes(expr.arg(1), level + 1));
        return level < 4 && (expr.is(Fn.DIVIDE) || expr.is(Fn.NEGATE)) ? vanishes(expr.arg(0), level + 1) : expr.of(0);
    }

    private static Expr loop(Reduce loop) {
        Index index = loop.index();
        Expr term = loop.term();
        Reduction kind = loop.kind();
        boolean brief = kind == Reduction.PROD
                ? loop.active() && index.trips() <= SHORT_PRODUCT
                : !loop.closed() && index.trips() <= (gathersRows(loop) ? SHORT_ROW : SHORT_SUM);
        boolean length = kind == Reduction.NORM && loop.active() && Planner.wide(loop);
        if (brief && index.fixed() && isLight(loop) && (kind == Reduction.SUM || kind == Reduction.PROD || length)) {
            List<Expr> terms = new ArrayList<>();
            for (int k = 0; k < index.trips(); k++)
                terms.add(term.substitute(index, index.from().plus(k)));
            return kind.of(loop.graph(), terms);
        }
        return switch (kind) {
            case NORM -> {
                // A power of two keeps the squares in range and changes no digit.
                Expr largest = Reduction.MAX.over(index, term.abs());
                Expr scale = loop.of(1e140)
                        .below(largest)
                        .choose(
                                loop.of(0x1p-600),
                                largest.below(loop.of(1e-140)).choose(loop.of(0x1p600), loop.of(1)));
                yield Fn.SQRT
                        .of(Reduction.SUM.over(index, term.times(scale).pow(2)))
                        .over(scale);
            }
            case LOGSUMEXP -> {
                Expr shift = shift(Reduction.MAX.over(index, Planner.wide(term) ? Fn.HOLD.of(term) : term));
                yield shift.plus(logOfShifted(Reduction.SUM.over(index, Fn.EXP.of(term.minus(shift)))));
            }
            case PROD -> loop.active() ? product(index, term) : loop;
            default -> loop;
        };
    }

    /** A weight counts a shared part at each use. Where a loop runs often, the steps of its own are counted instead. */
    private static boolean isLight(Reduce loop) {
        Expr term = loop.term();
        if (term.weight() < LIGHT) return true;
        return Planner.wide(loop)
                && !term.hasLoop()
                && loop.index().trips()
                                * Walk.beneath(List.of(term), node -> node.dependsOn(loop.index()))
                                        .size()
                        < 2 * LIGHT;
    }

    /** Says whether a light loop runs along rows that data choose, as that over k in U[user[s], k] does. */
    private static boolean gathersRows(Reduce loop) {
        if (!Planner.wide(loop) || loop.term().hasLoop()) return false;
        boolean gathers = false;
        for (Expr node : Walk.beneath(List.of(loop.term()), expr -> expr.dependsOn(loop.index()))) {
            if (node instanceof Call call && call.fn().cost() > Fn.SQRT.cost()) return false;
            if (!(node instanceof Read read)) continue;
            for (Expr subscript : read.subscripts())
                gathers |= Affine.of(subscript) == null && !subscript.dependsOn(loop.index());
        }
        return gathers;
    }

    private static Expr shift(Expr largest) {
        return Fn.HOLD.of(largest.where(largest.abs().below(largest.of(Double.POSITIVE_INFINITY))));
    }

    private static Expr logOfShifted(Expr sum) {
        return Fn.LOG.of(Fn.OPAQUE.of(sum));
    }

    /** The product of the factors that are not 0, times that of the others to second order, by their power sums. */
    private static Expr product(Index index, Expr factor) {
        Expr zero = factor.isZero();
        Expr count = Reduction.SUM.over(index, factor.of(1).where(zero));
        Expr first = Reduction.SUM.over(index, factor.where(zero));
        Expr second = Reduction.SUM.over(index, factor.pow(2).where(zero));
        Expr pair = first.pow(2).minus(second).over(2).where(count.equalTo(count.of(2)));
        Expr zeros =
                count.isZero().choose(count.of(1), count.equalTo(count.of(1)).choose(first, pair));
        return Reduction.NONZERO_PROD
                .over(index, zero.choose(factor.of(1), factor))
                .times(zeros);
    }
}
