package dev.nadir.compiler.constraints;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Euclidean length: a norm, a hypot or the root of a sum of squares. */
record Length(List<Component> components) {
    /** The elements that a formula gives on the trips of some loops, outermost first. */
    record Component(Expr element, List<Index> loops) {}

    /** Returns null where the node is no length of anything that varies. */
    static @Nullable Length of(Expr node) {
        List<Component> components = new ArrayList<>();
        if (!node.active()) return null;
        if (node instanceof Reduce loop && loop.kind() == Reduction.NORM)
            components.add(new Component(loop.term(), List.of(loop.index())));
        else if (node.is(Fn.HYPOT)) node.args().forEach(arg -> components.add(new Component(arg, List.of())));
        else if (!(node.is(Fn.SQRT) && addSquares(node.arg(0), List.of(), components))) return null;
        return new Length(components);
    }

    /** Says whether this is a sum of squares, and adds what is squared. */
    private static boolean addSquares(Expr sum, List<Index> loops, List<Component> components) {
        if (sum.is(Fn.ADD))
            return addSquares(sum.arg(0), loops, components) && addSquares(sum.arg(1), loops, components);
        if (sum instanceof Reduce loop && loop.kind() == Reduction.SUM) {
            List<Index> inner = new ArrayList<>(loops);
            inner.add(loop.index());
            return addSquares(loop.term(), inner, components);
        }
        return sum.is(Fn.POWER) && sum.arg(1).is(2) && components.add(new Component(sum.arg(0), loops));
    }
}
