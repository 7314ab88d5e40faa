package dev.nadir;

/** Is shown each iterate of a run, the start included. */
@FunctionalInterface
public interface Observer {
    /** Returns whether the run should go on. Where not, it ends as {@link Status#CANCELLED} with its best point. */
    boolean observe(Iterate iterate);
}
