package dev.nadir.compiler.printing;

import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A formula ready to print.
 *
 * @param parts the repeated parts, each as its name, with any indices, and its value
 * @param axes the ranges of the formula's own indices, where it is an array
 */
public record Printed(List<Part> parts, List<Node> axes, Node body) {
    public record Part(Node head, Node value) {}

    /** Returns a formula that needs no parts. */
    public static Printed of(Node body) {
        return new Printed(List.of(), List.of(), body);
    }

    /** Returns the bare expression where that says it all; else lets, of which the last has this name. */
    public String text(String name) {
        return String.join("\n", lines(name, Syntax::text, "let ", " = "));
    }

    public String latex(String name) {
        return String.join(" \\\\\n", lines(name, Syntax::latex, "", " = "));
    }

    public String mathMl(String name) {
        List<String> lines = lines(name, Syntax::mathMl, "", "<mo>=</mo>");
        return lines.size() == 1
                ? lines.get(0)
                : "<mtable columnalign=\"left\"><mtr><mtd>" + String.join("</mtd></mtr><mtr><mtd>", lines)
                        + "</mtd></mtr></mtable>";
    }

    private List<String> lines(String name, Function<Node, String> printer, String keyword, String equals) {
        if (parts.isEmpty() && axes.isEmpty()) return List.of(printer.apply(body));
        List<Part> all = new ArrayList<>(parts);
        Node head = new Node.Name(Span.NONE, name);
        all.add(new Part(axes.isEmpty() ? head : new Node.Element(Span.NONE, head, axes), body));
        List<String> lines = new ArrayList<>();
        for (Part part : all) lines.add(keyword + printer.apply(part.head) + equals + printer.apply(part.value));
        return lines;
    }
}
