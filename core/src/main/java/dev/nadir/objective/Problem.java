package dev.nadir.objective;

import dev.nadir.syntax.Span;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a solver is given: a function with its unknowns, their start and their bounds. */
public interface Problem {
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

    /** Says whether there are {@link #constraints}, without compiling them. */
    default boolean isConstrained() {
        return constraints(1) != null;
    }

    /** Returns the constraints with working storage of their own, or null where there are none. */
    default @Nullable Constraints constraints(int threads) {
        return null;
    }

    /** Returns the problem without the kinks that enter convexly; or null where none does, or it has no constraints and another kink. */
    default @Nullable SmoothForm smoothForm() {
        return null;
    }

    /** Returns the positions whose starts were written, and not left to a default. */
    BitSet started();

    /** Returns the rows, where this is a least-squares fit. */
    default @Nullable Regression regression() {
        return null;
    }

    /** Returns the rows, where this is a fit by maximum likelihood. */
    default @Nullable Likelihood likelihood() {
        return null;
    }

    /** Returns some values of each array of data that the objective reads, as hints of the sizes of its unknowns. */
    default List<double[]> dataSamples() {
        return List.of();
    }

    default Inference inference() {
        return regression() == null ? Inference.NONE : Inference.SQUARES;
    }

    /** Says whether copies of the function may run on several threads without the caller having asked for that. */
    default boolean threadSafe() {
        return false;
    }

    /** Returns the seconds of earlier reading that count towards the next solve's time limit. */
    default double chargedSeconds() {
        return 0;
    }

    default long seed() {
        return 1;
    }

    /** Returns where the unknown at a position of the point is declared. */
    default Span declaration(int position) {
        return Span.NONE;
    }
}
