package dev.nadir.compiler.derivatives;

import dev.nadir.compiler.graph.Call;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.objective.Smoothness;

/** Finds where the gradient of a formula may jump. */
public final class Kinks {
    private Kinks() {}

    public static Smoothness of(Expr f) {
        Smoothness found = Smoothness.SMOOTH;
        for (Expr node : Walk.active(f)) {
            Smoothness own = ofNode(node);
            if (own == Smoothness.CREASES) return own;
            if (own == Smoothness.TIPS) found = own;
        }
        return found;
    }

    /** Returns how smooth a node is in its own arguments. */
    public static Smoothness ofNode(Expr node) {
        if (node instanceof MatrixCall call) return call.operation().smoothness();
        if (node instanceof Reduce loop) return loop.kind().step().kink().smoothness(loop.term());
        return node instanceof Call call ? call.fn().kink().smoothness(call.arg(0)) : Smoothness.SMOOTH;
    }
}
