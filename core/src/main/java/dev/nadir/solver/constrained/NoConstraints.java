package dev.nadir.solver.constrained;

import dev.nadir.objective.Box;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.Smoothness;
import dev.nadir.objective.WrittenConstraint;
import dev.nadir.objective.algebra.HessianColouring;
import dev.nadir.objective.algebra.RowPattern;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** No rows, for a method that takes constraints on a problem that has none. */
final class NoConstraints implements Constraints {
    @Override
    public int size() {
        return 0;
    }

    @Override
    public Box limits() {
        return new Box(new double[0], new double[0]);
    }

    @Override
    public void values(double[] x, double[] c) {}

    @Override
    public void rounding(double[] x, double[] bounds) {}

    @Override
    public RowPattern pattern() {
        return new RowPattern(new int[1], new int[0]);
    }

    @Override
    public void jacobian(double[] x, double[] entries) {}

    @Override
    public void transposeTimes(double[] x, double[] y, double[] out) {
        Arrays.fill(out, 0);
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
        return 0;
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
