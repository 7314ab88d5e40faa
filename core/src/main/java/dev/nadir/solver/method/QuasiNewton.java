package dev.nadir.solver.method;

import dev.nadir.Direction;
import dev.nadir.Step;
import dev.nadir.objective.Heap;
import dev.nadir.objective.algebra.Vectors;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.state.Run;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A dense matrix that starts as the identity and learns from each s = x₊ − x and y = g₊ − g. */
abstract class QuasiNewton implements Direction {
    final int n;
    final Vectors vectors;
    final DMatrixRMaj matrix;
    final double[] s;
    final double[] y;

    /** The matrix times s or y. */
    final double[] image;

    private final boolean scaled;
    private boolean started;
    private boolean updated;

    QuasiNewton(Run run, Settings settings) {
        n = run.n;
        Heap.requireDense(settings.owner() + " on " + n + " unknowns", n, 2, "use lbfgs");
        vectors = run.vectors;
        scaled = settings.get(Parameter.SCALED) == 1;
        matrix = CommonOps_DDRM.identity(n);
        s = new double[n];
        y = new double[n];
        image = new double[n];
    }

    /** Says whether the pair can be used; it is skipped otherwise. The default keeps the matrix positive definite. */
    boolean accepts(double sy) {
        return sy > 0;
    }

    /** Returns the multiple of the identity from which the first update starts. The default suits an inverse Hessian. */
    double firstScale(double sy, double yy) {
        return sy / yy;
    }

    abstract void update(double sy);

    /** Overwrites the direction with the matrix's answer to −g. By default the matrix stands for the inverse Hessian. */
    void direct(double[] g, double[] direction) {
        multiply(g, direction);
        vectors.scale(-1, direction, direction);
    }

    @Override
    public final void next(Step step, double[] direction) {
        if (started) {
            double sy = vectors.differences(
                    step.point(), step.previousPoint(), step.gradient(), step.previousGradient(), s, y);
            double yy = vectors.second();
            if (accepts(sy)) {
                double scale = scaled && !updated ? firstScale(sy, yy) : 1;
                if (scale != 1 && scale > 0 && Double.isFinite(scale)) CommonOps_DDRM.scale(scale, matrix);
                update(sy);
                updated = true;
            } else {
                step.note("update skipped");
            }
        }
        started = true;
        direct(step.gradient(), direction);
    }

    final void multiply(double[] v, double[] out) {
        for (int i = 0; i < n; i++) {
            double sum = 0;
            for (int j = 0; j < n; j++) sum += matrix.data[i * n + j] * v[j];
            out[i] = sum;
        }
    }

    /** Adds a·bᵀ/divisor to the matrix. */
    final void addOuter(double[] a, double[] b, double divisor) {
        for (int i = 0; i < n; i++) {
            double factor = a[i] / divisor;
            for (int j = 0; j < n; j++) matrix.data[i * n + j] += factor * b[j];
        }
    }

    @Override
    public final boolean hasUnitStep() {
        return updated;
    }

    @Override
    public final void restart() {
        CommonOps_DDRM.setIdentity(matrix);
        started = false;
        updated = false;
    }
}
