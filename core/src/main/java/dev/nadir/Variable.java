package dev.nadir;

import java.util.List;

/**
 * A named unknown. A point holds all unknowns one after another, matrices by rows.
 *
 * @param shape nothing for a number, the length of a vector, or the rows and columns of a matrix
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
        if (shape.size() < 2) return shape.isEmpty() ? name : name + "[" + (element + 1) + "]";
        return name + "[" + (element / shape.get(1) + 1) + "," + (element % shape.get(1) + 1) + "]";
    }
}
