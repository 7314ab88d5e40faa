package dev.nadir.compiler.binding;

import dev.nadir.syntax.Span;
import java.util.List;

/** A method or a line search as it is written, with its arguments evaluated. */
public record Choice(Span span, String name, List<Argument> arguments) {
    /**
     * One argument.
     *
     * @param name empty where it goes by position
     * @param word the bare name that was written, if any
     * @param number NaN where the word is no declared constant
     */
    public record Argument(Span span, String name, String word, double number) {}
}
