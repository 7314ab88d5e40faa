package dev.nadir;

import dev.nadir.syntax.internal.Texts;
import java.util.List;

/**
 * A named unknown. A point holds all unknowns one after another, matrices by rows.
 *
 * @param shape nothing for a number, the length of a vector, the rows and columns of a matrix, or the extent
 *     of each axis
 * @param offset where it starts in a point
 * @param labels nothing where no axis has labels, and else a list for each axis
 */
public record Variable(String name, List<Integer> shape, int offset, List<List<String>> labels) {
    /** Copies the lists. */
    public Variable {
        shape = List.copyOf(shape);
        labels = labels.stream().map(List::copyOf).toList();
    }

    /** Makes an unknown without labels. */
    public Variable(String name, List<Integer> shape, int offset) {
        this(name, shape, offset, List.of());
    }

    /** Returns the number of elements. */
    public int size() {
        int size = 1;
        for (int extent : shape) size *= extent;
        return size;
    }

    /** Returns how the element at this position, from 0, is written: {@code a}, {@code x[3]}, {@code X[1,2]} or {@code a[south]}. */
    public String label(int element) {
        if (shape.isEmpty()) return name;
        String[] subscripts = new String[shape.size()];
        int rest = element;
        for (int axis = shape.size() - 1; axis >= 0; axis--) {
            int position = axis == 0 ? rest : rest % shape.get(axis);
            subscripts[axis] = labels(axis).isEmpty()
                    ? String.valueOf(position + 1)
                    : Texts.shown(labels(axis).get(position));
            rest /= shape.get(axis);
        }
        return name + "[" + String.join(",", subscripts) + "]";
    }

    /** Returns the labels along an axis, counted from 0; nothing where it has none. */
    public List<String> labels(int axis) {
        return axis < labels.size() ? labels.get(axis) : List.of();
    }
}
