package dev.nadir.solver.loop;

/** The points of one solve, one after another. */
public interface Iterates {
    /** Goes on to the next iterate, the start being the first, and says whether there is one. */
    boolean advance();

    /** Returns the iterate, which shares the run's storage. */
    Place current();

    /** Ends the solve for an observer. */
    void cancel();
}
