package dev.nadir.objective;

/** Where the gradient of an objective may jump. */
public enum Smoothness {
    SMOOTH,
    /** Only where a length is 0, which a run seldom meets unless the minimum is there. */
    TIPS,
    /** Across whole surfaces, as with abs, max and if. */
    CREASES
}
