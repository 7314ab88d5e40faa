package dev.nadir.syntax;

import dev.nadir.syntax.antlr.NadirParser;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Turns ANTLR's parse tree for an expression into nodes. */
final class TreeBuilder {
    private final Tokens tokens;

    TreeBuilder(Tokens tokens) {
        this.tokens = tokens;
    }

    Node condition(NadirParser.ConditionContext context) {
        return Built.of(context);
    }

    Node alternatives(NadirParser.ConditionContext context) {
        List<Node> alternatives = new ArrayList<>();
        for (NadirParser.ConjunctionContext conjunction : context.conjunction()) {
            List<Node> parts = new ArrayList<>();
            for (NadirParser.NegationContext part : conjunction.negation()) parts.add(negation(part));
            alternatives.add(chain(conjunction, parts, Collections.nCopies(parts.size() - 1, Operator.AND)));
        }
        return chain(context, alternatives, Collections.nCopies(alternatives.size() - 1, Operator.OR));
    }

    private Node negation(NadirParser.NegationContext context) {
        if (context.negation() != null) return new Node.Not(span(context), negation(context.negation()));
        if (context.ops.size() > 1)
            throw new SyntaxException(
                    tokens.span(context.ops.get(1)), "comparisons do not chain", "write a < b and b < c");
        List<Node> sides = new ArrayList<>();
        for (NadirParser.SumContext side : context.sum()) sides.add(sum(side));
        return chain(context, sides, operators(context.ops));
    }

    Node sum(NadirParser.SumContext context) {
        List<Node> terms = new ArrayList<>();
        for (NadirParser.ProductContext term : context.product()) terms.add(Built.of(term));
        return chain(context, terms, operators(context.ops));
    }

