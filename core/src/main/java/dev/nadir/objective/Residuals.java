package dev.nadir.objective;

import dev.nadir.compile.Frame;
import dev.nadir.expr.Limits;
import dev.nadir.linear.Triangle;
import dev.nadir.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The residuals of a sum of squares with their exact Jacobian, reduced to the triangle of a QR factorisation. */
public final class Residuals {
    private final FormulaLandscape landscape;
    private final int count;

    /** The Jacobian's columns, then the residuals. */
    private double[][] columns = {};

    private final double[] axis;
    private @Nullable Triangle triangle;

    Residuals(FormulaLandscape landscape, int count) {
        this.landscape = landscape;
        this.count = count;
        this.axis = new double[landscape.n];
    }

    /** Returns about how many nanoseconds {@link #at} takes. */
    public double cost() {
        double n = landscape.n + 1;
        return n * landscape.cost() + (count + n) * n * (n + 6);
    }

    public boolean fitsHeap() {
        return Limits.fitsHeap((count + 12.0 * landscape.n) * (landscape.n + 1));
    }

    /** Returns the triangle of [J r] at x, which the next call overwrites. */
    public Triangle at(double[] x) {
        int n = landscape.n;
        landscape.countJacobian();
        if (triangle == null) {
            Limits.requireHeap(Span.NONE, "the Jacobian", (count + 12.0 * n) * (n + 1), "use lbfgs");
            columns = new double[n + 1][count];
            triangle = new Triangle(n + 1);
        }
        landscape
                .frame(Compiled.Part.RESIDUALS, x)
                .with(Compiled.VECTOR, columns[n])
                .run();
        Frame slopes = landscape.frame(Compiled.Part.JACOBIAN, x).with(Compiled.DIRECTION, axis);
        for (int j = 0; j < n; j++) {
            axis[j] = 1;
            slopes.with(Compiled.VECTOR, columns[j]).run();
            axis[j] = 0;
        }
        triangle.of(columns);
        return triangle;
    }
}
