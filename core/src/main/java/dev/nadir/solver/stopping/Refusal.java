package dev.nadir.solver.stopping;

/** One way in which a point can pass a test of its gradient and still be no minimum. */
interface Refusal {
    /** Returns {@link Verdict#UNDECIDED} where it has no objection. It may overwrite the run's trial point. */
    Verdict examine(Candidate point);
}
