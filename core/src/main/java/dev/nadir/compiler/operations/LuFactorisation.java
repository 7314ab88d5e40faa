package dev.nadir.compiler.operations;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.MatrixOperation;
import dev.nadir.objective.Smoothness;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.internal.DeepStack;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;

/**
 * P·A = L·U, by Cholesky's method where A is symmetric and positive definite, and else by partial pivoting. It is a
 * node of its own so that all uses of one matrix share it. Those uses take A too, and differentiate by A alone.
 *
 * <p>The result holds L below the diagonal and U from it on, by rows; then the row of A that each row of P·A is; then
 * det P.
 */
record LuFactorisation() implements MatrixOperation {
    static MatrixCall ofMatrix(Array matrix) {
        return new LuFactorisation().of(matrix);
    }

    @Override
    public int[] shape(List<Array> arguments) {
        return new int[] {arguments.get(0).size() + arguments.get(0).extent(0) + 1};
    }

    @Override
    public void value(MatrixCall call, double[][] arguments, double[] out) {
        int n = call.argument(0).extent(0);
        double[] factors = DeepStack.abandonable(cost(call), () -> factor(arguments[0], n));
        System.arraycopy(factors, 0, out, 0, factors.length);
    }

    private static double[] factor(double[] a, int n) {
        double[] factors = new double[n * n + n + 1];
        if (!(symmetric(a, n) && cholesky(a, n, factors))) pivoted(a, n, factors);
        return factors;
    }

    private static boolean symmetric(double[] a, int n) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                if (a[i * n + j] != a[j * n + i]) return false;
            }
        }
        return true;
    }

    /** With A = C·Cᵀ and D the diagonal of C, L = C·D⁻¹ and U = D·Cᵀ. */
    private static boolean cholesky(double[] a, int n, double[] factors) {
        CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
        if (!cholesky.decompose(DMatrixRMaj.wrap(n, n, Arrays.copyOf(a, n * n)))) return false;
        double[] c = cholesky.getT().data;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                factors[i * n + j] = c[i * n + j] / c[j * n + j];
                factors[j * n + i] = c[i * n + j] * c[j * n + j];
            }
            // A pivot that is within the rounding of its element may be a 0, which elimination would find.
            if (!(factors[i * n + i] > n * Math.ulp(a[i * n + i]))) return false;
            factors[n * n + i] = i;
        }
        factors[n * n + n] = 1;
        return true;
    }

    private static void pivoted(double[] a, int n, double[] factors) {
        LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();
        lu.decompose(DMatrixRMaj.wrap(n, n, Arrays.copyOf(a, n * n)));
        System.arraycopy(lu.getLU().data, 0, factors, 0, n * n);
        int[] rows = lu.getPivot();
        double sign = 1;
        for (int i = 0; i < n; i++) {
            factors[n * n + i] = rows[i];
            for (int j = 0; j < i; j++) sign = rows[j] > rows[i] ? -sign : sign;
        }
        factors[n * n + n] = sign;
    }

    /** Returns the sign of the determinant: 1, −1, 0 or NaN. */
    static double sign(double[] factors, int n) {
        double sign = factors[n * n + n];
        for (int i = 0; i < n; i++) sign *= Math.signum(pivot(factors, n, i));
        return sign;
    }

    static double pivot(double[] factors, int n, int i) {
        return factors[i * n + i];
    }

    static int row(double[] factors, int n, int i) {
        return (int) factors[n * n + i];
    }

    @Override
    public Expr tangent(MatrixCall call, Change tangent) {
        return call.of(0);
    }

    @Override
    public List<Pullback> adjoint(MatrixCall call, Array seed) {
        return List.of();
    }

    @Override
    public Expr rounding(MatrixCall call, Change rounding) {
        return call.of(0);
    }

    @Override
    public double cost(MatrixCall call) {
        return 2 * Math.pow(call.argument(0).extent(0), 3) / 3;
    }

    @Override
    public Smoothness smoothness() {
        return Smoothness.SMOOTH;
    }

    @Override
    public Node written(MatrixCall call, Function<Array, Node> argument) {
        return argument.apply(call.argument(0));
    }
}
