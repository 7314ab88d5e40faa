package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Interval;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.graph.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes one of the loops, and of the tables, that differ only in their indices, as two uses of one indexed {@code let} do.
 * A term that a table holds is read from there.
 */
final class EqualLoops extends Rewriter {
    /** Bounds the time spent on a formula of many loops that look alike. */
    private static final int MOST_COMPARED = 4;

    private final Map<List<Object>, List<Reduce>> loops = new HashMap<>();

    /** The tables whose elements take a loop, by the weight of their bodies. */
    private final Map<Float, List<Table>> tables = new HashMap<>();

    private EqualLoops() {}

    static Expr merged(Expr f) {
        EqualLoops pass = new EqualLoops();
        for (Expr node : Walk.active(f)) {
            if (node instanceof Table) pass.rewrite(node);
        }
        return pass.rewrite(f);
    }

    @Override
    protected Expr visit(Expr expr) {
        if (!expr.active()) return expr;
        Expr rebuilt = rebuild(expr);
        if (rebuilt instanceof Table table) return first(table);
        if (!rebuilt.hasLoop()) return rebuilt;
        for (Table table : tables.getOrDefault(rebuilt.weight(), List.of())) {
            Expr element = elementOf(table, rebuilt);
            if (element != null) return element;
        }
        return rebuilt instanceof Reduce loop && Planner.wide(loop.term()) ? first(loop) : rebuilt;
    }

    private Table first(Table table) {
        // The body of a table that is equal to an earlier one has by now become a read of that.
        if (table.body() instanceof Read read
                && read.array() instanceof Table earlier
                && Arrays.equals(earlier.shape(), table.shape())
                && read.subscripts().equals(table.ownSubscripts())) return earlier;
        if (!table.body().hasLoop() || table.size() < Planner.WIDE) return table;
        List<Table> alike = tables.computeIfAbsent(table.body().weight(), key -> new ArrayList<>());
        if (alike.size() < MOST_COMPARED) alike.add(table);
        return table;
    }

    private Reduce first(Reduce loop) {
        List<Reduce> alike = loops.computeIfAbsent(List.of(loop.free(), loop.weight()), key -> new ArrayList<>());
        for (Reduce other : alike) {
            Map<Expr, Expr> matches = new HashMap<>();
            for (Index index : loop.free()) matches.put(index, index);
            if (matches(other, loop, matches)) return other;
        }
        if (alike.size() < MOST_COMPARED) alike.add(loop);
        return loop;
    }

    /** Returns the read of the table that has the term's value, or null. */
    private static @Nullable Expr elementOf(Table table, Expr term) {
        Map<Expr, Expr> matches = new HashMap<>();
        if (!matches(table.body(), term, matches)) return null;
        List<Expr> subscripts = new ArrayList<>();
        for (Index index : table.indices()) {
            Expr other = matches.get(index);
            if (other == null
                    || !Interval.of(other)
                            .within(index.from().number(), index.to().number())) return null;
            subscripts.add(other.minus(index.from().number() - 1));
        }
        return table.at(subscripts);
    }

    /** Says whether a term is the pattern with other indices, and notes what each node of the pattern stands for. */
    private static boolean matches(Expr pattern, Expr term, Map<Expr, Expr> matches) {
        Expr known = matches.get(pattern);
        if (known != null) return known.equals(term);
        boolean same;
        if (pattern instanceof Index) {
            same = term instanceof Index;
        } else if (pattern instanceof Reduce loop) {
            // The loop's own index must stand for the other's, and no index from outside may.
            same = term instanceof Reduce other
                    && loop.kind() == other.kind()
                    && matches(loop.index(), other.index(), matches)
                    && argumentsMatch(pattern, term, matches)
                    && loop.free().stream().noneMatch(index -> other.index().equals(matches.get(index)));
        } else if (pattern instanceof Call call) {
            same = term.is(call.fn()) && argumentsMatch(pattern, term, matches);
        } else {
            same = pattern instanceof Read
                    ? term instanceof Read && argumentsMatch(pattern, term, matches)
                    : pattern.equals(term);
        }
        if (same) matches.put(pattern, term);
        return same;
    }

    private static boolean argumentsMatch(Expr pattern, Expr term, Map<Expr, Expr> matches) {
        if (pattern.arity() != term.arity()) return false;
        for (int k = 0; k < pattern.arity(); k++) {
            if (!matches(pattern.arg(k), term.arg(k), matches)) return false;
        }
        return true;
    }
}
