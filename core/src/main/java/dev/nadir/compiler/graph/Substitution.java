package dev.nadir.compiler.graph;

import java.util.ArrayList;
import java.util.List;

/** Replaces loop indices, all at once. An inner loop whose range changes gets a new index. */
public final class Substitution extends Rewriter {
    private final List<Index> indices;
    private final List<? extends Expr> replacements;

    public Substitution(List<Index> indices, List<? extends Expr> replacements) {
        this.indices = indices;
        this.replacements = replacements;
    }

    @Override
    protected Expr visit(Expr expr) {
        if (expr instanceof Index index) {
            int position = indices.indexOf(index);
            return position >= 0 ? replacements.get(position) : rebuild(index);
        }
        int shadowed = expr instanceof Reduce loop ? indices.indexOf(loop.index()) : -1;
        if (shadowed >= 0) {
            // A derivative can hold a whole loop inside the body of a loop over the same index.
            List<Index> outer = new ArrayList<>(indices);
            List<Expr> values = new ArrayList<>(replacements);
            outer.remove(shadowed);
            values.remove(shadowed);
            return expr.substitute(outer, values);
        }
        for (Index index : expr.free) {
            if (!rewrite(index).equals(index)) return rebuild(expr);
        }
        return expr;
    }
}
