package dev.nadir.solver.starts;

import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Likelihood;
import dev.nadir.objective.ScalarFunction;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Place;
import dev.nadir.solver.runs.Runs;
import dev.nadir.solver.runs.SearchReport;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.solver.state.Start;
import dev.nadir.solver.stopping.Separation;
import dev.nadir.solver.stopping.Verdict;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Cancellation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds starts for a fit by maximum likelihood, by a least-squares search for each argument of its distribution in turn. */
public final class LikelihoodStarts implements Guesses {
    /** Log-likelihoods that differ by less than this are equal for any test. */
    private static final double EQUAL = 1e-4;

    /**
     * The iterations between two checks for separation. Without them, a run on separated data goes on until its probabilities
     * underflow, which took from 300 to 2,500 iterations, where a sound logistic fit takes under 10.
     */
    private static final int BETWEEN_CHECKS = 50;

    /**
     * A line fitted to small counts or spreads may dip below 0, where they have no likelihood, so the values are drawn ever
     * nearer their mean until it does not.
     */
    private static final double[] SHRINKS = {0, 0.5, 0.9, 1};

    /** A residual near 0 would be an outlier in its logarithm. */
    private static final double LEAST_SHRINK_OF_SPREADS = 0.1;

    /** A sound fit takes under 10 steps, and one that runs off takes hundreds. */
    private static final int POLISHING_STEPS = 15;

    private final Likelihood likelihood;
    private final Runs runs;

    public LikelihoodStarts(Likelihood likelihood, Runs runs) {
        this.likelihood = likelihood;
        this.runs = runs;
    }

    @Override
    public double resolution(Loop ended) {
        return EQUAL;
    }

    @Override
    public Optional<Verdict.Refused> hopeless(Loop underWay) {
        int iteration = underWay.run().iteration();
        if (iteration == 0 || iteration % BETWEEN_CHECKS != 0 || !underWay.run().here.feasible) return Optional.empty();
        return Cancellation.unlessStopped(() -> Separation.at(
                        likelihood,
                        runs.feasible(),
                        runs.constraints(),
                        runs.f().variables,
                        underWay.current().x(),
                        false))
                .flatMap(found -> found);
    }

    @Override
    public Optional<SearchReport.Alternative> alternative(Loop best, List<Loop> ended) {
        if (!Alternatives.isIsolated(best)) return Optional.empty();
        Place answer = best.answer();
        return ended.stream()
                .filter(other -> !other.equals(best) && other.converged())
                .map(Loop::answer)
                .filter(other -> Math.abs(other.value() - answer.value()) <= EQUAL
                        && new FitStarts(likelihood.imitation(0, answer.x(), 0), runs).areTwins(answer.x(), other.x()))
                .findFirst()
                .map(other -> new SearchReport.Alternative(other.x(), other.value(), true));
    }

    @Override
    public List<double[]> first(double[] start, BitSet kept) {
        CountedObjective f = runs.f().copy(runs.options().threads());
        for (double shrink : SHRINKS) {
            List<double[]> starts = new ArrayList<>();
            for (double[] location : fitted(0, start, kept, shrink)) {
                double[] x = location;
                for (int stage = 1; stage < likelihood.stages(); stage++)
                    x = fitted(stage, x, kept, Math.max(shrink, LEAST_SHRINK_OF_SPREADS))
                            .get(0);
                double[] polished = polished(x, kept);
                if (polished != null && Double.isFinite(f.value(polished))) starts.add(polished);
                else if (Double.isFinite(f.value(x))) starts.add(x);
            }
            if (!starts.isEmpty()) return starts;
        }
        return List.of();
    }

    /**
     * Returns the maximum on a large table's sample, from which a logistic fit takes 4 steps over all rows and not 5; or null
     * where there is no sample, or no maximum on it, as when it has too few rows of some label.
     */
    private double @Nullable [] polished(double[] x, BitSet kept) {
        ScalarFunction sample = kept.isEmpty() ? likelihood.ofSample() : null;
        if (sample == null) return null;
        CountedObjective f =
                new CountedObjective(sample, runs.f().variables, runs.feasible().stencil(x));
        Options brief = Options.DEFAULTS.with(Span.NONE, Option.MAX_ITER, POLISHING_STEPS);
        Loop run = runs.onlyWithin(runs.feasible())
                .on(f, brief, runs.interruption())
                .from(Start.at(x))
                .finish();
        return run.converged() ? run.answer().x() : null;
    }

    /** Returns the best fits of one stage's own unknowns, or x itself where there is none. */
    private List<double[]> fitted(int stage, double[] x, BitSet kept, double shrink) {
        BitSet open = likelihood.unknowns(stage);
        open.andNot(kept);
        if (open.isEmpty()) return List.of(x);
        FeasibleSet held = runs.feasible().narrowed(x.length, box -> {
            for (int j = open.nextClearBit(0); j < x.length; j = open.nextClearBit(j + 1)) {
                box.lower()[j] = x[j];
                box.upper()[j] = x[j];
            }
        });
        Runs within = runs.onlyWithin(held);
        List<double[]> found = new FitStarts(likelihood.imitation(stage, x, shrink), within).first(x, new BitSet());
        return found.isEmpty() ? List.of(x) : found;
    }
}
