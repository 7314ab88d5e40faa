package dev.nadir.objective;

import dev.nadir.objective.algebra.HessianColouring;
import dev.nadir.objective.algebra.RowPattern;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The rows lower ≤ A·x ≤ upper of a sparse matrix A. They have no names, and no working storage. */
public final class MatrixRows implements Constraints {
    /** The rows of a problem that has none. */
    public static final Constraints NONE = new MatrixRows(
            new RowPattern(new int[1], new int[0]), new double[0], new Box(new double[0], new double[0]));

    private final RowPattern pattern;
    private final int[] starts;
    private final int[] columns;
    private final double[] entries;
    private final Box limits;

    public MatrixRows(RowPattern pattern, double[] entries, Box limits) {
        this.pattern = pattern;
        this.entries = entries;
        this.limits = limits;
        starts = pattern.starts();
        columns = pattern.columns();
    }

    @Override
    public int size() {
        return pattern.rows();
    }

    @Override
    public Box limits() {
        return new Box(limits.lower().clone(), limits.upper().clone());
    }

    @Override
    public void values(double[] x, double[] c) {
        Arrays.fill(c, 0);
        for (int i = 0; i < size(); i++) {
            for (int e = starts[i]; e < starts[i + 1]; e++) c[i] += entries[e] * x[columns[e]];
        }
    }

    @Override
    public void rounding(double[] x, double[] bounds) {
        Arrays.fill(bounds, 0);
        for (int i = 0; i < size(); i++) {
            for (int e = starts[i]; e < starts[i + 1]; e++) bounds[i] += 2 * Math.abs(entries[e] * x[columns[e]]);
        }
    }

    @Override
    public RowPattern pattern() {
        return pattern;
    }

    @Override
    public void jacobian(double[] x, double[] out) {
        System.arraycopy(entries, 0, out, 0, pattern.entries());
    }

    @Override
    public void transposeTimes(double[] x, double[] y, double[] out) {
        Arrays.fill(out, 0);
        for (int i = 0; i < size(); i++) {
            for (int e = starts[i]; e < starts[i + 1]; e++) out[columns[e]] += y[i] * entries[e];
        }
    }

    @Override
    public void hessianTimes(double[] x, double[] y, double[] v, double[] out) {
        Arrays.fill(out, 0);
    }

    @Override
    public HessianColouring hessianColouring() {
        return HessianColouring.full(0);
    }

    @Override
    public boolean linear(int row) {
        return true;
    }

    @Override
    public boolean convex() {
        return true;
    }

    @Override
    public Smoothness smoothness() {
        return Smoothness.SMOOTH;
    }

    @Override
    public double cost() {
        return pattern.entries();
    }

    @Override
    public Optional<String> blame(double[] x) {
        return Optional.empty();
    }

    @Override
    public List<WrittenConstraint> written() {
        return List.of();
    }

    @Override
    public Constraints copy(int threads) {
        return this;
    }
}
