package dev.nadir.solver.loop;

import java.util.List;
import java.util.Optional;

/** All that one solve does, iterate by iterate: a single run, or a search and the runs that come of it. */
public interface Course extends Iterates {
    @Override
    default Place current() {
        return loop().current();
    }

    @Override
    default void cancel() {
        loop().cancel();
    }

    /** Returns the run that is under way or, at the end, the one that gave the answer. */
    Loop loop();

    /** Says whether that run began at a point that was searched for. */
    default boolean searched() {
        return false;
    }

    /** Returns a sentence on the search, or nothing. */
    default String account() {
        return "";
    }

    /** Returns the distinct minima that were met, best first. */
    default List<Found> minima() {
        return List.of();
    }

    /** Returns an answer that differs clearly from the one given, and is nearly as good. */
    default Optional<Found> alternative() {
        return Optional.empty();
    }

    /** A minimum, with f in the user's sign, and the number of runs that ended there. */
    @SuppressWarnings("ArrayRecordComponent")
    record Found(double[] x, double value, int count) {}
}
