package dev.nadir.compiler.operations;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.MatrixOperation;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Table;
import java.util.List;
import java.util.function.Function;

/** Builds the arrays that the rules of operations need. */
final class Tables {
    private Tables() {}

    /** Returns an array of the same shape as another, with these elements. */
    static Table of(Array like, Function<List<Index>, Expr> element) {
        List<Index> indices = like.newIndices();
        return like.graph().table(null, indices, element.apply(indices));
    }

    /** Returns |a| + |b|. */
    static Table sizes(Array a, Array b) {
        return of(a, at -> a.at(at).abs().plus(b.at(at).abs()));
    }

    /** Returns the sum of a term over all the elements of an array. */
    static Expr sum(Array over, Function<List<Index>, Expr> term) {
        List<Index> indices = over.newIndices();
        return Reduction.SUM.over(indices, term.apply(indices));
    }

    /** Returns the error of an element as a factorisation meets it: its own, and one more rounding. */
    static Expr perturbation(Array array, List<? extends Expr> at, MatrixOperation.Change rounding) {
        return rounding.at(array, at).plus(array.at(at).abs());
    }
}
