package dev.nadir.solver.linear;

import dev.nadir.syntax.internal.DeepStack;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** Cholesky on a full matrix. */
public final class DenseCholesky implements Factorisation {
    private final int n;
    private final double[] matrix;
    private final DMatrixRMaj lower;
    private final CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);

    /** Reads the matrix, by rows, each time it factorises. */
    public DenseCholesky(int n, double[] matrix) {
        this.n = n;
        this.matrix = matrix;
        this.lower = new DMatrixRMaj(n, n);
    }

    @Override
    public double diagonal(int j) {
        return matrix[j * n + j];
    }

    @Override
    public boolean factor(double[] shift, boolean[] held) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) lower.data[i * n + j] = held[i] || held[j] ? 0 : matrix[i * n + j];
            lower.data[i * n + i] += held[i] ? 1 : shift[i];
        }
        return DeepStack.abandonable(Math.pow(n, 3) / 3, () -> cholesky.decompose(lower))
                && Double.isFinite(CommonOps_DDRM.trace(lower));
    }

    /** Returns the least share of a diagonal entry that was left as its pivot: near 0 where H is nearly singular. */
    public double leastPivotShare(boolean[] held) {
        double least = 1;
        for (int j = 0; j < n; j++)
            least = held[j] ? least : Math.min(least, lower.data[j * n + j] * lower.data[j * n + j] / diagonal(j));
        return least;
    }

    @Override
    public void solve(double[] b) {
        TriangularSolver_DDRM.solveL(lower.data, b, n);
        TriangularSolver_DDRM.solveTranL(lower.data, b, n);
    }
}
