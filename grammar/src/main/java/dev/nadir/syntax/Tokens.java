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
    private final String source;
    private final String text;
    private final List<Token> all = new ArrayList<>();
    private int ticks;

    Tokens(String source, String text) {
        this.source = source;
        this.text = text;
        NadirLexer lexer = new NadirLexer(CharStreams.fromString(Spelling.image(text)));
        Token previous = null;
        while (previous == null || previous.getType() != Token.EOF) {
            Token token = lexer.nextToken();
            tick();
            if (previous != null && impliesProduct(previous, token)) {
                CommonToken implied = new CommonToken(token);
                implied.setType(NadirParser.IMPLIED);
                implied.setStopIndex(token.getStartIndex() - 1);
                all.add(implied);
            }
            all.add(token);
            previous = token;
        }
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
