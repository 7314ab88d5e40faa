package dev.nadir;

/** A rule for the step length. {@link LineSearches} has the built-in ones. A search is immutable and may be shared. */
@FunctionalInterface
public interface LineSearch {
    /** Returns the step α &gt; 0, after a bounded number of trials, or what {@link Line#fail} returns. */
    double search(Line line);

    /** Returns the name that results show. */
    default String name() {
        return "custom";
    }
}
