package dev.nadir.solver.runs;

import java.util.List;
import java.util.Optional;

/**
 * What came of a search for starts.
 *
 * @param foundStart whether the run that gave the answer began at a point that was searched for
 * @param account a sentence on the search, or nothing where there was none
 * @param minima the distinct minima that {@code global} met, best first
 * @param alternative an answer that differs clearly from the one given, and is nearly as good
 */
public record SearchReport(
        boolean foundStart,
        String account,
        List<Found> minima,
        Optional<Alternative> alternative,
        Optional<String> doubt) {
    public SearchReport(boolean foundStart, String account, List<Found> minima, Optional<Alternative> alternative) {
        this(foundStart, account, minima, alternative, Optional.empty());
    }

    public static final SearchReport NONE = new SearchReport(false, "", List.of(), Optional.empty());

    /** A minimum, with f in the user's sign, and the number of runs that ended there. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Found(double[] x, double value, int count) {}

    /** Another answer. A twin gives the very same curve. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Alternative(double[] x, double value, boolean isTwin) {}

    /** Says whether other starts have been tried. */
    public boolean triedOthers() {
        return !account.isEmpty();
    }
}
