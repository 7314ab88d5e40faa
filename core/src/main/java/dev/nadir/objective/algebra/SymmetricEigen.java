package dev.nadir.objective.algebra;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** EJML's eigenvalues and eigenvectors of a symmetric matrix, with a second try where its iteration gives up. */
public final class SymmetricEigen {
    private final int size;
    private final EigenDecomposition_F64<DMatrixRMaj> eigen;
    private final DMatrixRMaj scratch;

    public SymmetricEigen(int size) {
        this.size = size;
        eigen = DecompositionFactory_DDRM.eig(size, true, true);
        scratch = new DMatrixRMaj(size, size);
    }

    /** Overwrites the values, in no order, and their vectors, by rows. Says whether the matrix was finite, and that worked. */
    public boolean decompose(DMatrixRMaj matrix, double[] values, double[] vectors) {
        if (!Double.isFinite(CommonOps_DDRM.elementSumAbs(matrix))) return false;
        // The QR iteration does not end on a cluster of eigenvalues at 0, as in the all-ones matrix of size 42.
        // A + ‖A‖·I has the same vectors, and that cluster away from 0.
        return shifted(matrix, 0, values, vectors) || shifted(matrix, NormOps_DDRM.normF(matrix), values, vectors);
    }

    private boolean shifted(DMatrixRMaj matrix, double shift, double[] values, double[] vectors) {
        scratch.setTo(matrix);
        for (int i = 0; i < size; i++) scratch.add(i, i, shift);
        if (!eigen.decompose(scratch)) return false;
        for (int k = 0; k < size; k++) {
            values[k] = eigen.getEigenvalue(k).real - shift;
            double[] vector = eigen.getEigenVector(k).data;
            for (int i = 0; i < size; i++) {
                if (!Double.isFinite(vector[i] + values[k])) return false;
                vectors[k * size + i] = vector[i];
            }
        }
        return true;
    }
}
