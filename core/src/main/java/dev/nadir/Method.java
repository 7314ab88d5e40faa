package dev.nadir;

/** A rule for choosing directions. {@link Methods} has the built-in ones. A method is immutable and may be shared. */
@FunctionalInterface
public interface Method {
    /** Returns fresh state for one run that stands at its start. */
    Direction start(Step step);

    /** Returns the name that results show. */
    default String name() {
        return "custom";
    }
}
