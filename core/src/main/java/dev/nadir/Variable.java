package dev.nadir;

import java.util.List;

/**
 * A named unknown. A point holds all unknowns one after another, matrices by rows.
 *
 * @param shape nothing for a number, the length of a vector, the rows and columns of a matrix, or the extent
 *     of each axis
 * @param offset where it starts in a point
 */
public record Variable(String name, List<Integer> shape, int offset) {
    /** Copies the list. */
    public Variable {
        shape = List.copyOf(shape);
    }

    /** Returns the number of elements. */
    public int size() {
        int size = 1;
        for (int extent : shape) size *= extent;
        return size;
    }

    /** Returns how the element at this position, from 0, is written: {@code a}, {@code x[3]} or {@code X[1,2]}. */
    public String label(int element) {
        if (shape.isEmpty()) return name;
        String[] subscripts = new String[shape.size()];
        for (int axis = shape.size() - 1, rest = element; axis >= 0; rest /= shape.get(axis--))
            subscripts[axis] = String.valueOf(rest % shape.get(axis) + 1);
        return name + "[" + String.join(",", subscripts) + "]";
    }
}
