package dev.nadir.syntax;

import dev.nadir.syntax.antlr.NadirParser;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;

/** The generated parser, made to stop at the first fault and at the nesting limit. */
final class BoundedParser extends NadirParser {
    private final Tokens tokens;
    private int depth;

    BoundedParser(Tokens tokens) {
        super(new CommonTokenStream(new ListTokenSource(tokens.all())));
        this.tokens = tokens;
        removeErrorListeners();
        setErrorHandler(new DefaultErrorStrategy() {
            @Override
            public void reportError(Parser parser, RecognitionException fault) {
                throw Diagnosis.of(tokens, fault.getOffendingToken());
            }

            @Override
            public Token recoverInline(Parser parser) {
                throw Diagnosis.of(tokens, parser.getCurrentToken());
            }

            @Override
            public void sync(Parser parser) {}
        });
    }

    @Override
    public void enterRule(ParserRuleContext context, int state, int rule) {
        super.enterRule(context, state, rule);
        if (nests(context) && depth++ > Syntax.MAX_NESTING) throw Syntax.tooDeep(tokens.span(context.start));
    }

    @Override
    public void exitRule() {
        if (nests(_ctx)) depth--;
        super.exitRule();
    }

    private static boolean nests(ParserRuleContext context) {
        return context instanceof UnaryContext
                || (context instanceof NegationContext && context.start.getType() == NOT);
    }
}
