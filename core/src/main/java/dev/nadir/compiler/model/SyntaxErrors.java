package dev.nadir.compiler.model;

import dev.nadir.NadirException;
import dev.nadir.syntax.SyntaxException;
import java.util.function.Supplier;

/** Turns the parser's errors into the API's. */
public final class SyntaxErrors {
    private SyntaxErrors() {}

    public static <T> T translated(Supplier<T> parser) {
        try {
            return parser.get();
        } catch (SyntaxException fault) {
            throw new NadirException(fault);
        }
    }
}
