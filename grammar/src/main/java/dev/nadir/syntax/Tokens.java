package dev.nadir.syntax;

import dev.nadir.syntax.antlr.NadirLexer;
import dev.nadir.syntax.antlr.NadirParser;
import dev.nadir.syntax.internal.Cancellation;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/** The tokens of a text, with a token of no width wherever a product is implied. */
final class Tokens {
    final boolean onlyConstraints;
    private final String source;
    private final String text;
    private List<Token> all = new ArrayList<>();
    private int ticks;

    /** With {@code onlyConstraints}, the text is what follows {@code subject to}. */
    Tokens(String source, String text, boolean onlyConstraints) {
        this.onlyConstraints = onlyConstraints;
        this.source = source;
        this.text = text;
        NadirLexer lexer = new NadirLexer(CharStreams.fromString(Spelling.image(text)));
        Token previous = null;
        int depth = 0;
        boolean constrained = false;
        while (previous == null || previous.getType() != Token.EOF) {
            Token token = lexer.nextToken();
            tick();
            if (previous != null && impliesProduct(previous, token)) all.add(before(token, NadirParser.IMPLIED));
            all.add(token);
            int type = token.getType();
            depth += nesting(type);
            // Nothing but constraints has two names in a row, or one of these signs outside brackets.
            constrained |= depth == 0 && (type == NadirLexer.EQ || type == NadirLexer.LE || type == NadirLexer.GE);
            constrained |= type == NadirLexer.NAME && previous != null && previous.getType() == NadirLexer.NAME;
            previous = token;
        }
        if (constrained || onlyConstraints) all = new ConstraintTokens(this).marked();
    }

    /** Returns a token of no width that stands just before another. */
    static Token before(Token next, int type) {
        CommonToken mark = new CommonToken(next);
        mark.setType(type);
        mark.setStopIndex(next.getStartIndex() - 1);
        return mark;
    }

    /** Returns 1 for an opening bracket, −1 for a closing one, and else 0. */
    static int nesting(int type) {
        if (type == NadirLexer.LPAREN || type == NadirLexer.LBRACKET) return 1;
        return type == NadirLexer.RPAREN || type == NadirLexer.RBRACKET ? -1 : 0;
    }

    static boolean endsValue(int type) {
        return switch (type) {
            case NadirParser.NUMBER,
                    NadirParser.NAME,
                    NadirParser.STRING,
                    NadirParser.RPAREN,
                    NadirParser.RBRACKET,
                    NadirParser.PRIME,
                    NadirParser.SUPERSCRIPT -> true;
            default -> false;
        };
    }

    private static boolean impliesProduct(Token left, Token right) {
        int before = left.getType();
        int after = right.getType();
        return (before == NadirLexer.NUMBER || before == NadirLexer.RPAREN || before == NadirLexer.SUPERSCRIPT)
                && (after == NadirLexer.NAME || after == NadirLexer.LPAREN)
                && left.getLine() == right.getLine();
    }

    /** Counts a small step of reading, and now and then checks for cancellation. */
    void tick() {
        if (++ticks % 1024 == 0) Cancellation.check();
    }

    List<Token> all() {
        return all;
    }

    Span span(Token first, Token last) {
        int start = Math.min(first.getStartIndex(), text.length());
        return new Span(source, text, start, Math.max(start, last.getStopIndex() + 1));
    }

    Span span(Token token) {
        return span(token, token);
    }

    /** Returns the token as it was typed. */
    String text(Token token) {
        return span(token).excerpt();
    }
}
