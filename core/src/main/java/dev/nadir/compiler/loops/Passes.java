package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Inline;
import dev.nadir.compiler.graph.Write;

/** The passes that run before differentiation, so that the gradient inherits the shape they give the loops. */
public final class Passes {
    private Passes() {}

    /** Gives an expression the loops that it will be compiled with. Its structure is best proved after this. */
    public static Expr withLoops(Expr f) {
        return Inline.whereCheaper(Roll.of(f));
    }

    public static Expr prepare(Expr f) {
        Expr hoisted = Hoist.of(grouped(new Peel().rewrite(Lower.of(f))));
        return hoisted.hasLoop() ? EqualLoops.merged(hoisted) : hoisted;
    }

    /** Prepares the value of a store, inside its loops. */
    public static Write prepare(Write write) {
        return write.to(write.target(), Hoist.inside(write.loops(), grouped(Lower.of(write.value())), true));
    }

    private static Expr grouped(Expr f) {
        return f.hasLoop() || Planner.wide(f) ? new Grouping().rewrite(EqualLoops.merged(f)) : f;
    }
}
