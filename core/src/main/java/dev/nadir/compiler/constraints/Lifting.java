package dev.nadir.compiler.constraints;

import dev.nadir.compiler.binding.Unknown;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.derivatives.Kinks;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Sign;
import dev.nadir.compiler.graph.Table;
import dev.nadir.objective.Smoothness;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces each kink from which the way to the top of a formula is monotone. Where the formula is to be small and rises
 * with a maximum, an unknown that may lie above that maximum does as well, since nothing is gained by leaving it there.
 * The caller holds the graph's lock, on a deep stack.
 */
final class Lifting {
    /** Branches that share their parts have exponentially many conditions. Past this number, kinks stay as they are. */
    private static final int MOST_NODES = 200_000;

    final Epigraphs epigraphs;
    private final Data data;
    private final Facts facts;
    private final Map<Expr, Smoothness> roughnesses = new HashMap<>();
    private final Map<List<Object>, Expr> lifted = new HashMap<>();

    /** Takes the problem's own unknowns, of which there are n, and the number of its rows. */
    Lifting(List<Unknown> unknowns, int n, int m, Data data, Facts facts) {
        this.data = data;
        this.facts = facts;
        epigraphs = new Epigraphs(unknowns, n, m, data, facts, this);
    }

    boolean isCreased(Expr expr) {
        return roughness(expr) == Smoothness.CREASES;
    }

    /** Says whether the formula has a crease, or the tip of a length. */
    boolean hasKinks(Expr expr) {
        return roughness(expr) != Smoothness.SMOOTH;
    }

    private Smoothness roughness(Expr expr) {
        if (!expr.active()) return Smoothness.SMOOTH;
        Smoothness known = roughnesses.get(expr);
        if (known == null) {
            // The edge of a domain goes the way of a tip: it is seldom met, and then needs a row.
            known = expr.is(Fn.EDGE) ? Smoothness.TIPS : Kinks.ofNode(expr);
            for (Expr arg : expr.args()) known = Collections.max(List.of(known, roughness(arg)));
            roughnesses.put(expr, known);
        }
        return known;
    }

    /** Says whether a length can be 0. That of a step along a fixed grid, as hypot(h, y[i+1] − y[i]), cannot. */
    private boolean reachesTip(Length length, Expr guard) {
        return length.components().stream()
                .noneMatch(part -> part.loops().isEmpty()
                        && part.element().constant()
                        && facts.always(part.element().isZero().not(), guard, data));
    }

    /**
     * Returns a formula that the new rows keep at or above this one, for the direction 1, or at or below it, for −1; and
     * that they let equal it. The guard is the constant condition under which it counts.
     */
    Expr lift(Expr expr, int direction, Expr guard) {
        if (!hasKinks(expr) || lifted.size() > MOST_NODES) return expr;
        List<Object> key = List.of(expr, direction, guard);
        Expr known = lifted.get(key);
        if (known == null) {
            known = visit(expr, direction, guard);
            lifted.put(key, known);
        }
        return known;
    }

    private Expr visit(Expr expr, int direction, Expr guard) {
        if (expr.is(Fn.EDGE)) return epigraphs.keepWithin(expr.arg(0), guard);
        if (expr.is(Fn.ABS) && isCreased(expr.arg(0)))
            return direction > 0 && isNotNegative(expr.arg(0)) ? lift(expr.arg(0), 1, guard) : expr;
        if (Epigraphs.isExtreme(expr, direction)) return epigraphs.replace(expr, direction, guard);
        Length length = direction > 0 ? Length.of(expr) : null;
        if (length != null && reachesTip(length, guard)) return epigraphs.replace(expr, length, guard);
        if (expr instanceof Read read && read.array() instanceof Table table)
            return lift(table.instantiate(table.body(), read.subscripts()), direction, guard);
        if (expr instanceof Reduce loop) {
            Index index = loop.index();
            return rises(loop.kind().step(), List.of(loop.term()), direction) && !guard.dependsOn(index)
                    ? loop.kind().over(index, lift(loop.term(), direction, guard.and(index.runs())))
                    : expr;
        }
        return expr instanceof Call call ? visitCall(call, direction, guard) : expr;
    }

