package dev.nadir.compiler.graph;

import dev.nadir.objective.Heap;
import dev.nadir.objective.Tensor;

/** What Nadir refuses at once, so that no input ends in a stack overflow, an exhausted heap or a hang. */
public final class Limits {
    /** Nodes in one model's graph, derivatives included. */
    public static final int NODES = 4_000_000;

    /** The longest path through a graph, which chains of {@code let} can make far longer than any nesting. */
    public static final int DEPTH = 100_000;

    /** Parts of function bodies that are expanded for one model. */
    public static final int EXPANSION = 1_000_000;

    /** Loops inside one another. */
    public static final int LOOP_NESTING = 32;

    /** Axes of one array. */
    public static final int AXES = Tensor.AXES;

    /** Arithmetic steps in one evaluation. */
    public static final double WORK = 1e12;

    /** Elements in one array, and the greatest end of a range. */
    public static final int ELEMENTS = Heap.ELEMENTS;

    private Limits() {}
}
