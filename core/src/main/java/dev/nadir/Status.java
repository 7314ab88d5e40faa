package dev.nadir;

import java.util.Locale;

/** Why a run ended. */
public enum Status {
    /** The point passed a stopping test. */
    CONVERGED,
    /** The iterations ran out. */
    ITERATION_LIMIT,
    /** The evaluations ran out. */
    EVALUATION_LIMIT,
    /** The time ran out. */
    TIME_LIMIT,
    /** There was no more progress, and no test passed. */
    STALLED,
    /** The objective improves without end. */
    UNBOUNDED,
    /** A step rule with no test of decrease drove the objective up without end, or out of its domain. */
    DIVERGED,
    /** The objective or its gradient is not finite at the start. */
    INVALID_START,
    /** An observer, a cancellation or an interrupt stopped the run. */
    CANCELLED,
    /** The violation of the constraints is at a local minimum above 0. */
    INFEASIBLE;

    /** Returns the name as JSON has it, such as {@code iteration_limit}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
