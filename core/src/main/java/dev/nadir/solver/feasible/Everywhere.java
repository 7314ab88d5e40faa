package dev.nadir.solver.feasible;

import dev.nadir.objective.Stencil;

/** The feasible set of a problem with no bounds. */
enum Everywhere implements FeasibleSet {
    INSTANCE;

    @Override
    public boolean restricts() {
        return false;
    }

    @Override
    public double lower(int j) {
        return Double.NEGATIVE_INFINITY;
    }

    @Override
    public double upper(int j) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public void project(double[] x) {}

    @Override
    public void confine(double[] x, boolean[] held, double[] d) {}

    @Override
    public double firstHit(double[] x, double[] d) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public byte[] sides(double[] x) {
        return new byte[0];
    }

    @Override
    public Stencil stencil(double[] start) {
        return new Stencil(start, null, null);
    }
}
