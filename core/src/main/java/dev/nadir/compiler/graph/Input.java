package dev.nadir.compiler.graph;

import dev.nadir.syntax.Node;
import org.jspecify.annotations.Nullable;

/** An array that is given to compiled code and not computed by a formula: a param, an unknown, or working storage. */
public final class Input extends Array {
    /** The buffer that holds all unknowns, one after another. */
    public static final int POINT = 0;

    /** Params have storage of their own. */
    static final int PARAM = -1;

    /** Each run has its own storage for a temporary, which starts at zero. */
    static final int TEMPORARY = -2;

    /** A formal array has the storage of the array that it stands for. */
    static final int FORMAL = -3;

    private final int buffer;
    private final int offset;
    double @Nullable [] numbers;

    Input(Graph graph, int[] shape, @Nullable Node label, int buffer, int offset) {
        super(graph, shape, label);
        this.buffer = buffer;
        this.offset = offset;
        flags = buffer == PARAM ? 0 : buffer == POINT ? UNKNOWN | VARYING : VARYING;
    }

    /** Returns which argument of a compiled program holds the array; negative where none does. */
    public int buffer() {
        return buffer;
    }

    /** Returns where the array starts in its buffer. */
    public int offset() {
        return offset;
    }

    /** Returns the array of the same shape at the same place in another buffer, as a gradient is to its unknown. */
    public Input in(int otherBuffer) {
        return graph.argument(otherBuffer, offset, shape());
    }

    /** Returns the values of a vector that {@link Graph#numbers} made, and null for any other input. */
    public double @Nullable [] numbers() {
        return numbers;
    }
}
