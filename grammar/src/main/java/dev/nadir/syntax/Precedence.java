package dev.nadir.syntax;

/** How tightly a node binds, for printers that must decide on brackets. The levels of chains are their operators'. */
final class Precedence {
    static final int NOT = 3;
    static final int SUM = 5;
    static final int PRODUCT = 6;
    static final int SIGN = 7;
    static final int POWER = 8;
    static final int ATOM = 9;

    private Precedence() {}

    static int of(Node node) {
        if (node instanceof Node.Chain chain) return chain.operators().get(0).level();
        if (node instanceof Node.Not) return NOT;
        if (node instanceof Node.Negation || (node instanceof Node.Numeral numeral && numeral.value() < 0)) return SIGN;
        return node instanceof Node.Power ? POWER : ATOM;
    }

    /** Says whether the node's text starts with a minus sign, which would read badly after an operator. */
    static boolean startsWithMinus(Node node) {
        return of(node) == SIGN
                || (of(node) == PRODUCT && startsWithMinus(node.children().get(0)));
    }

    /** Says whether the operand at this position of a chain needs brackets. */
    static boolean bracketed(Node.Chain chain, int position) {
        Node operand = chain.children().get(position);
        int level = of(chain);
        return position == 0 ? of(operand) < level : of(operand) <= level || (level >= SUM && startsWithMinus(operand));
    }
}
