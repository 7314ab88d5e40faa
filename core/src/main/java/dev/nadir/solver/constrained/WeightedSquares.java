package dev.nadir.solver.constrained;

import dev.nadir.objective.Form;
import dev.nadir.objective.Gradient;
import dev.nadir.objective.HessianProducts;
import dev.nadir.objective.RoundingBound;
import dev.nadir.objective.ScalarFunction;
import dev.nadir.objective.SparseHessian;
import dev.nadir.objective.algebra.HessianColouring;
import dev.nadir.objective.algebra.RowPattern;
import dev.nadir.objective.algebra.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Σ wⱼ·xⱼ²/2, with weights that are not negative. */
final class WeightedSquares implements ScalarFunction, Gradient, HessianProducts, RoundingBound, SparseHessian, Form {
    private final double[] weights;

    WeightedSquares(double[] weights) {
        this.weights = weights;
    }

    @Override
    public int size() {
        return weights.length;
    }

    @Override
    public double value(double[] x) {
        return gradient(x, new double[x.length]);
    }

    @Override
    public double gradient(double[] x, double[] g) {
        hessianTimes(x, x, g);
        return new Vectors(x.length).dot(x, g) / 2;
    }

    @Override
    public boolean derived() {
        return true;
    }

    @Override
    public void hessianTimes(double[] x, double[] v, double[] out) {
        Arrays.setAll(out, j -> weights[j] * v[j]);
    }

    @Override
    public double rounding(double[] x, double[] bounds) {
        Arrays.setAll(bounds, j -> 2 * weights[j] * Math.abs(x[j]));
        return 4 * value(x);
    }

    @Override
    public HessianColouring colouring() {
        return HessianColouring.of(new RowPattern(
                IntStream.rangeClosed(0, size()).toArray(),
                IntStream.range(0, size()).toArray()));
    }

    @Override
    public boolean quadratic() {
        return true;
    }

    @Override
    public boolean convex() {
        return true;
    }

    @Override
    public ScalarFunction copy(int threads) {
        return this;
    }
}
