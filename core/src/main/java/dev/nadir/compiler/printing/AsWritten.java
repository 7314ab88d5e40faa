package dev.nadir.compiler.printing;

import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Prints a formula in its author's own words, with the {@code let} statements that it uses. */
public final class AsWritten {
    /** A tree built by code that is longer than this, written out, probably shares nodes and is better tidied. */
    private static final int LONGEST_BUILT = 2000;

    private final Set<String> used = new HashSet<>();
    private final Set<String> readByLets = new HashSet<>();
    private boolean inLets;
    private int built;

    private AsWritten() {}

    /** Returns nothing where the formula holds a derivative, which must be worked out. */
    public static Optional<Printed> of(Node node, List<Statement> statements) {
        AsWritten walk = new AsWritten();
        Optional<Printed> printed;
        int known;
        // The lets of a recurrence read later ones, which a pass from the end has gone by.
        do {
            known = walk.used.size();
            walk.built = 0;
            printed = pass(node, statements, walk);
        } while (printed.isPresent() && walk.used.size() > known);
        return printed;
    }

    private static Optional<Printed> pass(Node node, List<Statement> statements, AsWritten walk) {
        Node body = node;
        List<Node> axes = List.of();
        List<Printed.Part> parts = new ArrayList<>();
        walk.inLets = false;
        if (!walk.plain(node)) return Optional.empty();
        walk.inLets = true;
        for (int k = statements.size() - 1; k >= 0; k--) {
            if (statements.get(k) instanceof Statement.Definition function && walk.used.contains(function.name())) {
                List<Node> parameters = function.parameters().stream()
                        .<Node>map(name -> new Node.Name(Span.NONE, name))
                        .toList();
                parts.add(new Printed.Part(new Node.Call(Span.NONE, function.name(), parameters), function.body()));
                if (!walk.plain(function.body())) return Optional.empty();
            } else if (statements.get(k) instanceof Statement.Declaration let
                    && let.kind() == Statement.Kind.LET
                    && walk.used.contains(let.name())) {
                Node value = let.value().orElseThrow();
                Node name = new Node.Name(Span.NONE, let.name());
                if (!walk.plain(value)) return Optional.empty();
                if (parts.isEmpty()
                        && axes.isEmpty()
                        && body instanceof Node.Name only
                        && only.name().equals(let.name())
                        && !walk.readByLets.contains(let.name())) {
                    body = value;
                    axes = let.dimensions();
                } else {
                    parts.add(new Printed.Part(
                            let.dimensions().isEmpty() ? name : new Node.Element(Span.NONE, name, let.dimensions()),
                            value));
                }
            }
        }
        Collections.reverse(parts);
        return Optional.of(new Printed(parts, axes, body));
    }

    private boolean plain(Node node) {
        if (node.span().start() == node.span().end() && ++built > LONGEST_BUILT) return false;
        if (node instanceof Node.Name name) used.add(name.name());
        if (inLets && node instanceof Node.Name name) readByLets.add(name.name());
        if (node instanceof Node.Call call) {
            if (call.name().equalsIgnoreCase("derivative")) return false;
            used.add(call.name());
        }
        for (Node child : node.children()) {
            if (!plain(child)) return false;
        }
        return true;
    }
}
