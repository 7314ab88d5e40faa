package dev.nadir.compiler.binding;

import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Statement;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names in reach: the indices and parameters around a place, and the declarations before it. */
final class Scope {
    /** What a declaration made of a name: exactly one of a value, a function and a table. */
    record Entry(
            int ordinal,
            Span span,
            @Nullable Value value,
            Statement.@Nullable Definition function,
            @Nullable DataTable table) {}

    private final Map<String, Entry> declared;
    private final int visible;
    private final Map<String, Value> locals;

    /** Bound nodes, for trees built by code, which may share them. */
    final IdentityHashMap<Node, Value> bound = new IdentityHashMap<>(4);

    Scope(Map<String, Entry> declared, int visible, Map<String, Value> locals) {
        this.declared = declared;
        this.visible = visible;
        this.locals = locals;
    }

    Scope with(String name, Value value) {
        Map<String, Value> more = new HashMap<>(locals);
        more.put(name, value);
        return new Scope(declared, visible, more);
    }

    /**
     * Returns a scope with this one's names and nothing bound yet, for a branch, in which other subscripts are safe.
     */
    Scope branch() {
        return new Scope(declared, visible, locals);
    }

    /** Returns what a function's body sees: its arguments, and what was declared before it. */
    Scope inside(Entry function, Map<String, Value> arguments) {
        return new Scope(declared, function.ordinal, arguments);
    }

    @Nullable
    Value local(String name) {
        return locals.get(name);
    }

    @Nullable
    Entry entry(String name) {
        Entry entry = declared.get(name);
        return entry != null && entry.ordinal < visible ? entry : null;
    }

    boolean isFunction(String name) {
        Entry entry = entry(name);
        return entry != null && entry.function != null;
    }

    boolean isOwnName(String name) {
        Entry entry = declared.get(name);
        return entry != null && entry.ordinal == visible;
    }

    Set<String> names() {
        Set<String> names = new LinkedHashSet<>(locals.keySet());
        declared.forEach((name, entry) -> {
            if (entry.ordinal < visible) names.add(name);
        });
        return names;
    }
}