    Node product(NadirParser.ProductContext context) {
        List<NadirParser.UnaryContext> parts = context.unary();
        List<Node> factors = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            if (i > 0 && context.ops.get(i - 1).getType() == NadirParser.IMPLIED) refuseAmbiguity(context, parts, i);
            factors.add(unary(parts.get(i)));
        }
        return chain(context, factors, operators(context.ops));
    }

    /** Readers disagree on 1/2x and x^2y, so both readings are shown and neither is taken. */
    private void refuseAmbiguity(NadirParser.ProductContext context, List<NadirParser.UnaryContext> parts, int second) {
        NadirParser.UnaryContext first = parts.get(second - 1);
        NadirParser.UnaryContext unsigned = first;
        while (unsigned.sign != null) unsigned = unsigned.unary();
        String head;
        String tail;
        Token start = first.start;
        if (unsigned.CARET() != null) {
            head = tokens.span(start, unsigned.CARET().getSymbol()).excerpt();
            tail = span(unsigned.unary()).excerpt();
        } else if (second > 1 && context.ops.get(second - 2).getType() == NadirParser.SLASH) {
            start = parts.get(second - 2).start;
            head = span(parts.get(second - 2)).excerpt() + "/";
            tail = span(first).excerpt();
        } else {
            return;
        }
        String factor = span(parts.get(second)).excerpt();
        throw new SyntaxException(
                tokens.span(start, parts.get(second).stop),
                "this implied product can be read in two ways",
                "write " + head + "(" + tail + "*" + factor + ") or (" + head + tail + ")*" + factor);
    }

    private Node unary(NadirParser.UnaryContext context) {
        if (context.sign != null) {
            Node operand = unary(context.unary());
            return context.sign.getType() == NadirParser.PLUS ? operand : new Node.Negation(span(context), operand);
        }
        Node node = primary(context.primary());
        List<NadirParser.PostfixContext> suffixes = context.postfix();
        if (suffixes.size() > Syntax.MAX_NESTING) throw Syntax.tooDeep(span(context));
        for (NadirParser.PostfixContext suffix : suffixes)
            node = postfix(tokens.span(context.start, suffix.stop), node, suffix);
        return context.unary() == null ? node : new Node.Power(span(context), node, unary(context.unary()));
    }

    private Node postfix(Span span, Node target, NadirParser.PostfixContext context) {
        if (context.arguments() != null) return new Node.Element(span, target, subscripts(context.arguments()));
        if (context.PRIME() != null) return new Node.Transpose(span, target);
        if (context.column != null && context.column.getType() == NadirParser.STRING)
            return new Node.Element(span, target, List.of(quoted(tokens.span(context.column))));
        if (context.column != null) {
            if (!Character.isLetter(context.column.getText().charAt(0))
                    && context.column.getType() != NadirParser.NAME) {
                throw new SyntaxException(
                        span(context),
                        "a column's name must follow '.'",
                        "operators work element by element without a dot");
            }
            return new Node.Element(
                    span, target, List.of(new Node.Quoted(tokens.span(context.column), tokens.text(context.column))));
        }
        return new Node.Power(span, target, numeral(span(context), Spelling.exponent(tokens.text(context.start))));
    }

    private static Node quoted(Span span) {
        return new Node.Quoted(
                span, span.text().substring(span.start() + 1, span.end() - 1).replace("\"\"", "\""));
    }

    private Node primary(NadirParser.PrimaryContext context) {
        Token first = context.start;
        Span span = span(context);
        return switch (first.getType()) {
            case NadirParser.NUMBER -> numeral(span, first.getText());
            case NadirParser.STRING -> quoted(span);
            case NadirParser.LPAREN -> condition(context.condition());
            case NadirParser.LBRACKET -> new Node.Listing(span, arguments(context.arguments()));
            default ->
                context.LPAREN() == null
                        ? new Node.Name(span, tokens.text(first))
                        : new Node.Call(span, tokens.text(first), arguments(context.arguments()));
        };
    }

    private static Node numeral(Span span, String digits) {
        try {
            double value = Double.parseDouble(digits);
            if (Double.isInfinite(value))
                throw new SyntaxException(
                        span, "this number is past the limit of a double", "the largest is about 1.8e308");
            return new Node.Numeral(span, value);
        } catch (NumberFormatException notANumber) {
            throw new SyntaxException(span, "this is not a number", "write the power with ^");
        }
    }

    List<Node> arguments(NadirParser.@Nullable ArgumentsContext context) {
        List<Node> arguments = subscripts(context);
        for (Node argument : arguments) {
            if (!(argument instanceof Node.Slice)) continue;
            throw argument.children().isEmpty()
                    ? new SyntaxException(argument.span(), "':' stands only in a subscript", "as in A[i, :]")
                    : new SyntaxException(argument.span(), "a range needs an index", "write i = 1..n");
        }
        return arguments;
    }

    private static List<Node> subscripts(NadirParser.@Nullable ArgumentsContext context) {
        List<Node> arguments = new ArrayList<>();
        if (context == null) return arguments;
        for (NadirParser.ArgumentContext argument : context.argument()) arguments.add(Built.of(argument));
        return arguments;
    }

    Node argument(NadirParser.ArgumentContext context) {
        if (context.COLON() != null) return new Node.Slice(span(context), List.of());
        Node node = condition(context.condition());
        List<NadirParser.SumContext> values = context.sum();
        if (values.isEmpty()) return node;
        if (context.ASSIGN() == null) return new Node.Slice(span(context), List.of(node, sum(values.get(0))));
        if (!(node instanceof Node.Name name))
            throw new SyntaxException(
                    tokens.span(context.ASSIGN().getSymbol()),
                    "only a name can stand before '='",
                    "to compare, write ==");
        return values.size() == 1
                ? new Node.Setting(span(context), name.name(), sum(values.get(0)))
                : new Node.Range(span(context), name.name(), sum(values.get(0)), sum(values.get(1)));
    }

    private Node chain(ParserRuleContext context, List<Node> operands, List<Operator> operators) {
        return operators.isEmpty() ? operands.get(0) : new Node.Chain(span(context), operands, operators);
    }

    static List<Operator> operators(List<Token> signs) {
        List<Operator> operators = new ArrayList<>();
        for (Token sign : signs) {
            operators.add(
                    switch (sign.getType()) {
                        case NadirParser.PLUS -> Operator.PLUS;
                        case NadirParser.MINUS -> Operator.MINUS;
                        case NadirParser.SLASH -> Operator.DIVIDE;
                        case NadirParser.AT -> Operator.MATRIX_PRODUCT;
                        case NadirParser.LT -> Operator.LESS;
                        case NadirParser.LE -> Operator.LESS_OR_EQUAL;
                        case NadirParser.GT -> Operator.GREATER;
                        case NadirParser.GE -> Operator.GREATER_OR_EQUAL;
                        case NadirParser.EQ -> Operator.EQUAL;
                        case NadirParser.NE -> Operator.NOT_EQUAL;
                        default -> Operator.TIMES;
                    });
        }
        return operators;
    }

    Span span(ParserRuleContext context) {
        return tokens.span(context.start, context.stop);
    }
}
