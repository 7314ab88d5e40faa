package dev.nadir.syntax;

import dev.nadir.syntax.internal.Numbers;

/** Prints nodes in the language itself. */
final class TextPrinter extends Printer {
    @Override
    public String numeral(Node.Numeral node) {
        return Double.isNaN(node.value()) ? "(0/0)" : Numbers.exact(node.value());
    }

    @Override
    public String quoted(Node.Quoted node) {
        return '"' + node.value().replace("\"", "\"\"") + '"';
    }

    @Override
    public String name(Node.Name node) {
        return node.name();
    }

    @Override
    public String chain(Node.Chain node) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < node.children().size(); i++) {
            if (i > 0) {
                Operator operator = node.operators().get(i - 1);
                text.append(
                        operator == Operator.TIMES || operator == Operator.DIVIDE
                                ? operator.symbol()
                                : " " + operator.symbol() + " ");
            }
            text.append(print(node.children().get(i), Precedence.bracketed(node, i)));
        }
        return text.toString();
    }

    @Override
    public String negation(Node.Negation node) {
        return "-" + atLeast(Precedence.POWER, node.operand());
    }

    @Override
    public String not(Node.Not node) {
        return "not " + atLeast(Precedence.NOT, node.operand());
    }

    @Override
    public String power(Node.Power node) {
        return atLeast(Precedence.ATOM, node.base()) + "^" + atLeast(Precedence.ATOM, node.exponent());
    }

    @Override
    public String transpose(Node.Transpose node) {
        return atLeast(Precedence.ATOM, node.operand()) + "'";
    }

    @Override
    public String call(Node.Call node) {
        return node.name() + "(" + list(node.children(), ", ") + ")";
    }

    @Override
    public String element(Node.Element node) {
        String target = atLeast(Precedence.ATOM, node.target());
        if (node.subscripts().get(0) instanceof Node.Quoted column
                && column.value().matches("\\p{L}[\\p{L}_0-9]*")) return target + "." + column.value();
        return target + "[" + list(node.subscripts(), ", ") + "]";
    }

    @Override
    public String listing(Node.Listing node) {
        return "[" + list(node.children(), ", ") + "]";
    }

    @Override
    public String range(Node.Range node) {
        return node.name() + " = " + print(node.from()) + ".." + print(node.to());
    }

    @Override
    public String slice(Node.Slice node) {
        return node.children().isEmpty() ? ":" : list(node.children(), "..");
    }

    @Override
    public String setting(Node.Setting node) {
        return node.name() + " = " + print(node.value());
    }

    @Override
    String brackets(String inner) {
        return "(" + inner + ")";
    }
}
