package dev.nadir;

import dev.nadir.objective.Regression;
import dev.nadir.objective.ScalarFunction;
import dev.nadir.objective.Variables;
import dev.nadir.solver.state.Box;
import dev.nadir.syntax.Span;
import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a {@link Solver} works on: a formula or a hand-written function. */
sealed interface Problem permits FormulaProblem, HandWrittenProblem {
    /** Returns −1 to maximise, else 1. */
    double sign();

    Variables variables();

    /** Returns a new array. */
    double[] start();

    /** Returns new arrays, or null where nothing is declared. */
    @Nullable
    Box bounds();

    /** Returns the problem in which these names, being given a start, are unknowns. */
    Problem starting(Set<String> names);

    /** Compiles what every run needs, and returns the nanoseconds of earlier reading that no result has reported. */
    long compile();

    ScalarFunction function(int threads);

    /** Returns the positions whose starts were written, and not left to a default. */
    BitSet started();

    /** Returns the rows, where this is a least-squares fit. */
    default @Nullable Regression regression() {
        return null;
    }

    default long seed() {
        return 1;
    }

    /** Returns where the unknown at a position of the point is declared. */
    default Span declaration(int position) {
        return Span.NONE;
    }
}
