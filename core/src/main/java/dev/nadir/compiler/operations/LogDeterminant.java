package dev.nadir.compiler.operations;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.MatrixCall;
import java.util.List;

/** log det A, which is NaN unless det A > 0. Its gradient is A⁻ᵀ. */
public record LogDeterminant() implements MatrixScalar {
    public static MatrixCall of(Array matrix) {
        return new LogDeterminant().of(matrix, LuFactorisation.ofMatrix(matrix));
    }

    @Override
    public String name() {
        return "logdet";
    }

    @Override
    public void value(MatrixCall call, double[][] arguments, double[] out) {
        int n = call.argument(0).extent(0);
        double sum = 0;
        for (int i = 0; i < n; i++) sum += Math.log(Math.abs(LuFactorisation.pivot(arguments[1], n, i)));
        out[0] = LuFactorisation.sign(arguments[1], n) > 0 ? sum : Double.NaN;
    }

    @Override
    public Expr slope(MatrixCall call, List<Index> at) {
        return LinearSolve.inverse(call.argument(0), true).at(at);
    }
}
