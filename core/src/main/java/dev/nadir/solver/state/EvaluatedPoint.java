package dev.nadir.solver.state;

/** A point with what is known there. A run has three, which take turns as the current, the last and the next. */
public final class EvaluatedPoint {
    public final double[] x;
    public final double[] gradient;

    /** The shortest subgradient: the gradient itself, or 0 where a bound or the kink of a penalty holds the unknown. */
    public final double[] reduced;

    public final boolean[] held;
    public double value;

    /** The norm of {@link #reduced}. */
    public double norm;

    /** Whether it meets the constraints. */
    public boolean feasible = true;

    /** Whether the stopping tests apply: it is feasible, and each row that the run holds at a limit pushes it. */
    public boolean testable = true;

    /** Tells one evaluation from every other in the run. */
    public long stamp;

    EvaluatedPoint(int n, boolean constrained) {
        x = new double[n];
        gradient = new double[n];
        reduced = constrained ? new double[n] : gradient;
        held = new boolean[n];
    }

    public boolean finite() {
        return Double.isFinite(value) && Double.isFinite(norm);
    }
}
