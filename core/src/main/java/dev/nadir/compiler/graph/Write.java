package dev.nadir.compiler.graph;

import java.util.ArrayList;
import java.util.List;

/**
 * A store into an array, made on every trip of the loops around it. A compiled program is a list of these.
 *
 * @param loops outermost first
 * @param adds whether the value is added to what is there
 */
public record Write(List<Index> loops, Array target, List<Expr> subscripts, Expr value, boolean adds) {
    /** Returns the store of one number at a position of a buffer. */
    public static Write scalar(int buffer, int position, Expr value) {
        return new Write(List.of(), value.graph().argument(buffer, position), List.of(), value, false);
    }

    /** Returns the stores that fill {@code target} with a function of its indices. */
    public static Write fill(Array target, List<Index> indices, Expr value) {
        return new Write(indices, target, List.copyOf(indices), value, false);
    }

    /** Returns the store with a pass applied to its loops, its subscripts and its value. */
    public Write rewritten(Rewriter pass) {
        List<Index> inner = new ArrayList<>();
        for (Index index : loops) inner.add((Index) pass.rewrite(index));
        return new Write(inner, target, pass.rewriteAll(subscripts), pass.rewrite(value), adds);
    }

    public Write to(Array otherTarget, Expr otherValue) {
        return new Write(loops, otherTarget, subscripts, otherValue, adds);
    }
}
