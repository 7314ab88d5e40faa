package dev.nadir.solver.starts;

import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Regression;
import dev.nadir.objective.Sample;
import dev.nadir.objective.Sketch;
import dev.nadir.objective.Stop;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Place;
import dev.nadir.solver.runs.Runs;
import dev.nadir.solver.runs.SearchReport;
import dev.nadir.solver.state.LocalModel;
import dev.nadir.syntax.internal.Cancelled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds starts for a fit, on the whole table where it is short and on samples of its rows where it is long. */
public final class FitStarts implements Guesses {
    /** A fit within this number of variances of the best lies in its 95% region for two parameters, so the data do not rule it out. */
    private static final double NEARLY = 6;

    /** Sums of squares that differ by less than this share are equal. */
    private static final double EQUAL = 1e-8;

    /** A long table is searched on samples of up to this many times the first one's size. */
    private static final int LARGEST_SAMPLE = 64;

    /** From this number of rows a run is dear, and one that starts well above the best will hardly end below it. */
    private static final int LONG_TABLE = 10_000;

    /** Residuals below 10⁻¹² of the observations are rounding, and this is the square of that. */
    private static final double EXACT = 1e-24;

    /**
     * A fit is a finalist where its sum of squares is within this number of variances of the best. That is well beyond the 6 at
     * which it is reported as an alternative, as a sample ranks fits only roughly.
     */
    private static final double FINALIST = 20;

    private static final int MOST_FINALISTS = 4;

    private final Regression regression;
    private final Runs runs;
    private final double[] weights;
    private final long rows;
    private @Nullable RowChoice chosen;

    public FitStarts(Regression regression, Runs runs) {
        this.regression = regression;
        this.runs = runs;
        weights = regression.weights();
        rows = regression.rows();
    }

    /** A run from a given start that goes well needs no choice of rows. */
    RowChoice choice() {
        if (chosen == null) chosen = new RowChoice(weights, runs.f().n);
        return chosen;
    }

    /** Says whether a fit needs a search and can have one. A linear one is solved from anywhere. */
    public static boolean apply(CountedObjective f) {
        return !f.form().quadratic() && f.n <= LocalModel.LARGEST;
    }

    @Override
    public List<double[]> first(double[] start, BitSet kept) {
        return search(choice().rows(1, List.of()), List.of(start), kept);
    }

    /**
     * Where a fit of a long table leaves rows that stand out, or explains so little that a sample cannot have seen it,
     * searches again on more rows. Returns only starts that do clearly better there than that fit.
     */
    private List<double[]> beyond(Place place, int enlargement, BitSet kept) {
        double[] fitted = place.x();
        int sampled = choice().rows(enlargement / RowChoice.GROWTH, List.of()).length;
        if (sampled == choice().usable()) return List.of();
        List<int[]> misfits = choice().misfits(residuals(fitted));
        boolean faint = (regression.total(fitted) / place.value() - 1) * sampled < 10 * FINALIST;
        if ((misfits.isEmpty() && !faint) || isExact(place)) return List.of();
        int[] rows = choice().rows(enlargement, misfits);
        Separable fit = separable(rows, kept);
        double known = fit.polished(fit.solved(fitted.clone()), 30, 1e-8).value();
        List<double[]> starts = new ArrayList<>(search(rows, List.of(fitted), kept));
        starts.removeIf(start -> fit.solved(start.clone()).value() >= known * (1 - 1e-4));
        return starts;
    }

    private double[] residuals(double[] x) {
        double[] residuals = regression.predicted(x);
        double[] observed = regression.observed(x);
        Arrays.setAll(
                residuals, row -> weights[row] > 0 ? Math.sqrt(weights[row]) * (residuals[row] - observed[row]) : 0);
        return residuals;
    }

    /** Says whether a fit leaves more than this share of the data's spread, in residuals that are plainly not noise. */
    boolean leavesPattern(Place fit, double share) {
        if (!leaves(fit, share)) return false;
        double[] residuals = residuals(fit.x());
        return ResidualPattern.isPlain(chosen == null ? residuals : chosen.inOrder(residuals));
    }

    private boolean leaves(Place fit, double share) {
        return regression.observesData() && fit.value() > share * regression.total(fit.x());
    }

    boolean isExact(Place fit) {
        return fit.value() <= EXACT * regression.total(fit.x());
    }

    @Override
    public Optional<String> doubt(Place minimum, boolean chosen) {
        if (isNoBetterThanConstant(minimum)
                || !leavesPattern(minimum, chosen ? ResidualPattern.POOR : ResidualPattern.NOTABLE))
            return Optional.empty();
        return Optional.of("the residuals are plainly not noise, as neighbouring rows err alike"
                + (chosen
                        ? ": check the formula, or give no start, so that one is searched for"
                        : ", and the search found no better fit: check the formula, or give a start"));
    }

