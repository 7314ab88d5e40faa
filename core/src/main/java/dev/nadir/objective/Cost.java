package dev.nadir.objective;

/** What an evaluation costs. It is computed, not timed, so that runs repeat. */
public interface Cost {
    /** Returns about how many nanoseconds a value and gradient take. */
    double cost();
}
