package dev.nadir.compiler.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A memoised pass from graph to graph. Constant arrays are left alone, as they are computed on their own. */
public abstract class Rewriter {
    private final Map<Expr, Expr> done = new HashMap<>();

    public final Expr rewrite(Expr expr) {
        Expr result = done.get(expr);
        if (result == null) {
            expr.graph.tick(1);
            result = expr instanceof Const || (expr instanceof Array && expr.constant()) ? expr : visit(expr);
            done.put(expr, result);
        }
        return result;
    }

    /** Returns what the node becomes. {@link #rebuild} is the default for nodes that the pass does not care about. */
    protected abstract Expr visit(Expr expr);

    public final List<Expr> rewriteAll(List<? extends Expr> exprs) {
        List<Expr> results = new ArrayList<>(exprs.size());
        for (Expr expr : exprs) results.add(rewrite(expr));
        return results;
    }

    /** Returns a node of the kind of {@code expr}, over its rewritten arguments. */
    protected final Expr rebuild(Expr expr) {
        Graph graph = expr.graph;
        if (expr instanceof Index index) {
            Expr from = rewrite(index.from());
            Expr to = rewrite(index.to());
            return from.equals(index.from()) && to.equals(index.to())
                    ? index
                    : graph.index(index.name(), from, to, index.trips());
        }
        List<Expr> args = rewriteAll(expr.args());
        if (args.equals(expr.args())) return expr;
        if (expr instanceof Call call) return call.fn().of(args);
        if (expr instanceof Reduce reduce) return reduce.kind().over((Index) rewrite(reduce.index()), args.get(0));
        if (expr instanceof Read) return ((Array) args.get(0)).at(args.subList(1, args.size()));
        if (expr instanceof Table table) return graph.table(null, table.indices(), args.get(0));
        return graph.call(((MatrixCall) expr).operation(), List.of(args.toArray(new Array[0])));
    }
}
