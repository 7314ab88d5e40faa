package dev.nadir.solver.runs;

import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Outcome;
import dev.nadir.solver.state.MethodUsed;

/** All that one solve does, iterate by iterate: a single run, or a search and the runs that come of it. */
public interface RunSequence {
    static RunSequence of(Loop only) {
        return () -> only;
    }

    /** Returns the run that is under way or, at the end, the one that gave the answer. */
    Loop loop();

    /** Goes on to the next iterate, the start being the first, and says whether there is one. */
    default boolean advance() {
        return loop().advance();
    }

    /** Once there are no more iterates, returns the answer, with the steps and the evaluations of all runs that were shown. */
    default Outcome outcome() {
        return loop().outcome();
    }

    /** Returns the method that gave the answer. */
    default MethodUsed method() {
        return loop().stepper().used();
    }

    /** Returns what a search for starts has to tell. */
    default SearchReport search() {
        return SearchReport.NONE;
    }
}
