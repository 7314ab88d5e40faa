package dev.nadir.solver.starts;

import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Place;
import dev.nadir.solver.runs.Runs;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/** Searches on for a fit with a periodic part, in the two places where the first search does not look. */
final class WaveSearch {
    /** A period is sought down to this fraction of twice the usual gap. */
    private static final double REACH = 32;

    /** A sweep is first fitted to a quarter of the rows, then to a quarter of those, up to this number of times. */
    private static final int WINDOWS = 3;

    private static final int ROWS_FOR_A_PARAMETER = 8;

    /** The share of the usual effort that each of these further searches may take. */
    private static final double BRIEF = 0.15;

    private final FitStarts fits;
    private final Runs runs;
    private final BitSet kept;

    WaveSearch(FitStarts fits, Runs runs, BitSet kept) {
        this.fits = fits;
        this.runs = runs;
        this.kept = kept;
    }

    /** Offers starts to {@code tried}, which gives the best run so far, and returns where that run ends. */
    Place improve(Place first, Function<List<double[]>, Loop> tried) {
        Place best = tried.apply(faster(first)).answer();
        for (int part = 0;
                part < 2 * WINDOWS
                        && fits.leavesPattern(best, ResidualPattern.POOR)
                        && runs.interruption().get() == null;
                part++) {
            int rows = fits.choice().usable() >> (2 + 2 * (part / 2));
            if (rows >= ROWS_FOR_A_PARAMETER * runs.f().n)
                best = tried.apply(grown(best, rows, part % 2 == 1)).answer();
        }
        return best;
    }

    /**
     * Uneven times can show a period below their usual gap. So many more frequencies also fit noise better, so a faster wave must be
     * likelier by far more than their number.
     */
    private List<double[]> faster(Place slow) {
        if (!fits.sketch().isUneven() || fits.isExact(slow)) return List.of();
        int[] sampled = fits.choice().rows(1, List.of());
        Separable fit = fits.separable(sampled, kept);
        double needed = fit.solved(slow.x().clone()).value()
                * Math.pow(100 * REACH, -2.0 / Math.max(1, sampled.length - runs.f().n - 1));
        return fits.search(sampled, List.of(slow.x()), kept, BRIEF, REACH).stream()
                .filter(x -> fit.solved(x.clone()).value() < needed)
                .toList();
    }

    /**
     * The more cycles a sweep has, the narrower is its minimum. So it is fitted to this number of rows at one end of the table, and
     * followed as they grow by halves.
     */
    private List<double[]> grown(Place whole, int first, boolean fromEnd) {
        List<double[]> found = fits.search(fits.choice().window(first, fromEnd), List.of(whole.x()), kept, BRIEF, 1);
        double least = Double.POSITIVE_INFINITY;
        for (int size = first; size < fits.choice().usable() && !found.isEmpty(); ) {
            size = (int) Math.min(fits.choice().usable(), 1.5 * size);
            Separable fit = fits.separable(fits.choice().window(size, fromEnd), kept);
            List<Guess> followed = found.stream()
                    .map(x -> fit.polished(fit.solved(x.clone()), 40, 1e-6))
                    .sorted(Guess.BY_VALUE)
                    .toList();
            least = followed.get(0).value() / fit.solved(whole.x().clone()).value();
            found = followed.stream().map(Guess::x).toList();
        }
        return least < 0.9 ? List.of(fits.plain(found.get(0), kept)) : List.of();
    }
}
