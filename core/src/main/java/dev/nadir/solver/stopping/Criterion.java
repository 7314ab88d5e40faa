package dev.nadir.solver.stopping;

import dev.nadir.solver.catalog.Words;

/** The tests by which a run can converge. A result names the one that passed. */
public enum Criterion {
    GTOL,
    TARGET,
    XTOL,
    STEP_RATIO,
    ROUNDING,
    STEP,
    KINK;

    /** Returns the name as results and JSON have it. */
    public String word() {
        return Words.camelCase(name());
    }
}
