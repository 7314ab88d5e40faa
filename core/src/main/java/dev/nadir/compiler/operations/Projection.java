package dev.nadir.compiler.operations;

import dev.nadir.NadirException;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.MatrixOperation;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.objective.Smoothness;
import dev.nadir.objective.algebra.SymmetricEigen;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.DeepStack;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The nearest symmetric positive semidefinite matrix P(X) to a square array X or, with a second argument V, the
 * derivative of P at X along V.
 *
 * @param stationary whether P serves only in ‖X − P‖, which it minimises
 */
public record Projection(boolean stationary) implements MatrixOperation {
    @Override
    public Node written(MatrixCall call, Function<Array, Node> argument) {
        return new Node.Call(Span.NONE, "projpsd", List.of(argument.apply(call.argument(0))));
    }

    @Override
    public int[] shape(List<Array> arguments) {
        return arguments.get(0).shape();
    }

    @Override
    public void value(MatrixCall call, double[][] arguments, double[] out) {
        double[] result = DeepStack.abandonable(cost(call), () -> project(call.extent(0), arguments));
        System.arraycopy(result, 0, out, 0, result.length);
    }

    @Override
    public Expr tangent(MatrixCall call, Change tangent) {
        requireStationary();
        return call.of(0);
    }

    /** The derivative of P is its own adjoint. */
    @Override
    public List<Pullback> adjoint(MatrixCall call, Array seed) {
        requireStationary();
        Array matrix = call.argument(0);
        List<Index> indices = matrix.newIndices();
        return List.of(
                new Pullback(indices, matrix.at(indices), of(matrix, seed).at(indices)));
    }

    @Override
    public Expr rounding(MatrixCall call, Change rounding) {
        List<Index> indices = call.newIndices();
        return Reduction.SUM.over(indices, call.argument(0).at(indices).abs());
    }

    @Override
    public double cost(MatrixCall call) {
        return 20 * Math.pow(call.extent(0), 3);
    }

    @Override
    public Smoothness smoothness() {
        return Smoothness.CREASES;
    }

    @Override
    public MatrixOperation moving() {
        return new Projection(false);
    }

    private void requireStationary() {
        if (!stationary)
            throw new NadirException(
                    "projpsd, the derivative of distpsd, has no formula for its own derivative: use distpsd");
    }

    private static double[] project(int n, double[][] arguments) {
        double[] matrix = arguments[0];
        double[] out = new double[n * n];
        DMatrixRMaj rows = new DMatrixRMaj(n, n);
        double[] values = new double[n];
        if (!new SymmetricEigen(n).decompose(symmetricPart(matrix, n), values, rows.data)) {
            Arrays.fill(out, Double.NaN);
            return out;
        }
        DMatrixRMaj middle = new DMatrixRMaj(n, n);
        if (arguments.length == 1) {
            // Subtracting the negative part keeps P = X exact where X is in the cone already.
            for (int i = 0; i < n; i++) middle.set(i, i, Math.min(values[i], 0));
        } else {
            // Daleckii and Krein: in the eigenbasis, V is weighted by the divided differences of max(λ, 0).
            CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(rows, symmetricPart(arguments[1], n), null), rows, middle);
            for (int i = 0; i < n * n; i++) {
                double a = values[i / n];
                double b = values[i % n];
                middle.data[i] *= a == b ? (a > 0 ? 1 : 0) : (Math.max(a, 0) - Math.max(b, 0)) / (a - b);
            }
        }
        double[] back = CommonOps_DDRM.multTransA(rows, CommonOps_DDRM.mult(middle, rows, null), null).data;
        double[] start = symmetricPart(matrix, n).data;
        for (int i = 0; i < n * n; i++) out[i] = arguments.length == 1 ? start[i] - back[i] : back[i];
        return out;
    }

    private static DMatrixRMaj symmetricPart(double[] matrix, int n) {
        DMatrixRMaj part = new DMatrixRMaj(n, n);
        for (int i = 0; i < n * n; i++) part.data[i] = (matrix[i] + matrix[i % n * n + i / n]) / 2;
        return part;
    }
}
