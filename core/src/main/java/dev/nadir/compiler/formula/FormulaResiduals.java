package dev.nadir.compiler.formula;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.code.Frame;
import dev.nadir.objective.Heap;
import dev.nadir.objective.Residuals;
import dev.nadir.objective.algebra.Triangle;
import dev.nadir.syntax.Span;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The residuals of a sum of squares with their exact Jacobian, reduced to the triangle of a QR factorisation. */
final class FormulaResiduals implements Residuals {
    private final FormulaObjective objective;
    private final int count;

    /** The Jacobian's columns, then the residuals. */
    private double[][] columns = {};

    private double[] axis = {};
    private @Nullable Triangle triangle;
    private @Nullable String offsetData;
    private boolean offsetSought;

    FormulaResiduals(FormulaObjective objective, int count) {
        this.objective = objective;
        this.count = count;
    }

    @Override
    public double cost() {
        double n = objective.n + 1;
        return n * objective.cost() + (count + n) * n * (n + 6);
    }

    @Override
    public boolean fitsHeap() {
        return Heap.fits((count + 12.0 * objective.n) * (objective.n + 1));
    }

    @Override
    public Triangle at(double[] x) {
        int n = objective.n;
        if (triangle == null) {
            Heap.require(Span.NONE, "the Jacobian", (count + 12.0 * n) * (n + 1), "use lbfgs");
            columns = new double[n + 1][count];
            axis = new double[n];
            triangle = new Triangle(n + 1);
        }
        objective
                .frame(Compiled.Part.RESIDUALS, x)
                .with(Compiled.VECTOR, columns[n])
                .run();
        Frame slopes = objective.frame(Compiled.Part.JACOBIAN, x).with(Compiled.DIRECTION, axis);
        for (int j = 0; j < n; j++) {
            axis[j] = 1;
            slopes.with(Compiled.VECTOR, columns[j]).run();
            axis[j] = 0;
        }
        triangle.of(columns);
        boolean finite = Double.isFinite(triangle.get(n, n));
        return finite || !objective.take(Compiled.Care.INFINITIES) ? triangle : at(x);
    }

    @Override
    public boolean compensate() {
        return objective.take(Compiled.Care.CANCELLATION);
    }

    @Override
    public Optional<String> offsetData(double[] x) {
        int nulls = offsetSought ? 0 : requireNonNull(triangle).nullDirections();
        if (nulls > 0) {
            offsetSought = true;
            offsetData = DataOffset.find(objective.compiled, objective.data, x, nulls)
                    .orElse(null);
        }
        return Optional.ofNullable(offsetData);
    }
}
