package dev.nadir.objective;

import dev.nadir.NadirException;
import dev.nadir.Variable;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Suggestions;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the name of an element of an unknown that has labels, such as {@code a[south]} or {@code W[bus,2]}. */
final class LabelledElements {
    private LabelledElements() {}

    /** Takes the whole name, and what stands in its brackets. */
    static Variable find(Variable array, String name, String subscripts) {
        int position = position(array, 0, 0, subscripts);
        if (position >= 0) return new Variable(name, List.of(), array.offset() + position);
        List<String> elements =
                IntStream.range(0, array.size()).mapToObj(array::label).toList();
        throw new NadirException(
                Span.NONE,
                name + " is no element of " + array.name(),
                Suggestions.advice(name, elements, "its first is " + array.label(0)));
    }

    /** A label may hold commas itself, so each is tried as the end of a subscript. Returns −1 where nothing fits. */
    private static int position(Variable array, int axis, int before, String rest) {
        boolean last = axis == array.shape().size() - 1;
        for (int end = last ? rest.length() : rest.indexOf(','); end >= 0; end = rest.indexOf(',', end + 1)) {
            int along = along(array, axis, rest.substring(0, end).strip());
            if (along < 0) continue;
            int position = before * array.shape().get(axis) + along;
            if (!last) position = position(array, axis + 1, position, rest.substring(end + 1));
            if (position >= 0) return position;
        }
        return -1;
    }

    /** A number that is a label means that label, as it does in output. Only labels of text leave positions free to use. */
    private static int along(Variable array, int axis, String subscript) {
        List<String> labels = array.labels(axis);
        int known = labels.indexOf(subscript);
        if (known >= 0) return known;
        if (subscript.matches("\".*\"")) return labels.indexOf(subscript.substring(1, subscript.length() - 1));
        if (!subscript.matches("\\d{1,9}") || labels.stream().anyMatch(label -> label.matches("\\d+"))) return -1;
        int position = Integer.parseInt(subscript) - 1;
        return position < array.shape().get(axis) ? position : -1;
    }
}
