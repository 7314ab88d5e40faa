package dev.nadir.solver.constrained;

import dev.nadir.solver.state.MethodUsed;
import java.util.Optional;

/** One way of stepping in the unknowns and their multipliers together. Its iterates need not be feasible. */
interface ConstrainedStepper {
    /** What a call of {@link #step} did. Only the first has moved the point. */
    enum Report {
        STEPPED,

        /** The point is near enough to a solution for Newton's method on the active set. More steps can follow. */
        NEAR,

        /** The point is as feasible as a restoration was to make it. */
        RESTORED,

        /** The method has failed on a problem for which it is not made. */
        UNSUITED,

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

    /** Says, every few steps at the most, that progress is slow, so that the units may no longer suit. */
    default boolean isSlow() {
        return false;
    }

    /** Returns the steps after which an attempt is given up, given that number for Newton's steps. */
    default int mostSteps(int ofNewton) {
        return ofNewton;
    }

    /** Returns the method of the last step, unless that only sought a feasible point. */
    Optional<MethodUsed> used();

    /** Returns the norm of the Lagrangian's gradient at the iterate. */
    double gradientNorm();

    /** Returns the length of the last step. */
    double length();

    /** Returns how the last step departed from the method's formula, or nothing. */
    String note();
}
