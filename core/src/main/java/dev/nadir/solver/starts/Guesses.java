package dev.nadir.solver.starts;

import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Place;
import dev.nadir.solver.runs.SearchReport;
import dev.nadir.solver.stopping.Verdict;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A source of starts for a fit or a likelihood, with what it knows of how the runs from them compare. It looks at the bounds, and at no other constraint. */
public interface Guesses {
    /** Returns starts within the domain, best first, that leave the {@code kept} unknowns as they are in {@code start}. */
    List<double[]> first(double[] start, BitSet kept);

    /** Returns by how much f must be lower than at this run's end to count as lower. */
    double resolution(Loop ended);

    /** Returns how far above this run's end another may lie, and still fit nearly as well. */
    default double margin(Loop ended) {
        return resolution(ended);
    }

    /** Offers further starts to {@code tried}, which gives the best run so far, for as long as that run leaves room for better. */
    default void further(Function<List<double[]>, Loop> tried, BitSet kept) {}

    /** Says whether a run from this start may end lower than the best, at a cost that is worth paying. */
    default boolean promises(double[] start, Loop best) {
        return true;
    }

    /** Says what is wrong with a minimum that was reached from a given start, or nothing. */
    default String flaw(Place minimum) {
        return "";
    }

    /** Returns a warning about the best minimum, which a search of all starts has found or a given start has chosen. */
    default Optional<String> doubt(Place minimum, boolean chosen) {
        return Optional.empty();
    }

    /** Returns the point that a person would write for the same fit. */
    default double[] plain(double[] x, BitSet kept) {
        return x;
    }

    /** Returns why a run that has come here will find no minimum, where the rows show that. */
    default Optional<Verdict.Refused> hopeless(Loop underWay) {
        return Optional.empty();
    }

    /** Says whether the end of a run shows that there is no minimum to search for. */
    default boolean showsNoMinimum(Loop ended) {
        return false;
    }

    /** Returns one of these ends that differs clearly from the best, and is nearly as good. */
    default Optional<SearchReport.Alternative> alternative(Loop best, List<Loop> ended) {
        return Optional.empty();
    }
}
