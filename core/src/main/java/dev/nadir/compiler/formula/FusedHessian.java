package dev.nadir.compiler.formula;

import dev.nadir.compiler.code.Frame;
import dev.nadir.objective.DenseHessian;

/** The Hessian of a formula in few unknowns, all of whose columns share one pass over the data. */
final class FusedHessian implements DenseHessian {
    private final FormulaObjective objective;
    private double[][] columns = {};

    FusedHessian(FormulaObjective objective) {
        this.objective = objective;
    }

    @Override
    public void hessian(double[] x, double[] h) {
        int n = objective.n;
        if (columns.length == 0) columns = new double[n][n];
        Frame frame = objective.frame(Compiled.Part.HESSIAN, x);
        for (int j = 0; j < n; j++) frame.with(Compiled.VECTOR + j, columns[j]);
        frame.run();
        for (int j = 0; j < n; j++) System.arraycopy(columns[j], 0, h, j * n, n);
    }

    @Override
    public double hessianCost() {
        return (1 + objective.n) * objective.cost();
    }
}
