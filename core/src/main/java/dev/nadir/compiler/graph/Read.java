package dev.nadir.compiler.graph;

import java.util.List;

/** One element of an array, or a scalar input. Subscripts start at 1. */
public final class Read extends Expr {
    Read(Graph graph, Expr[] arrayAndSubscripts) {
        super(graph, arrayAndSubscripts);
        weight += 1;
    }

    public Array array() {
        return (Array) args[0];
    }

    public List<Expr> subscripts() {
        return args().subList(1, args.length);
    }
}