    @Override
    public void further(Function<List<double[]>, Loop> tried, BitSet kept) {
        Place place = tried.apply(List.of()).answer();
        if (Double.isFinite(place.value()) && oscillates(place)) {
            // What a wave has missed shows only along its own data, however the table is ordered.
            if (leaves(place, ResidualPattern.POOR))
                chosen = choice().along(some -> sample(some).sketch().waveAxis());
            place = new WaveSearch(this, runs, kept).improve(place, tried);
        }
        for (int enlargement = RowChoice.GROWTH; enlargement <= LARGEST_SAMPLE; enlargement *= RowChoice.GROWTH) {
            if (!Double.isFinite(place.value()) || runs.interruption().get() != null) return;
            List<double[]> better = beyond(place, enlargement, kept);
            if (better.isEmpty() && place.value() < 0.99 * regression.total(place.x())) return;
            place = tried.apply(better).answer();
        }
    }

    @Override
    public boolean promises(double[] start, Loop best) {
        if (rows <= LONG_TABLE || !best.converged()) return true;
        CountedObjective f = runs.apart().f();
        return f.reported(1, f.value(start)) < 1.01 * best.answer().value();
    }

    @Override
    public double resolution(Loop ended) {
        return EQUAL * ended.answer().value() + rounding(ended);
    }

    @Override
    public double margin(Loop ended) {
        return NEARLY * ended.answer().value() / Math.max(1, rows - runs.f().n) + rounding(ended);
    }

    /** A run that has lost its digits must not tie with every other for that. */
    private double rounding(Loop ended) {
        Place place = ended.answer();
        return Math.min(ended.run().band(), 1e-6 * place.value() + 1e-20 * regression.total(place.x()));
    }

    /** A given start may choose one peak among several. A wave that leaves a pattern has rather missed its frequency. */
    @Override
    public String flaw(Place minimum) {
        if (isNoBetterThanConstant(minimum)) return "fitted no better than a constant";
        return leavesPattern(minimum, ResidualPattern.POOR) && oscillates(minimum)
                ? "left a pattern in the residuals"
                : "";
    }

    private boolean isNoBetterThanConstant(Place fit) {
        return fit.value() >= (1 - EQUAL) * regression.total(fit.x());
    }

    private boolean oscillates(Place fit) {
        return rows > 0 && sketch().turning(fit.x()) > 0;
    }

    @Override
    public double[] plain(double[] x, BitSet kept) {
        int[] sampled = choice().rows(1, List.of());
        if (sampled.length == 0) return x;
        Separable fit = separable(sampled, kept);
        Guess guess = fit.solved(x.clone());
        double[] plain = PlainForm.of(fit, guess, 0).x();
        // The linear parameters are solved for with no regard to constraints, so x stays where nothing has been turned
        // over.
        return Arrays.equals(plain, guess.x()) ? x : plain;
    }

    @Override
    public Optional<SearchReport.Alternative> alternative(Loop best, List<Loop> ended) {
        return Alternatives.to(best, ended, margin(best), regression, this::areTwins);
    }

    /** Says whether two points that give the same curve are different answers. */
    boolean areTwins(double[] x, double[] y) {
        return Twins.differ(sketch(), x, y);
    }

    Sketch sketch() {
        return sample(choice().rows(1, List.of())).sketch();
    }

    private Sample sample(int[] rows) {
        return regression.sample(rows, Math.max(1, choice().span(rows) / rows.length));
    }

    Separable separable(int[] rows, BitSet kept) {
        return new Separable(sample(rows), runs.feasible(), kept, runs::checkpoint);
    }

    private List<double[]> search(int[] rows, List<double[]> seeds, BitSet kept) {
        return search(rows, seeds, kept, 1, 1);
    }

    List<double[]> search(int[] rows, List<double[]> seeds, BitSet kept, double effort, double reach) {
        if (rows.length == 0) return List.of();
        Separable fit = separable(rows, kept);
        double[] observed = fit.sample.sketch().observed();
        double squares = 0;
        for (int k = 0; k < rows.length; k++) squares += weights[rows[k]] * observed[k] * observed[k];
        double exact = squares > 0 ? EXACT * squares : 0;
        StartSearch search = new StartSearch(fit, rows.length, effort, reach);
        List<Guess> pool = search.run(seeds, observed, exact);
        List<Guess> finalists = new ArrayList<>();
        double within = 1 + FINALIST / Math.max(1, rows.length - runs.f().n);
        try {
            for (Guess guess : pool) {
                if (finalists.size() < MOST_FINALISTS
                        && guess.value() <= within * pool.get(0).value() + exact)
                    finalists.add(PlainForm.of(fit, fit.polished(guess, 20, 1e-13), exact));
            }
            if (!finalists.isEmpty())
                Twins.among(fit, finalists.get(0), search.ties, exact).ifPresent(finalists::add);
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
