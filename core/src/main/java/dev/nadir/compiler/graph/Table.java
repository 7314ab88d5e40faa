package dev.nadir.compiler.graph;

import dev.nadir.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An array that holds its body's value for each combination of its indices, whose ranges are fixed. */
public final class Table extends Array {
    private final List<Index> indices;

    Table(Graph graph, @Nullable Node label, List<Index> indices, Expr body) {
        super(graph, extents(indices), label, body);
        this.indices = indices;
    }

    private static int[] extents(List<Index> indices) {
        int[] shape = new int[indices.size()];
        for (int axis = 0; axis < shape.length; axis++)
            shape[axis] = (int) indices.get(axis).trips();
        return shape;
    }

    public List<Index> indices() {
        return indices;
    }

    public Expr body() {
        return args[0];
    }

    /** Returns the subscripts at which the body's value is stored. */
    public List<Expr> ownSubscripts() {
        List<Expr> subscripts = new ArrayList<>();
        for (Index index : indices) subscripts.add(index.minus(index.from().number() - 1));
        return subscripts;
    }

    /** Returns {@code expr}, a function of this table's indices, at the element with these subscripts. */
    public Expr instantiate(Expr expr, List<Expr> subscripts) {
        List<Expr> values = new ArrayList<>();
        for (int axis = 0; axis < indices.size(); axis++)
            values.add(subscripts.get(axis).plus(indices.get(axis).from().number() - 1));
        return expr.substitute(indices, values);
    }
}
