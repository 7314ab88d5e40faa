package dev.nadir.compiler.graph;

import dev.nadir.syntax.Node;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbers that are stored, by rows. An array depends on no loop index; only a {@link Read} brings it into a formula. */
public abstract sealed class Array extends Expr permits Input, Table, MatrixCall {
    private final int[] shape;
    private final @Nullable Node label;

    Array(Graph graph, int[] shape, @Nullable Node label, Expr... args) {
        super(graph, args);
        this.shape = shape;
        this.label = label;
        flags &= ~LOOP;
        free = CLOSED;
        weight = 0;
    }

    public int rank() {
        return shape.length;
    }

    public int extent(int axis) {
        return shape[axis];
    }

    public int[] shape() {
        return shape.clone();
    }

    public int size() {
        int size = 1;
        for (int extent : shape) size *= extent;
        return size;
    }

    /** Returns how the array is written in a formula, where it can be. */
    public @Nullable Node label() {
        return label;
    }

    public Expr at(List<? extends Expr> subscripts) {
        return graph.read(this, subscripts);
    }

    public Expr at(Expr... subscripts) {
        return at(Arrays.asList(subscripts));
    }

    /** Returns the element's position in storage, from 0. */
    public Expr position(List<? extends Expr> subscripts) {
        Expr position = of(0);
        for (int axis = 0; axis < shape.length; axis++)
            position = position.times(shape[axis]).plus(subscripts.get(axis).minus(1));
        return position;
    }

    /** Returns a new index for each axis. */
    public List<Index> newIndices() {
        return graph.indices(shape);
    }
}
