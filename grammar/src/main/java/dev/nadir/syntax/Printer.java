package dev.nadir.syntax;

import java.util.List;
import java.util.StringJoiner;

/** What every printed form shares: brackets, lists, and a limit for trees whose shared nodes would swell. */
abstract class Printer implements Visitor<String> {
    private static final int MAX_NODES = 5_000_000;

    private int printed;

    abstract String brackets(String inner);

    @Override
    public final String otherwise(Node node) {
        throw new IllegalStateException("no printed form for " + node.getClass().getSimpleName());
    }

    final String print(Node node) {
        if (++printed > MAX_NODES)
            throw new SyntaxException(
                    Span.NONE, "written out, this formula is past the limit of " + MAX_NODES + " parts", "");
        return node.accept(this);
    }

    final String print(Node node, boolean bracketed) {
        return bracketed ? brackets(print(node)) : print(node);
    }

    final String atLeast(int level, Node node) {
        return print(node, Precedence.of(node) < level);
    }

    final String list(List<Node> nodes, String separator) {
        StringJoiner text = new StringJoiner(separator);
        for (Node node : nodes) text.add(print(node));
        return text.toString();
    }
}
