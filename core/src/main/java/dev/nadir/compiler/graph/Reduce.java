package dev.nadir.compiler.graph;

import java.util.ArrayList;
import java.util.List;

/** A loop that folds its term over the range of an index. */
public final class Reduce extends Expr {
    private final Reduction kind;
    private final Index index;

    Reduce(Graph graph, Reduction kind, Index index, Expr term) {
        super(graph, term, index.from(), index.to());
        this.kind = kind;
        this.index = index;
        flags |= LOOP;
        weight += 20;
        List<Index> outer = new ArrayList<>(free());
        outer.remove(index);
        free = outer.toArray(CLOSED);
    }

    public Reduction kind() {
        return kind;
    }

    public Index index() {
        return index;
    }

    public Expr term() {
        return args[0];
    }
}
