package dev.nadir.compiler.operations;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.MatrixCall;
import java.util.List;

/** det A. Its gradient is the matrix of {@link Cofactors}. */
public record Determinant() implements MatrixScalar {
    public static MatrixCall of(Array matrix) {
        return new Determinant().of(matrix, LuFactorisation.ofMatrix(matrix));
    }

    @Override
    public String name() {
        return "det";
    }

    /** The exponents are summed apart, so that the product overflows only where the determinant does. */
    @Override
    public void value(MatrixCall call, double[][] arguments, double[] out) {
        int n = call.argument(0).extent(0);
        double product = LuFactorisation.sign(arguments[1], n);
        int exponent = 0;
        for (int i = 0; i < n; i++) {
            product *= Math.abs(LuFactorisation.pivot(arguments[1], n, i));
            int shift = Math.getExponent(product);
            product = Math.scalb(product, -shift);
            exponent += shift;
        }
        out[0] = Math.scalb(product, exponent);
    }

    /** A reader expects det A·A⁻ᵀ, which has no value where A is singular. */
    @Override
    public Expr slope(MatrixCall call, List<Index> at) {
        Array matrix = call.argument(0);
        return call.graph().forPrinting()
                ? call.at().times(LinearSolve.inverse(matrix, true).at(at))
                : new Cofactors().of(matrix).at(at);
    }
}
