package dev.nadir.solver.constrained;

/** A point with its multipliers and what has been evaluated there. */
final class KktPoint {
    /** The n unknowns, and then a slack for each row: the value within its limits that the row should have. */
    final double[] v;

    /** The multipliers of L = f + yᵀ(c − s). One is positive at an upper limit. */
    final double[] y;

    /** The unknowns alone, as they were last evaluated. */
    final double[] x;

    final double[] c;
    final double[] gradient;
    final double[] jacobian;
    double f = Double.NaN;

    KktPoint(Nlp nlp) {
        v = new double[nlp.size];
        y = new double[nlp.m];
        x = new double[nlp.n];
        c = new double[nlp.m];
        gradient = new double[nlp.n];
        jacobian = new double[nlp.columns.length];
    }

    KktPoint set(KktPoint other) {
        System.arraycopy(other.v, 0, v, 0, v.length);
        System.arraycopy(other.y, 0, y, 0, y.length);
        System.arraycopy(other.x, 0, x, 0, x.length);
        System.arraycopy(other.c, 0, c, 0, c.length);
        System.arraycopy(other.gradient, 0, gradient, 0, gradient.length);
        System.arraycopy(other.jacobian, 0, jacobian, 0, jacobian.length);
        f = other.f;
        return this;
    }
}
