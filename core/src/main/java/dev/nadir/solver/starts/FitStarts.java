package dev.nadir.solver.starts;

import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Regression;
import dev.nadir.objective.Sample;
import dev.nadir.objective.Stop;
import dev.nadir.solver.loop.Runs;
import dev.nadir.solver.state.LocalModel;
import dev.nadir.syntax.internal.Cancelled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Finds starts for a fit, on the whole table where it is short and on samples of its rows where it is long. */
public final class FitStarts {
    /** Residuals below 10⁻¹² of the observations are rounding, and this is the square of that. */
    private static final double EXACT = 1e-24;

    /**
     * A fit is a finalist where its sum of squares is within so many variances of the best. That is well beyond the 6 at
     * which it is reported as an alternative, as a sample ranks fits only roughly.
     */
    private static final double FINALIST = 20;

    private static final int MOST_FINALISTS = 4;

    private final Regression regression;
    private final Runs runs;
    private final double[] weights;
    private final RowChoice choice;
    private final long rows;

    public FitStarts(Regression regression, Runs runs) {
        this.regression = regression;
        this.runs = runs;
        weights = regression.weights();
        rows = regression.rows();
        choice = new RowChoice(weights, runs.f().n);
    }

    /** Says whether a fit needs a search and can have one. A linear one is solved from anywhere. */
    public static boolean apply(CountedObjective f) {
        return !f.form().quadratic() && f.n <= LocalModel.LARGEST;
    }

    /** Returns the best starts, best first; none where no guess is within the domain. */
    public List<double[]> first(double[] start, BitSet kept) {
        return search(choice.rows(1, List.of()), List.of(start), kept);
    }

    /**
     * Where a fit of a long table leaves rows that stand out, or explains so little that a sample cannot have seen it,
     * searches again on more rows. Returns only starts that do clearly better there than that fit.
     */
    List<double[]> beyond(double[] fitted, double value, int enlargement, BitSet kept) {
        int sampled = choice.rows(enlargement / RowChoice.GROWTH, List.of()).length;
        if (sampled == choice.usable()) return List.of();
        double[] residuals = regression.predicted(fitted);
        double[] observed = regression.observed(fitted);
        Arrays.setAll(residuals, row -> Math.sqrt(weights[row]) * (residuals[row] - observed[row]));
        List<int[]> misfits = choice.misfits(residuals);
        boolean faint = (regression.total(fitted) / value - 1) * sampled < 10 * FINALIST;
        if ((misfits.isEmpty() && !faint) || value <= EXACT * regression.total(fitted)) return List.of();
        int[] rows = choice.rows(enlargement, misfits);
        Separable fit = separable(rows, kept);
        double known = fit.polished(fit.solved(fitted.clone()), 30, 1e-8).value();
        List<double[]> starts = new ArrayList<>(search(rows, List.of(fitted), kept));
        starts.removeIf(start -> fit.solved(start.clone()).value() >= known * (1 - 1e-4));
        return starts;
    }

    long rows() {
        return rows;
    }

    private Separable separable(int[] rows, BitSet kept) {
        Sample sample = regression.sample(rows, (double) choice.usable() / rows.length);
        return new Separable(sample, runs.feasible(), kept, runs::checkpoint);
    }

    private List<double[]> search(int[] rows, List<double[]> seeds, BitSet kept) {
        if (rows.length == 0) return List.of();
        Separable fit = separable(rows, kept);
        double[] observed = fit.sample.sketch().observed();
        double squares = 0;
        for (int k = 0; k < rows.length; k++) squares += weights[rows[k]] * observed[k] * observed[k];
        double exact = squares > 0 ? EXACT * squares : 0;
        List<Guess> pool = new StartSearch(fit, rows.length).run(seeds, observed, exact);
        List<Guess> finalists = new ArrayList<>();
        double within = 1 + FINALIST / Math.max(1, rows.length - runs.f().n);
        try {
            for (Guess guess : pool) {
                if (finalists.size() < MOST_FINALISTS
                        && guess.value() <= within * pool.get(0).value() + exact)
                    finalists.add(PlainForm.of(fit, fit.polished(guess, 20, 1e-13), exact));
            }
        } catch (Stop | Cancelled interrupted) {
            return List.of(pool.get(0).x());
        }
        // Of those that fit equally, the slowest oscillation leads.
        double equal = finalists.stream().mapToDouble(Guess::value).min().orElse(0) * (1 + 1e-7) + exact;
        finalists.sort(Comparator.<Guess>comparingDouble(guess -> Math.max(equal, guess.value()))
                .thenComparingDouble(guess -> Math.rint(fit.sample.sketch().turning(guess.x()))));
        return finalists.stream().map(Guess::x).toList();
    }
}
