package dev.nadir.syntax;

import dev.nadir.syntax.antlr.NadirParser;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;

/** The generated parser, made to stop at the first fault and at the nesting limit, and to build nodes as it goes. */
final class BoundedParser extends NadirParser {
    private final Tokens tokens;
    private final TreeBuilder trees;
    private int depth;

    /** Rules exit in {@code finally} blocks, so also while a fault unwinds them, when they are incomplete. */
    private boolean unwinding;

    BoundedParser(Tokens tokens) {
        super(new CommonTokenStream(new ListTokenSource(tokens.all())));
        this.tokens = tokens;
        trees = new TreeBuilder(tokens);
        removeErrorListeners();
        setErrorHandler(new DefaultErrorStrategy() {
            @Override
            public void reportError(Parser parser, RecognitionException fault) {
                unwinding = true;
                throw Diagnosis.of(tokens, fault.getOffendingToken());
            }

            @Override
            public Token recoverInline(Parser parser) {
                unwinding = true;
                throw Diagnosis.of(tokens, parser.getCurrentToken());
            }

            @Override
            public void sync(Parser parser) {}
        });
    }

    @Override
    public void enterRule(ParserRuleContext context, int state, int rule) {
        super.enterRule(context, state, rule);
        if (nests(context) && depth++ > Syntax.MAX_NESTING) {
            unwinding = true;
            throw Syntax.tooDeep(tokens.span(context.start));
        }
    }

    @Override
    public void exitRule() {
        if (unwinding) return;
        ParserRuleContext context = _ctx;
        if (nests(context)) depth--;
        super.exitRule();
        unwinding = true;
        tokens.tick();
        if (context instanceof ProductContext product) Built.replaceChildren(product, trees.product(product));
        if (context instanceof ConditionContext condition)
            Built.replaceChildren(condition, trees.alternatives(condition));
        if (context instanceof ArgumentContext argument) Built.replaceChildren(argument, trees.argument(argument));
        unwinding = false;
    }

    private static boolean nests(ParserRuleContext context) {
        return context instanceof UnaryContext
                || (context instanceof NegationContext && context.start.getType() == NOT);
    }
}
