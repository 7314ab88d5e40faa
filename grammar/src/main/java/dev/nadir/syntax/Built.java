package dev.nadir.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.TerminalNodeImpl;

/**
 * A finished node that stands in ANTLR's parse tree for all that lay beneath a rule. That tree takes about a kilobyte
 * for each number, so it is given up piece by piece while the text is still being parsed.
 */
final class Built extends TerminalNodeImpl {
    private final Node node;

    private Built(ParserRuleContext context, Node node) {
        super(context.start);
        this.node = node;
    }

    static void replaceChildren(ParserRuleContext context, Node node) {
        context.children = new ArrayList<>(List.of(new Built(context, node)));
    }

    static Node of(ParserRuleContext context) {
        return ((Built) context.getChild(0)).node;
    }
}
