package dev.nadir.solver.linear;

import dev.nadir.objective.algebra.SparsePlan;
import dev.nadir.syntax.internal.DeepStack;
import java.util.function.BiConsumer;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/** Cholesky on a fixed pattern in a fill-reducing order. The symbolic analysis is done once. */
public final class SparseCholesky implements Factorisation {
    private final SparsePlan plan;
    private final double[] entries;
    private final DMatrixSparseCSC upper;
    private final double[] permuted;
    private final CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();

    public SparseCholesky(SparsePlan plan) {
        this.plan = plan;
        int n = plan.order.length;
        entries = new double[plan.rows.length];
        permuted = new double[n];
        upper = new DMatrixSparseCSC(n, n, 0);
        upper.col_idx = plan.starts;
        upper.nz_rows = plan.rows;
        upper.nz_values = new double[entries.length];
        upper.nz_length = entries.length;
        cholesky.setStructureLocked(true);
    }

    /** Fills the matrix from one product for each colour. The two vectors are overwritten. */
    public void fill(BiConsumer<double[], double[]> product, double[] seed, double[] result) {
        plan.colouring.fill(product, seed, result, entries);
    }

    @Override
    public double diagonal(int j) {
        return entries[plan.starts[plan.position[j] + 1] - 1];
    }

    @Override
    public boolean factor(double[] shift, boolean[] held) {
        double total = 0;
        for (int column = 0; column < permuted.length; column++) {
            int j = plan.order[column];
            int last = plan.starts[column + 1] - 1;
            for (int k = plan.starts[column]; k <= last; k++) {
                upper.nz_values[k] = held[j] || held[plan.order[plan.rows[k]]] ? 0 : entries[k];
                total += upper.nz_values[k];
            }
            upper.nz_values[last] += held[j] ? 1 : shift[j];
        }
        return Double.isFinite(total) && DeepStack.abandonable(plan.flops(), () -> cholesky.decompose(upper));
    }

    @Override
    public void solve(double[] b) {
        for (int k = 0; k < b.length; k++) permuted[k] = b[plan.order[k]];
        TriangularSolver_DSCC.solveL(cholesky.getL(), permuted);
        TriangularSolver_DSCC.solveTranL(cholesky.getL(), permuted);
        for (int k = 0; k < b.length; k++) b[plan.order[k]] = permuted[k];
    }
}
