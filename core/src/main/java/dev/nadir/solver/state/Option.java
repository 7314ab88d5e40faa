package dev.nadir.solver.state;

/** The options that {@code with} takes. */
public enum Option {
    GTOL,
    TARGET,
    XTOL,
    STEP_RATIO,
    MAX_ITER,
    MAX_EVALS,
    TIME_LIMIT,
    THREADS;

    /** Returns what the value should have been, or nothing where it is in range. */
    String objection(double value) {
        boolean whole = value == Math.rint(value);
        return switch (this) {
            case TARGET -> Double.isFinite(value) ? "" : "finite";
            case MAX_ITER -> whole && value >= 0 ? "" : "a whole number, at least 0";
            case MAX_EVALS, THREADS -> whole && value >= 1 ? "" : "a whole number, at least 1";
            default -> value >= 0 ? "" : "at least 0";
        };
    }
}
