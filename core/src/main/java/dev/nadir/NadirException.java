package dev.nadir;

import dev.nadir.syntax.Span;
import dev.nadir.syntax.SyntaxException;
import java.util.Optional;

/** Bad input. The message says where, what is wrong and what to do. */
public final class NadirException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Span span;

    /** Reports a fault that has no place in a text. */
    public NadirException(String problem) {
        this(Span.NONE, problem, "");
    }

    /** Reports a fault at a place. The advice may be empty. */
    public NadirException(Span span, String problem, String advice) {
        super(span.annotate(problem, advice));
        this.span = span;
    }

    /** Reports a fault that the parser found. */
    public NadirException(SyntaxException cause) {
        super(cause.getMessage());
        this.span = cause.span();
    }

    private NadirException(String message, Span span) {
        super(message);
        this.span = span;
    }

    /** Returns this fault with one more line of advice. */
    NadirException noting(String advice) {
        return new NadirException(getMessage() + "\n" + advice, span);
    }

    /** Returns the place of the fault, with its line and column, where it lies in a text. */
    public Optional<Span> position() {
        return span == null || span.source().isEmpty() ? Optional.empty() : Optional.of(span);
    }
}
