package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Walk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Computes a term once for each value of a subscript that data give, and not once for each row: the sines of a camera's
 * angles for each camera, not for each sighting. Such a term becomes a table, which the rows then read.
 */
final class Grouping extends Rewriter {
    /** A lighter term costs less in lanes than one more gather and scatter. */
    private static final float LEAST_WEIGHT = 20;

    private static final int LEAST_ROWS_PER_VALUE = 4;

    /**
     * What a term depends on.
     *
     * @param subscript the one that all its gathers share, along axes of this {@code extent}; null where it has none
     * @param indices those that it uses in any other way
     */
    private record Uses(@Nullable Expr subscript, int extent, Set<Index> indices) {}

    /** Stands for a term whose gathers have different subscripts. */
    private static final int MIXED = -1;

    private final Map<Expr, Uses> uses = new HashMap<>();

    @Override
    protected Expr visit(Expr expr) {
        if (!expr.active()) return expr;
        boolean heavy = (expr instanceof Call || expr instanceof Reduce) && expr.weight() >= LEAST_WEIGHT;
        Expr read = heavy && Planner.wide(expr) && !Hoist.isCondition(expr) ? tabulated(expr) : null;
        return read != null ? read : rebuild(expr);
    }

    private @Nullable Expr tabulated(Expr expr) {
        Uses found = uses(expr);
        Expr subscript = found.subscript;
        if (subscript == null || !Collections.disjoint(found.indices, subscript.free())) return null;
        double rows = 1;
        for (Index index : subscript.free()) rows *= index.trips();
        Graph graph = expr.graph();
        List<Index> others =
                expr.free().stream().filter(found.indices::contains).toList();
        double size = found.extent;
        for (Index index : others) size *= index.fixed() ? index.trips() : Double.POSITIVE_INFINITY;
        if (rows < LEAST_ROWS_PER_VALUE * (double) found.extent || !(size >= 1 && size <= rows)) return null;
        Index value = graph.axes(found.extent).get(0);
        List<Index> box = new ArrayList<>(List.of(value));
        List<Expr> subscripts = new ArrayList<>(List.of(subscript));
        for (Index index : others) {
            box.add(graph.index(index.name(), index.from(), index.to()));
            subscripts.add(index.minus(index.from().number() - 1));
        }
        if (Walk.beneath(List.of(expr), node -> !(node instanceof Array)).contains(value))
            box.set(0, graph.index(value.name(), 1, found.extent));
        Expr body = new Rewriter() {
            @Override
            protected Expr visit(Expr node) {
                return node.equals(subscript) ? box.get(0) : node.closed() ? node : rebuild(node);
            }
        }.rewrite(expr);
        return graph.table(null, box, body.substitute(others, box.subList(1, box.size())))
                .at(subscripts);
    }

    private Uses uses(Expr expr) {
        if (expr.closed()) return new Uses(null, 0, Set.of());
        if (expr instanceof Index index) return new Uses(null, 0, Set.copyOf(Index.enclosing(List.of(index))));
        Uses all = uses.get(expr);
        if (all != null) return all;
        all = new Uses(null, 0, Set.of());
        for (int k = 0; k < expr.arity(); k++) {
            Expr arg = expr.arg(k);
            boolean gathers = expr instanceof Read && !arg.closed() && Affine.of(arg) == null;
            all = joined(all, gathers ? new Uses(arg, ((Read) expr).array().extent(k - 1), Set.of()) : uses(arg));
        }
        // A loop that the subscript changes in is a sum over the rows, and no term of one row.
        if (expr instanceof Reduce loop && all.subscript != null && all.subscript.dependsOn(loop.index()))
            all = new Uses(null, MIXED, Set.of());
        uses.put(expr, all);
        return all;
    }

    private static Uses joined(Uses a, Uses b) {
        boolean differ =
                a.extent != 0 && b.extent != 0 && (a.extent != b.extent || !Objects.equals(a.subscript, b.subscript));
        if (differ || a.extent == MIXED || b.extent == MIXED) return new Uses(null, MIXED, Set.of());
        Set<Index> indices = new HashSet<>(a.indices);
        indices.addAll(b.indices);
        Uses gathering = a.extent != 0 ? a : b;
        return new Uses(gathering.subscript, gathering.extent, indices);
    }
}
