package dev.nadir.compiler.binding;

import dev.nadir.syntax.Node;
import org.jspecify.annotations.Nullable;

/**
 * A name such as R's {@code Solar.R}, which the grammar reads as a column R of a table Solar.
 *
 * @param rest all that follows the first dot
 */
record DottedName(String first, String rest) {
    /** Returns null for a node of another form. */
    static @Nullable DottedName of(Node node) {
        if (!(node instanceof Node.Element element
                && element.subscripts().size() == 1
                && element.subscripts().get(0) instanceof Node.Quoted last)) return null;
        if (element.target() instanceof Node.Name name) return new DottedName(name.name(), last.value());
        DottedName before = of(element.target());
        return before == null ? null : new DottedName(before.first, before.rest + "." + last.value());
    }

    String whole() {
        return first + "." + rest;
    }
}
