package dev.nadir.cli;

import dev.nadir.ModelReader;
import dev.nadir.Variable;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** A start such as {@code x=randn()}, which can be drawn only once the unknown's shape is known. */
record DrawnStart(String name, Node formula) {
    static boolean draws(Node formula) {
        Deque<Node> rest = new ArrayDeque<>(List.of(formula));
        while (!rest.isEmpty()) {
            Node node = rest.pop();
            if (node instanceof Node.Call call && call.name().matches("(?i)randn?")) return true;
            rest.addAll(node.children());
        }
        return false;
    }

    /** Returns what the unknown would start at, had its declaration held this formula. An element is one number. */
    Object drawn(ModelReader reader, List<Variable> variables) {
        List<Node> dimensions = variables.stream()
                .filter(variable -> variable.name().equals(name))
                .flatMap(variable -> variable.shape().stream())
                .<Node>map(extent -> new Node.Numeral(formula.span(), extent))
                .toList();
        Statement unknown = new Statement.Declaration(
                formula.span(), Statement.Kind.VAR, name, dimensions, Optional.of(formula), List.of());
        Statement start = Assignments.let("the start of " + name, new Node.Name(formula.span(), name));
        return Assignments.evaluated(reader.model(List.of(unknown, start)).formula());
    }
}