    private Expr visitCall(Call call, int direction, Expr guard) {
        Expr a = call.arg(0);
        Expr b = call.arg(call.arity() - 1);
        return switch (call.fn()) {
            case NEGATE -> lift(a, -direction, guard).negate();
            case SUBTRACT -> lift(a, direction, guard).minus(lift(b, -direction, guard));
            case MULTIPLY ->
                hasKinks(a) ? scaled(a, b, direction, guard).times(b) : a.times(scaled(b, a, direction, guard));
            case DIVIDE -> scaled(a, b, direction, guard).over(b);
            case IF ->
                a.constant()
                        ? a.choose(lift(call.arg(1), direction, guard.and(a)), lift(b, direction, guard.and(a.not())))
                        : call;
            case POWER -> powerRises(a, b.number(), direction) ? Fn.POWER.of(lift(a, direction, guard), b) : call;
            default -> {
                if (!rises(call.fn(), call.args(), direction)) yield call;
                List<Expr> args = new ArrayList<>();
                for (Expr arg : call.args()) args.add(lift(arg, direction, guard));
                yield call.fn().of(args);
            }
        };
    }

    /** Lifts what a factor multiplies or divides, where that factor has one sign. Where it is 0, the other does not count. */
    private Expr scaled(Expr expr, Expr factor, int direction, Expr guard) {
        if (factor.active()) {
            boolean positive = Sign.of(factor) == Sign.POSITIVE || factor.is(Fn.EXP);
            return positive && !hasKinks(factor) ? lift(expr, direction, guard) : expr;
        }
        Expr zero = factor.of(0);
        if (facts.always(zero.below(factor), guard, data)) return lift(expr, direction, guard);
        if (facts.always(factor.below(zero), guard, data)) return lift(expr, -direction, guard);
        Expr counts = guard.and(factor.isZero().not());
        if (facts.always(zero.atMost(factor), guard, data)) return lift(expr, direction, counts);
        return facts.always(factor.atMost(zero), guard, data) ? lift(expr, -direction, counts) : expr;
    }

    /** Says whether a function rises with each argument, from its value on in the direction in which it may be moved. */
    private static boolean rises(Fn fn, List<Expr> args, int direction) {
        return switch (fn) {
            case ADD, LOGSUMEXP, EXP, EXPM1, SOFTPLUS, LOG1P, SINH, ASINH, TANH, ATAN, ERF, SIGMOID -> true;
            case LOG, LOG2, LOG10, SQRT, CBRT -> !endsAtCusp(args.get(0), direction);
            case HYPOT, COSH -> direction > 0 && args.stream().allMatch(Lifting::isNotNegative);
            default -> false;
        };
    }

    private static boolean powerRises(Expr base, double exponent, int direction) {
        if (!(exponent > 0) || (exponent < 1 && endsAtCusp(base, direction))) return false;
        // A fractional power is defined only where its base is not negative.
        return exponent % 2 != 0 || (direction > 0 && isNotNegative(base));
    }

    /** The root of |u| is infinitely steep just where a minimum is likely, and that of t would be too. */
    private static boolean endsAtCusp(Expr argument, int direction) {
        return direction > 0
                && ((Epigraphs.isExtreme(argument, 1) && !(argument instanceof Reduce)) || Length.of(argument) != null);
    }

    static boolean isNotNegative(Expr expr) {
        return isNotNegative(expr, 8);
    }

    /** Looks only so deep, as parts may be shared. */
    private static boolean isNotNegative(Expr expr, int depth) {
        if (Sign.of(expr) != Sign.ANY) return true;
        if (depth == 0) return false;
        if (expr instanceof Read read && read.array() instanceof Table table)
            return isNotNegative(table.body(), depth - 1);
        if (expr instanceof Reduce loop)
            return (loop.kind() == Reduction.SUM
                            || (loop.kind() == Reduction.MAX && loop.index().fixed()))
                    && isNotNegative(loop.term(), depth - 1);
        if (expr.is(Fn.MAX)) return expr.args().stream().anyMatch(arg -> isNotNegative(arg, depth - 1));
        return (expr.is(Fn.ADD) || expr.is(Fn.MULTIPLY) || expr.is(Fn.DIVIDE))
                && isNotNegative(expr.arg(0), depth - 1)
                && isNotNegative(expr.arg(1), depth - 1);
    }
}
