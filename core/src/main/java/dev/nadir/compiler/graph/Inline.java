package dev.nadir.compiler.graph;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts the body of a table of unknowns in place of its reads, so that the loops on both sides become one. */
public final class Inline extends Rewriter {
    /** A body this light costs no more than storing and loading it. */
    private static final float CHEAP = 10;

    private final @Nullable Map<Expr, Integer> readCounts;

    private Inline(@Nullable Map<Expr, Integer> readCounts) {
        this.readCounts = readCounts;
    }

    public static boolean isCheap(Table table) {
        return table.body().weight <= CHEAP;
    }

    public static Expr all(Expr f) {
        return new Inline(null).rewrite(f);
    }

    /** Keeps the tables whose elements would be computed more than once. */
    public static Expr whereCheaper(Expr f) {
        Map<Expr, Integer> counts = new HashMap<>();
        for (Expr node : Walk.active(f)) {
            if (!(node instanceof Read read)) continue;
            int count = 1;
            for (Expr subscript : read.subscripts()) {
                if (Affine.of(subscript) == null || subscript.free.length > 1) count = 2;
            }
            counts.put(read.array(), counts.getOrDefault(read.array(), 0) + count);
        }
        return new Inline(counts).rewrite(f);
    }

    @Override
    protected Expr visit(Expr expr) {
        if (!expr.active()) return expr;
        if (expr instanceof Read read && read.array() instanceof Table table) {
            Expr body = rewrite(table.body());
            if (readCounts == null || body.weight <= CHEAP || readCounts.getOrDefault(table, 0) == 1)
                return table.instantiate(body, read.subscripts());
        }
        return rebuild(expr);
    }
}
