package dev.nadir.compiler.graph;

import dev.nadir.objective.algebra.SymmetricEigen;
import dev.nadir.syntax.internal.DeepStack;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The nearest symmetric positive semidefinite matrix P(X) to a square array X or, with a second argument V, the
 * derivative of P at X along V.
 */
public final class Projection extends Array {
    private final boolean stationary;

    Projection(Graph graph, boolean stationary, Array... args) {
        super(graph, args[0].shape(), null, args);
        this.stationary = stationary;
    }

    /** Says whether P serves only in ‖X − P‖, which it minimises, so that a first derivative may hold it still. */
    public boolean stationary() {
        return stationary;
    }

    /** Fills {@code out}. The direction is ignored where this is P itself. */
    public void compute(double[] matrix, double[] direction, double[] out) {
        int n = extent(0);
        double[] result = DeepStack.abandonable(20 * Math.pow(n, 3), () -> project(matrix, direction));
        System.arraycopy(result, 0, out, 0, n * n);
    }

    private double[] project(double[] matrix, double[] direction) {
        int n = extent(0);
        double[] out = new double[n * n];
        DMatrixRMaj rows = new DMatrixRMaj(n, n);
        double[] values = new double[n];
        if (!new SymmetricEigen(n).decompose(symmetricPart(matrix, n), values, rows.data)) {
            Arrays.fill(out, Double.NaN);
            return out;
        }
        DMatrixRMaj middle = new DMatrixRMaj(n, n);
        if (arity() == 1) {
            // Subtracting the negative part keeps P = X exact where X is in the cone already.
            for (int i = 0; i < n; i++) middle.set(i, i, Math.min(values[i], 0));
        } else {
            // Daleckii and Krein: in the eigenbasis, V is weighted by the divided differences of max(λ, 0).
            CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(rows, symmetricPart(direction, n), null), rows, middle);
            for (int i = 0; i < n * n; i++) {
                double a = values[i / n];
                double b = values[i % n];
                middle.data[i] *= a == b ? (a > 0 ? 1 : 0) : (Math.max(a, 0) - Math.max(b, 0)) / (a - b);
            }
        }
        double[] back = CommonOps_DDRM.multTransA(rows, CommonOps_DDRM.mult(middle, rows, null), null).data;
        double[] start = symmetricPart(matrix, n).data;
        for (int i = 0; i < n * n; i++) out[i] = arity() == 1 ? start[i] - back[i] : back[i];
        return out;
    }

    private static DMatrixRMaj symmetricPart(double[] matrix, int n) {
        DMatrixRMaj part = new DMatrixRMaj(n, n);
        for (int i = 0; i < n * n; i++) part.data[i] = (matrix[i] + matrix[i % n * n + i / n]) / 2;
        return part;
    }
}
