package dev.nadir.syntax;

import dev.nadir.syntax.internal.DeepStack;
import java.util.List;

/** Reads and prints the language. Nothing here looks at names, shapes or files. */
public final class Syntax {
    /** The longest text, in characters. */
    static final int MAX_LENGTH = 4_000_000;

    /** The most levels of brackets, signs and powers inside one another. */
    static final int MAX_NESTING = 1000;

    private Syntax() {}

    /**
     * Parses statements, or a bare expression, which becomes one {@link Statement.Solve}.
     *
     * @param source the name that messages give the text
     * @throws SyntaxException at the first fault
     */
    public static List<Statement> statements(String source, String text) {
        Tokens tokens = tokens(source, text, false);
        return DeepStack.call(
                text.length(), () -> new StatementBuilder(tokens).script(new BoundedParser(tokens).script()));
    }

    /**
     * Parses one expression.
     *
     * @param source the name that messages give the text
     * @throws SyntaxException at the first fault
     */
    public static Node expression(String source, String text) {
        Tokens tokens = tokens(source, text, false);
        return DeepStack.call(
                text.length(),
                () -> new TreeBuilder(tokens)
                        .condition(new BoundedParser(tokens).expression().condition()));
    }

    /**
     * Parses what follows {@code subject to}.
     *
     * @param source the name that messages give the text
     * @throws SyntaxException at the first fault
     */
    public static List<Constraint> constraints(String source, String text) {
        Tokens tokens = tokens(source, text, true);
        return DeepStack.call(
                text.length(),
                () -> new ConstraintBuilder(tokens)
                        .all(new BoundedParser(tokens).subjectTo().constraints()));
    }

    /** Prints a node as text that parses back to the same function. */
    public static String text(Node node) {
        return DeepStack.call(() -> new TextPrinter().print(node));
    }

    /** Prints a node as LaTeX, for math mode. */
    public static String latex(Node node) {
        return DeepStack.call(() -> new Typesetter(new Latex()).print(node));
    }

    /** Prints a node as the content of a MathML {@code math} element. */
    public static String mathMl(Node node) {
        return DeepStack.call(() -> new Typesetter(new MathMl()).print(node));
    }

    private static Tokens tokens(String source, String text, boolean onlyConstraints) {
        if (text.length() > MAX_LENGTH) {
            throw new SyntaxException(
                    new Span(source, text, 0, 1),
                    "the text has " + text.length() + " characters, past the limit of " + MAX_LENGTH,
                    "put data in a file and use load, and repeated terms in a sum");
        }
        return new Tokens(source, text.startsWith("\uFEFF") ? text.substring(1) : text, onlyConstraints);
    }

    static SyntaxException tooDeep(Span span) {
        return new SyntaxException(
                span, "this is nested past the limit of " + MAX_NESTING + " levels", "name inner parts with let");
    }
}
