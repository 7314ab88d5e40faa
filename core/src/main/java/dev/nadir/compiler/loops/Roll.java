package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Rolls a long sum that was written out back into loops: terms of one {@linkplain Shapes shape} become one term that
 * reads its numbers from arrays. Each derivative and program then costs as much as that one term.
 */
final class Roll extends Rewriter {
    /** A shorter sum compiles quickly as it stands. */
    private static final int LONG_SUM = 512;

    private static final int FEWEST_TRIPS = 16;

    /** The number of shapes beyond which fewer loops are worth a multiplication for each addend. */
    private static final int MANY_SHAPES = 32;

    private final Graph graph;
    private final BitSet used = new BitSet();
    private final BitSet usedAgain = new BitSet();
    private final Shapes shapes = new Shapes(part -> !isUsedOnce(part));
    private int pointLength;
    private @Nullable Input point;

    private Roll(Expr f) {
        graph = f.graph();
        for (Expr node : Walk.active(f)) {
            if (node instanceof Input unknown) pointLength = Math.max(pointLength, unknown.offset() + unknown.size());
            for (Expr arg : node.args()) {
                (used.get(arg.id()) ? usedAgain : used).set(arg.id());
            }
        }
    }

    static Expr of(Expr f) {
        return f.weight() < LONG_SUM ? f : new Roll(f).rewrite(f);
    }

    private boolean isUsedOnce(Expr expr) {
        return !usedAgain.get(expr.id());
    }

    static boolean isSum(Expr expr) {
        return expr.is(Fn.ADD) || expr.is(Fn.SUBTRACT);
    }

    @Override
    protected Expr visit(Expr expr) {
        if (!expr.active() || expr.weight() < LONG_SUM) return expr;
        if (!isSum(expr) || !expr.closed()) return rebuild(expr);
        List<Expr> added = new ArrayList<>();
        List<Expr> subtracted = new ArrayList<>();
        split(expr, 1, added, subtracted);
        if (added.size() + subtracted.size() < LONG_SUM) return rebuild(expr);
        return rolled(added).minus(rolled(subtracted));
    }

    /** A partial sum that is used elsewhere too stays whole, so that it is still computed once. */
    private void split(Expr sum, double weight, List<Expr> added, List<Expr> subtracted) {
        graph.tick(1);
        for (int k = 0; k < 2; k++) {
            Expr part = sum.arg(k);
            boolean flips = k == 1 && sum.is(Fn.SUBTRACT);
            List<Expr> same = flips ? subtracted : added;
            List<Expr> opposite = flips ? added : subtracted;
            if (isSum(part) && isUsedOnce(part)) split(part, weight, same, opposite);
            else if (weight == 1 && isWeightedGroup(part))
                split(part.arg(1), part.arg(0).number(), same, opposite);
            else same.add(weight == 1 ? part : part.times(weight));
        }
    }

    /** Says whether this is w·(a + b + ...) with many terms. A short sum is better kept as part of its term's shape. */
    private boolean isWeightedGroup(Expr part) {
        if (!part.is(Fn.MULTIPLY) || !(part.arg(0) instanceof Const) || !isUsedOnce(part)) return false;
        return isUsedOnce(part.arg(1)) && addends(part.arg(1), FEWEST_TRIPS) >= FEWEST_TRIPS;
    }

    /** Counts the addends of a sum, and stops on reaching {@code enough}. */
    private static int addends(Expr expr, int enough) {
        if (!isSum(expr) || enough <= 1) return 1;
        int right = addends(expr.arg(1), enough - 1);
        return right + addends(expr.arg(0), enough - right);
    }

    private Map<Shapes.Shape, List<Expr>> byShape(List<Expr> terms) {
        Map<Shapes.Shape, List<Expr>> groups = new LinkedHashMap<>();
        for (Expr term : terms)
            groups.computeIfAbsent(shapes.of(term), shape -> new ArrayList<>()).add(term);
        return groups;
    }

    private Expr rolled(List<Expr> terms) {
        List<Expr> written = rewriteAll(terms);
        Map<Shapes.Shape, List<Expr>> byShape = byShape(written);
        Map<Expr, Expr> asWritten = new HashMap<>();
        if (byShape.size() > MANY_SHAPES) {
            List<Expr> spelled = new Coefficients(shapes).rewriteAll(written);
            Map<Shapes.Shape, List<Expr>> fewer = byShape(spelled);
            if (fewer.size() < byShape.size()) {
                byShape = fewer;
                for (int k = 0; k < spelled.size(); k++) asWritten.put(spelled.get(k), written.get(k));
            }
        }
        List<Expr> parts = new ArrayList<>();
        for (List<Expr> alike : byShape.values()) {
            if (alike.size() < FEWEST_TRIPS) {
                for (Expr term : alike) parts.add(asWritten.getOrDefault(term, term));
                continue;
            }
            Index index = graph.index("i", 1, alike.size());
            parts.add(Reduction.SUM.over(index, general(alike, index, new HashMap<>())));
        }
        return graph.sum(parts);
    }

    /** Returns the expression that is the k-th of these, which have one shape, where the index is k. */
    private Expr general(List<Expr> alike, Index index, Map<List<Expr>, Expr> done) {
        graph.tick(alike.size());
        Expr first = alike.get(0);
        if (alike.stream().allMatch(first::equals)) return first;
        Expr result = done.get(alike);
        if (result != null) return result;
        if (first instanceof Const) {
            result = sequence(alike.stream().mapToDouble(Expr::number).toArray(), index, true);
        } else if (Shapes.isScalarUnknown(first)) {
            // Vector code for a stride rewrites the elements in between, which may belong to another unknown.
            result = point().at(
                            sequence(alike.stream().mapToDouble(Roll::position).toArray(), index, false));
        } else {
            List<Expr> args = new ArrayList<>();
            for (int k = 0; k < first.arity(); k++) args.add(general(arguments(alike, k), index, done));
            result = first instanceof Call call
                    ? call.fn().of(args)
                    : ((Array) args.get(0)).at(args.subList(1, args.size()));
        }
        done.put(alike, result);
        return result;
    }

    private static List<Expr> arguments(List<Expr> nodes, int position) {
        return nodes.stream().map(node -> node.arg(position)).toList();
    }

    private static double position(Expr scalarUnknown) {
        return ((Input) ((Read) scalarUnknown).array()).offset() + 1;
    }

    /** Returns all the unknowns as one vector, through which a loop can reach scalar ones. */
    private Input point() {
        if (point == null) point = graph.unknown(new Node.Name(Span.NONE, "point"), 0, pointLength);
        return point;
    }

    /** Evenly spaced whole numbers become a formula, which as a subscript keeps the loop in vector lanes. */
    private Expr sequence(double[] values, Index index, boolean anyStep) {
        double step = values[1] - values[0];
        boolean even = anyStep || step == 1;
        for (int k = 0; even && k < values.length; k++)
            even = values[k] == (int) values[k] && values[k] == values[0] + k * step;
        return even
                ? index.times(step).plus(values[0] - step)
                : graph.numbers(values).at(index);
    }
}
