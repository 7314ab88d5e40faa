package dev.nadir.compiler.operations;

import dev.nadir.NadirException;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.MatrixOperation;
import dev.nadir.objective.Smoothness;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.DeepStack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * The gradient of det at A or, with a second argument E, its Hessian times E. With A = U·Σ·Vᵀ both are ±U·M·Vᵀ, where M
 * holds products of singular values and no quotient, so they are exact at a singular A too.
 */
record Cofactors() implements MatrixOperation {
    @Override
    public int[] shape(List<Array> arguments) {
        return arguments.get(0).shape();
    }

    @Override
    public void value(MatrixCall call, double[][] arguments, double[] out) {
        double[] result = DeepStack.abandonable(cost(call), () -> equilibrated(call.extent(0), arguments));
        System.arraycopy(result, 0, out, 0, result.length);
    }

    /** Singular values are accurate only beside the largest, so rows and columns are first scaled by powers of 2. */
    private static double[] equilibrated(int n, double[][] arguments) {
        double[] a = arguments[0];
        int[] shifts = new int[n * n];
        int total = 0;
        for (int line = 0; line < 2 * n; line++) {
            int first = line < n ? line * n : line - n;
            int stride = line < n ? 1 : n;
            double length = 0;
            for (int k = 0, at = first; k < n; k++, at += stride)
                length = Math.hypot(length, Math.scalb(a[at], -shifts[at]));
            if (!Double.isFinite(length)) return undefined(n);
            int shift = length == 0 ? 0 : Math.getExponent(length * Math.sqrt(2));
            for (int k = 0, at = first; k < n; k++, at += stride) shifts[at] += shift;
            total += shift;
        }
        List<DMatrixRMaj> scaled = new ArrayList<>();
        for (double[] argument : arguments) {
            DMatrixRMaj matrix = new DMatrixRMaj(n, n);
            Arrays.setAll(matrix.data, at -> Math.scalb(argument[at], -shifts[at]));
            scaled.add(matrix);
        }
        double[] result = bySingularValues(n, scaled);
        for (int at = 0; at < n * n; at++) result[at] = Math.scalb(result[at], total - shifts[at]);
        return result;
    }

    private static double[] bySingularValues(int n, List<DMatrixRMaj> arguments) {
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(n, n, true, true, false);
        if (!svd.decompose(arguments.get(0))) return undefined(n);
        DMatrixRMaj u = svd.getU(null, false);
        DMatrixRMaj v = svd.getV(null, false);
        double[] sigma = svd.getSingularValues();
        DMatrixRMaj middle = new DMatrixRMaj(n, n);
        if (arguments.size() == 1) {
            for (int i = 0; i < n; i++) middle.set(i, i, productWithout(sigma, n, i, i));
        } else {
            DMatrixRMaj e = CommonOps_DDRM.multTransA(u, CommonOps_DDRM.mult(arguments.get(1), v, null), null);
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    if (j == i) continue;
                    double others = productWithout(sigma, n, i, j);
                    middle.add(i, i, others * e.get(j, j));
                    middle.set(i, j, -others * e.get(j, i));
                }
            }
        }
        CommonOps_DDRM.scale(Math.signum(CommonOps_DDRM.det(u) * CommonOps_DDRM.det(v)), middle);
        return CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(u, middle, null), v, null).data;
    }

    private static double productWithout(double[] sigma, int n, int i, int j) {
        double product = 1;
        for (int k = 0; k < n; k++) product *= k == i || k == j ? 1 : sigma[k];
        return product;
    }

    private static double[] undefined(int n) {
        double[] values = new double[n * n];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    @Override
    public Expr tangent(MatrixCall call, Change tangent) {
        Array matrix = call.argument(0);
        return hessianTimes(call, Tables.of(matrix, at -> tangent.at(matrix, at)));
    }

    /** A Hessian is its own adjoint. */
    @Override
    public List<Pullback> adjoint(MatrixCall call, Array seed) {
        List<Index> at = call.newIndices();
        return List.of(new Pullback(
                at, call.argument(0).at(at), hessianTimes(call, seed).at(at)));
    }

    private Array hessianTimes(MatrixCall call, Array direction) {
        if (call.arity() > 1)
            throw new NadirException(
                    "det has first and second derivatives only: where it is positive, write exp(logdet(A))");
        return of(call.argument(0), direction);
    }

    @Override
    public Expr rounding(MatrixCall call, Change rounding) {
        return Tables.of(call, at -> call.at(at).abs().times(call.extent(0)));
    }

    @Override
    public double cost(MatrixCall call) {
        return 30 * Math.pow(call.extent(0), 3);
    }

    @Override
    public Smoothness smoothness() {
        return Smoothness.SMOOTH;
    }

    /** Only a message can name this, since a printed derivative has its own rule. */
    @Override
    public Node written(MatrixCall call, Function<Array, Node> argument) {
        return new Node.Call(
                Span.NONE, "cofactors", call.arguments().stream().map(argument).toList());
    }
}
