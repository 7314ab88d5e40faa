package dev.nadir;

/** How a first-order method measures the unknowns. */
public enum Scaling {
    /** As they are. */
    NONE,
    /** Rescaled so that the Hessian's diagonal at the start is 1. */
    DIAGONAL
}
