package dev.nadir.solver.starts;

import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Likelihood;
import dev.nadir.objective.ScalarFunction;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Runs;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Options;
import dev.nadir.syntax.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds starts for a fit by maximum likelihood, by a least-squares search for each argument of its distribution in turn. */
public final class LikelihoodStarts {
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

    /** Returns starts within the domain, best first, in which the {@code kept} unknowns are as in {@code start}. */
    public List<double[]> find(double[] start, BitSet kept) {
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
        Loop run = runs.on(f, brief, runs.interruption()).finished(x);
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
        Runs within = new Runs(runs.f(), runs.sign(), held, runs.pairing(), runs.options(), runs.interruption(), false);
        List<double[]> found = new FitStarts(likelihood.imitation(stage, x, shrink), within).first(x, new BitSet());
        return found.isEmpty() ? List.of(x) : found;
    }
}
