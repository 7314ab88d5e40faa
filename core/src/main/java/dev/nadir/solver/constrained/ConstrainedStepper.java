package dev.nadir.solver.constrained;

/** One way of getting from an iterate to the next under constraints. {@link ConstrainedRun} judges where it arrives. */
interface ConstrainedStepper {
    /** What a call of {@link #step} did. Only the first has moved the point. */
    enum Report {
        STEPPED,
        /** The point is near enough to a solution for Newton's method on the active set. More steps can follow. */
        NEAR,
        /** The point minimises a Lagrangian by the test for problems with no constraints, and is feasible. */
        SOLVED,
        /** There is no further step. */
        STUCK,
        /** The violation is at a stationary point above 0, and y holds the weights of the rows in conflict. */
        INFEASIBLE
    }

    Report step();

    /** Returns the iterate. It has its Jacobian after any report but a step. */
    KktPoint point();

    /** Returns −1 or 1 for each position of v that seems to be held by its lower or its upper bound, and else 0. */
    byte[] sides();

    /** Says, once in so many steps, that progress is slow, so that the units may no longer suit. */
    default boolean isSlow() {
        return false;
    }

    default Solution.Means means() {
        return InteriorPoint.MEANS;
    }

    /** Returns the length of the last step. */
    double length();

    /** Returns how the last step departed from the method's formula, or nothing. */
    String note();
}
