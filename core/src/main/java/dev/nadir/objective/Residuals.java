package dev.nadir.objective;

import static java.util.Objects.requireNonNull;

import dev.nadir.compile.Frame;
import dev.nadir.expr.Limits;
import dev.nadir.linear.Triangle;
import dev.nadir.syntax.Span;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The residuals of a sum of squares with their exact Jacobian, reduced to the triangle of a QR factorisation. */
public final class Residuals {
    /** The share of the greatest singular value down to which one that is known not to be 0 is still roughly right. */
    public static final double FINEST = 2 * Math.ulp(1.0);

    private final FormulaLandscape landscape;
    private final int count;

    /** The Jacobian's columns, then the residuals. */
    private double[][] columns = {};

    private final double[] axis;
    private @Nullable Triangle triangle;
    private @Nullable String offsetData;
    private boolean offsetSought;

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
        boolean finite = Double.isFinite(triangle.get(n, n));
        return finite || !landscape.guardInfinities() ? triangle : at(x);
    }

    /** From now on, computes the residuals in twice the precision. Says whether that is a change. */
    public boolean compensate() {
        return landscape.take(Compiled.Care.CANCELLATION);
    }

    /**
     * Where the Jacobian that {@link #at} last gave for x seems to lack rank only because a vector of data lies far from 0,
     * returns that vector's name.
     */
    public Optional<String> offsetData(double[] x) {
        int nulls = offsetSought ? 0 : requireNonNull(triangle).nullDirections();
        if (nulls > 0) {
            offsetSought = true;
            offsetData = landscape.offsetData(x, nulls).orElse(null);
        }
        return Optional.ofNullable(offsetData);
    }
}
