package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Walk;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes one loop of those that differ only in their index, as two uses of one indexed {@code let} do. */
final class EqualLoops extends Rewriter {
    /** Bounds the time spent on a formula of many loops that look alike. */
    private static final int MOST_COMPARED = 4;

    private final Map<List<Object>, List<Reduce>> seen = new HashMap<>();

    @Override
    protected Expr visit(Expr expr) {
        if (!expr.active()) return expr;
        Expr rebuilt = rebuild(expr);
        if (!(rebuilt instanceof Reduce loop) || !Planner.wide(loop.term())) return rebuilt;
        Index index = loop.index();
        List<Reduce> alike = seen.computeIfAbsent(
                List.of(loop.kind(), index.from(), index.to(), loop.free(), loop.weight()), key -> new ArrayList<>());
        if (alike.contains(loop)) return loop;
        for (Reduce other : List.copyOf(alike)) {
            if (!other.index().equals(index)
                    && !mentions(loop.term(), other.index())
                    && rewrite(loop.term().substitute(index, other.index())).equals(other.term())) return other;
        }
        if (alike.size() < MOST_COMPARED) alike.add(loop);
        return loop;
    }

    private static boolean mentions(Expr term, Index index) {
        return Walk.beneath(List.of(term), node -> !(node instanceof Array)).contains(index);
    }
}
