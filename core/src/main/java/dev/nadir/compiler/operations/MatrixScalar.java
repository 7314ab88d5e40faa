package dev.nadir.compiler.operations;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.MatrixOperation;
import dev.nadir.objective.Smoothness;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import java.util.List;
import java.util.function.Function;

/** A number that a square matrix A decides, whose rules all follow from its gradient. It takes A and its factors. */
interface MatrixScalar extends MatrixOperation {
    String name();

    /** Returns the derivative by one element of A. */
    Expr slope(MatrixCall call, List<Index> at);

    @Override
    default int[] shape(List<Array> arguments) {
        return new int[0];
    }

    @Override
    default Expr tangent(MatrixCall call, Change tangent) {
        Array matrix = call.argument(0);
        return Tables.sum(matrix, at -> slope(call, at).times(tangent.at(matrix, at)));
    }

    @Override
    default List<Pullback> adjoint(MatrixCall call, Array seed) {
        Array matrix = call.argument(0);
        List<Index> at = matrix.newIndices();
        return List.of(new Pullback(at, matrix.at(at), seed.at().times(slope(call, at))));
    }

    @Override
    default Expr rounding(MatrixCall call, Change rounding) {
        Array matrix = call.argument(0);
        return Tables.sum(matrix, at -> slope(call, at).abs().times(Tables.perturbation(matrix, at, rounding)))
                .plus(call.at().abs());
    }

    @Override
    default double cost(MatrixCall call) {
        return 20.0 * call.argument(0).extent(0);
    }

    @Override
    default Smoothness smoothness() {
        return Smoothness.SMOOTH;
    }

    @Override
    default Node written(MatrixCall call, Function<Array, Node> argument) {
        return new Node.Call(Span.NONE, name(), List.of(argument.apply(call.argument(0))));
    }
}
