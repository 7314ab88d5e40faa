package dev.nadir.solver.constrained;

import dev.nadir.solver.loop.Course;
import dev.nadir.solver.loop.Iterates;
import java.util.List;

/** All that one solve under constraints does: a single run, or a search and the runs that come of it. */
public interface ConstrainedCourse extends Iterates {
    /** Once there are no more iterates, returns all that is known of the answer. */
    Solution solution();

    /** Says whether the run that gave the answer began at a point that was searched for. */
    default boolean searched() {
        return false;
    }

    /** Returns a sentence on the search, or nothing. */
    default String account() {
        return "";
    }

    /** Returns the distinct minima that were met, best first. */
    default List<Course.Found> minima() {
        return List.of();
    }
}
