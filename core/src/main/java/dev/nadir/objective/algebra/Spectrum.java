package dev.nadir.objective.algebra;

import dev.nadir.syntax.internal.DeepStack;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.DecompositionInterface;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.jspecify.annotations.Nullable;

/** The eigenvalues and eigenvectors of a small symmetric matrix, in no order. The storage is reused. */
public final class Spectrum {
    private static final double EPSILON = Math.ulp(1.0);

    private final DMatrixRMaj vectors = new DMatrixRMaj(1, 1);
    private final double[] values;
    private @Nullable SymmetricEigen eigen;
    private @Nullable SingularValueDecomposition_F64<DMatrixRMaj> singular;
    private int size;
    private double resolution;

    public Spectrum(int most) {
        values = new double[most];
    }

    /** Decomposes a symmetric matrix. Says whether it was finite, and that worked. */
    public boolean of(DMatrixRMaj matrix) {
        resize(matrix.numRows);
        vectors.reshape(size, size);
        if (size == 0) return true;
        SymmetricEigen own = eigen == null ? new SymmetricEigen(size) : eigen;
        eigen = own;
        if (!DeepStack.abandonable(20 * Math.pow(size, 3), () -> own.decompose(matrix, values, vectors.data)))
            return false;
        resolution = 16 * size * EPSILON * largestMagnitude();
        return true;
    }

    /**
     * Decomposes RᵀR without forming it, which keeps twice the digits, for an R with no fewer rows than columns.
     * Leaves the coordinates of Rᵀb in {@code projected}.
     */
    public boolean ofSquare(DMatrixRMaj r, double[] b, double[] projected) {
        resize(r.numCols);
        if (size == 0) return true;
        if (singular == null) singular = DecompositionFactory_DDRM.svd(r.numRows, size, true, true, true);
        if (!Double.isFinite(CommonOps_DDRM.elementSumAbs(r)) || !decomposes(singular, r)) return false;
        singular.getV(vectors, true);
        DMatrixRMaj left = singular.getU(null, true);
        for (int k = 0; k < size; k++) {
            double sigma = singular.getSingularValues()[k];
            double along = 0;
            for (int i = 0; i < left.numCols; i++) along += left.data[k * left.numCols + i] * b[i];
            values[k] = sigma * sigma;
            projected[k] = sigma * along;
        }
        resolution = Math.pow(16 * size * EPSILON, 2) * largestMagnitude();
        return true;
    }

    private static boolean decomposes(DecompositionInterface<DMatrixRMaj> decomposition, DMatrixRMaj matrix) {
        double steps = 10.0 * matrix.numRows * matrix.numCols * matrix.numCols;
        return DeepStack.abandonable(steps, () -> decomposition.decompose(matrix));
    }

    /** EJML's decompositions keep storage that does not shrink with the matrix. */
    private void resize(int newSize) {
        if (newSize == size) return;
        size = newSize;
        eigen = null;
        singular = null;
    }

    public int size() {
        return size;
    }

    public double value(int k) {
        return values[k];
    }

    /** Returns component i of eigenvector k. */
    public double vector(int k, int i) {
        return vectors.data[k * size + i];
    }

    /** Says whether the eigenvalue cannot be told from 0. */
    public boolean isNull(int k) {
        return Math.abs(values[k]) <= resolution;
    }

    public double resolution() {
        return resolution;
    }

    /** After {@link #ofSquare}, returns how many singular values are at most this share of the greatest. */
    public int countBelow(double share) {
        int count = 0;
        for (int k = 0; k < size; k++) count += values[k] <= share * share * greatestValue() ? 1 : 0;
        return count;
    }

    /** After {@link #ofSquare}, takes singular values as 0 only up to this share of the greatest. */
    public void resolveDownTo(double share) {
        resolution = share * share * greatestValue();
    }

    /** Returns the position of the least eigenvalue. */
    public int least() {
        int least = 0;
        for (int k = 1; k < size; k++) least = values[k] < values[least] ? k : least;
        return least;
    }

    public double greatestValue() {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < size; k++) greatest = Math.max(greatest, values[k]);
        return greatest;
    }

    private double largestMagnitude() {
        return Math.max(Math.abs(values[least()]), greatestValue());
    }

    /** out = the coordinates of v in the eigenvectors. */
    public void project(double[] v, double[] out) {
        for (int k = 0; k < size; k++) {
            double sum = 0;
            for (int i = 0; i < size; i++) sum += vector(k, i) * v[i];
            out[k] = sum;
        }
    }

    /** out = the vector with these coordinates. */
    public void expand(double[] coordinates, double[] out) {
        Arrays.fill(out, 0, size, 0);
        for (int k = 0; k < size; k++) {
            for (int i = 0; i < size; i++) out[i] += coordinates[k] * vector(k, i);
        }
    }
}
