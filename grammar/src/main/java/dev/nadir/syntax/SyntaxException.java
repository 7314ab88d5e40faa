package dev.nadir.syntax;

/** Text that is not in the language. The message shows the line with a caret. */
public final class SyntaxException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Span span;

    SyntaxException(Span span, String problem, String advice) {
        super(span.annotate(problem, advice));
        this.span = span;
    }

    /** Returns the place of the fault. */
    public Span span() {
        return span;
    }
}
