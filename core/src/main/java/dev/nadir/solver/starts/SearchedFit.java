package dev.nadir.solver.starts;

import dev.nadir.Point;
import dev.nadir.Status;
import dev.nadir.objective.Regression;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Outcome;
import dev.nadir.solver.loop.Place;
import dev.nadir.solver.loop.Runs;
import dev.nadir.solver.stopping.Criterion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fit by least squares whose starts are searched for. */
public final class SearchedFit extends SearchedCourse {
    /** A fit within so many variances of the best lies in its 95% region for two parameters, so the data do not rule it out. */
    private static final double NEARLY = 6;

    /** Sums of squares that differ by less than this share are equal. */
    private static final double EQUAL = 1e-8;

    /** A long table is searched on samples of up to this many times the first one's size. */
    private static final int LARGEST_SAMPLE = 64;

    private final Regression regression;
    private @Nullable FitStarts starts;
    private @Nullable Found alternative;

    /** The starts besides the first that the search found nearly as good. */
    private List<double[]> finalists = List.of();

    /** The start holds the values that were {@code given}, and defaults for the rest. */
    public SearchedFit(Runs runs, Regression regression, double[] start, BitSet given) {
        super(runs, start, given);
        this.regression = regression;
    }

    private FitStarts starts() {
        if (starts == null) starts = new FitStarts(regression, runs);
        return starts;
    }

    @Override
    boolean fillStart() {
        finalists = starts().first(start, given);
        searchedInVain();
        if (finalists.isEmpty()) return false;
        double[] first = finalists.get(0).clone();
        given.stream().forEach(j -> first[j] = start[j]);
        if (Arrays.equals(first, finalists.get(0))) finalists = finalists.subList(1, finalists.size());
        beginAt(first);
        return true;
    }

    @Override
    boolean improve() {
        String trouble = given.isEmpty() ? "" : trouble();
        BitSet kept = trouble.isEmpty() ? given : new BitSet();
        List<double[]> others = new ArrayList<>(finalists);
        if (!trouble.isEmpty()) others.addAll(starts().first(start, kept));
        if (!searched() && trouble.isEmpty()) return false;
        List<Loop> ended = new ArrayList<>(List.of(loop()));
        tryAll(others, ended);
        for (int enlargement = RowChoice.GROWTH; enlargement <= LARGEST_SAMPLE; enlargement *= RowChoice.GROWTH) {
            Place place = best(ended).answer();
            if (!Double.isFinite(place.value()) || runs.interruption().get() != null) break;
            List<double[]> better = starts().beyond(place.x(), place.value(), enlargement, kept);
            tryAll(better, ended);
            if (better.isEmpty() && place.value() < 0.99 * regression.total(place.x())) break;
        }
        Loop best = best(ended);
        alternative = Alternatives.to(best, ended, margin(best), regression).orElse(null);
        return continueWith(best, trouble);
    }

    /** Says what went wrong with the run from the given start, or nothing. */
    private String trouble() {
        Outcome outcome = loop().outcome();
        Status status = outcome.ending().status();
        if (status == Status.INVALID_START) return "is outside the domain";
        if (status != Status.CONVERGED) return "led to no minimum";
        if (outcome.ending().criterion() == Criterion.TARGET) return "";
        if (outcome.place().value()
                >= (1 - EQUAL) * regression.total(outcome.place().x())) return "fitted no better than a constant";
        return outcome.curvature().point() == Point.DEGENERATE ? "ended on a plateau" : "";
    }

    private void tryAll(List<double[]> others, List<Loop> ended) {
        for (double[] other : others) {
            Loop best = best(ended);
            // On a long table a run is dear, and one that starts well above the best will hardly end below it.
            boolean dear = starts().rows() > 10_000 && best.converged();
            Runs apart = runs.on(runs.f().copy(runs.options().threads()), runs.options(), runs.interruption());
            if (dear
                    && !(apart.f().value(other) + apart.f().form().offset()
                            < 1.01 * best.answer().value())) continue;
            if (runs.interruption().get() == null) ended.add(apart.finished(other));
        }
    }

    /** Returns the lowest run, or the lowest that converged where that is nearly as low. Of equal ones, the first stays. */
    private Loop best(List<Loop> ended) {
        Loop lowest = lowest(ended);
        List<Loop> converged = ended.stream().filter(Loop::converged).toList();
        if (converged.isEmpty()) return lowest;
        return lowest(converged).answer().value() <= lowest.answer().value() + margin(lowest)
                ? lowest(converged)
                : lowest;
    }

    private Loop lowest(List<Loop> ended) {
        Loop lowest = ended.get(0);
        for (Loop other : ended) {
            double least = lowest.answer().value();
            double value = other.answer().value();
            if (value < least * (1 - EQUAL) - rounding(lowest) || (!lowest.began() && other.began())) lowest = other;
        }
        return lowest;
    }

    private double margin(Loop best) {
        return NEARLY * best.answer().value() / Math.max(1, starts().rows() - start.length) + rounding(best);
    }

    /** A run that has lost its digits must not tie with every other for that. */
    private double rounding(Loop ended) {
        Place place = ended.answer();
        return Math.min(ended.run().band(), 1e-6 * place.value() + 1e-20 * regression.total(place.x()));
    }

    @Override
    public Optional<Found> alternative() {
        return Optional.ofNullable(alternative);
    }
}
