package dev.nadir.objective;

import dev.nadir.syntax.Span;
import java.util.List;

/** A method or a line search as a solve statement names it, with its arguments evaluated. Only the solver knows what the name means. */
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
