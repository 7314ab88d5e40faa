package dev.nadir.solver.starts;

import dev.nadir.Point;
import dev.nadir.objective.Likelihood;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Runs;
import dev.nadir.solver.stopping.Separation;
import dev.nadir.solver.stopping.Verdict;
import dev.nadir.syntax.internal.Cancellation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A fit by maximum likelihood whose starts are searched for. */
public final class SearchedLikelihood extends SearchedCourse {
    /** Log-likelihoods that differ by less than this are equal for any test. */
    private static final double EQUAL = 1e-4;

    /**
     * A run is checked for separation once in so many iterations. Without that, one on separated data goes on until its
     * probabilities underflow, which took from 300 to 2,500 iterations, where a sound logistic fit takes under 10.
     */
    private static final int BETWEEN_CHECKS = 50;

    private final Likelihood likelihood;
    private final LikelihoodStarts starts;
    private final List<double[]> others = new ArrayList<>();

    /** The start holds the values that were {@code given}, and defaults for the rest. */
    public SearchedLikelihood(Runs runs, Likelihood likelihood, double[] start, BitSet given) {
        super(runs, start, given);
        this.likelihood = likelihood;
        this.starts = new LikelihoodStarts(likelihood, runs);
    }

    @Override
    boolean advance(Loop run) {
        if (!run.advance()) return false;
        int iteration = run.run().iteration();
        if (iteration > 0 && iteration % BETWEEN_CHECKS == 0)
            Cancellation.unlessStopped(() ->
                            Separation.at(likelihood, run.run(), run.current().x(), false))
                    .flatMap(found -> found)
                    .ifPresent(run::refuse);
        return true;
    }

    @Override
    boolean fillStart() {
        others.addAll(starts.find(start, given));
        if (others.isEmpty()) return false;
        beginAt(others.remove(0));
        return true;
    }

    @Override
    boolean improve() {
        if (loop().outcome().ending().cause() == Verdict.Cause.SEPARATION) return false;
        String trouble = given.isEmpty() ? "" : trouble();
        if (!trouble.isEmpty()) others.addAll(starts.find(start, new BitSet()));
        Loop best = loop();
        for (double[] other : others) {
            if (runs.interruption().get() != null) break;
            Loop ended = runs.on(runs.f().copy(runs.options().threads()), runs.options(), runs.interruption())
                    .from(other, 0);
            while (advance(ended)) Cancellation.check();
            if (isBetter(ended, best)) best = ended;
        }
        return continueWith(best, trouble);
    }

    private static boolean isBetter(Loop run, Loop than) {
        if (!run.began() || !than.began()) return run.began();
        double gain = than.answer().value() - run.answer().value();
        return gain > (run.converged() && !than.converged() ? -EQUAL : EQUAL);
    }

    private String trouble() {
        if (!loop().began()) return "is outside the domain";
        if (!loop().converged()) return "led to no minimum";
        return loop().outcome().curvature().point() == Point.DEGENERATE ? "ended on a plateau" : "";
    }
}
