package dev.nadir;

/**
 * Where a run stands, as a {@link Direction} sees it. The arrays are the solver's own: read them during the call, and
 * neither change nor keep them. To maximise, the solver shows the negated objective.
 */
public interface Step {
    /** Returns how many steps have been taken. While it is 0, nothing previous is defined. */
    int iteration();

    /** Returns x. */
    double[] point();

    /** Returns ∇f(x). */
    double[] gradient();

    /** Returns x before the last step. */
    double[] previousPoint();

    /** Returns the gradient before the last step. */
    double[] previousGradient();

    /** Returns the direction of the last step. */
    double[] previousDirection();

    /** Overwrites {@code product} with ∇²f(at)·v. */
    void hessianTimes(double[] at, double[] v, double[] product);

    /** Records in the trace that this step departs from the method's formula. */
    void note(String text);
}
