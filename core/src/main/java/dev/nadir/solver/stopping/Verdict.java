package dev.nadir.solver.stopping;

/** What a look at the current iterate found. Each {@code why} is a clause for the message. */
public sealed interface Verdict {
    Verdict UNDECIDED = new Undecided();

    /** The point is not yet an answer, and nothing speaks against its becoming one. */
    record Undecided() implements Verdict {}

    /**
     * The point is an answer.
     *
     * @param improvable whether one more Newton step may still gain a digit
     */
    record Passed(Criterion criterion, String why, boolean improvable) implements Verdict {
        public Passed(Criterion criterion, String why) {
            this(criterion, why, false);
        }
    }

    /** The point looks stationary and is no answer. No further step from it will change that. */
    record Refused(Cause cause, String why) implements Verdict {}

    /**
     * The test came upon a lower point, and left it as the run's trial.
     *
     * @param note what the trace says of a move there
     */
    record Lower(String note) implements Verdict {
        static final Lower NEARBY = new Lower("moved to a lower point nearby");
    }

    /** The kinds of point that are refused. */
    enum Cause {
        /** f does not respond to some unknown here. */
        PLATEAU,
        /** f approaches a limit that it does not reach. */
        ASYMPTOTE,
        /** f curves down, or is lower close by. */
        SADDLE,
        /** f may still fall along a valley that is too narrow for the Hessian. A method that still moves goes on. */
        UNRESOLVED,
        /** Rounding hides where the minimum is. */
        LOST_DIGITS,
        /** Data lie too far from 0 for their range. */
        OFFSET,
        /** Outcomes can be predicted with certainty, so their likelihood has no maximum. */
        SEPARATION,

        /** A likelihood grows without limit. */
        ENDLESS,
        /** The point is a minimum, but a tolerance or a target that was given is not met there. */
        UNMET,

        /** A hand-written gradient is not that of its function. */
        WRONG_GRADIENT
    }
}
