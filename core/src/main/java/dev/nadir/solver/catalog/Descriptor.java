package dev.nadir.solver.catalog;

/** What every built-in method and line search has: a name, a summary, and parameters with their defaults. */
public abstract class Descriptor {
    private final String summary;
    private final Settings defaults;

    protected Descriptor(String summary, Settings defaults) {
        this.summary = summary;
        this.defaults = defaults;
    }

    /** Returns the name as the language writes it. */
    public final String name() {
        return defaults.owner();
    }

    /** Returns a line for {@code nadir methods}. */
    public final String summary() {
        return summary;
    }

    public final Settings defaults() {
        return defaults;
    }
}
