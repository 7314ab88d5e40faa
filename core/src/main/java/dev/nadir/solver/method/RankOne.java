package dev.nadir.solver.method;

import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.state.Run;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** A quasi-Newton matrix G that stands for the Hessian itself, and is corrected along r = y − Gs. Then d = −G⁻¹g. */
abstract class RankOne extends QuasiNewton {
    private final LinearSolverDense<DMatrixRMaj> solver;
    private final DMatrixRMaj side;

    RankOne(Run run, Settings settings) {
        super(run, settings);
        solver = LinearSolverFactory_DDRM.lu(n);
        side = new DMatrixRMaj(n, 1);
    }

    /** Returns r = y − Gs, by which the matrix misses the secant equation. */
    final double[] residual() {
        multiply(s, image);
        vectors.combine(1, y, -1, image, image);
        return image;
    }

    @Override
    final void direct(double[] g, double[] direction) {
        vectors.scale(-1, g, side.data);
        if (solver.setA(matrix)) solver.solve(side, side);
        System.arraycopy(side.data, 0, direction, 0, n);
    }
}
