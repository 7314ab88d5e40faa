package dev.nadir.solver.starts;

import dev.nadir.Point;
import dev.nadir.objective.Likelihood;
import dev.nadir.solver.loop.Course;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Runs;
import dev.nadir.solver.stopping.Separation;
import dev.nadir.solver.stopping.Verdict;
import dev.nadir.syntax.internal.Cancellation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A fit by maximum likelihood under {@code auto}. The starts that were not given are searched for. Where the run from a given
 * start goes wrong, all of them are, and a second run follows the first.
 */
public final class SearchedLikelihood implements Course {
    /** Log-likelihoods that differ by less than this are equal for any test. */
    private static final double EQUAL = 1e-4;

    /**
     * A run is checked for separation once in so many iterations. Without that, one on separated data goes on until its
     * probabilities underflow, which took from 300 to 2,500 iterations, where a sound logistic fit takes under 10.
     */
    private static final int BETWEEN_CHECKS = 50;

    private final Runs runs;
    private final Likelihood likelihood;
    private final LikelihoodStarts starts;
    private final double[] start;
    private final BitSet given;
    private final List<double[]> others = new ArrayList<>();
    private Loop loop;
    private boolean begun;
    private boolean last;
    private boolean searched;
    private String account = "";

    /** The start holds the values that were {@code given}, and defaults for the rest. */
    public SearchedLikelihood(Runs runs, Likelihood likelihood, double[] start, BitSet given) {
        this.runs = runs;
        this.likelihood = likelihood;
        this.starts = new LikelihoodStarts(likelihood, runs);
        this.start = start;
        this.given = given;
        loop = runs.from(start, 0);
        begun = given.cardinality() == start.length;
    }

    @Override
    public boolean advance() {
        if (!begun) {
            begun = true;
            Cancellation.unlessStopped(this::fillStart);
        }
        if (advance(loop)) return true;
        if (last || loop.wasLimited()) return false;
        last = true;
        return Cancellation.unlessStopped(this::improve).orElse(false) && advance(loop);
    }

    private boolean advance(Loop run) {
        if (!run.advance()) return false;
        int iteration = run.run().iteration();
        if (iteration > 0 && iteration % BETWEEN_CHECKS == 0)
            Cancellation.unlessStopped(() ->
                            Separation.at(likelihood, run.run(), run.current().x(), false))
                    .flatMap(found -> found)
                    .ifPresent(run::refuse);
        return true;
    }

    private boolean fillStart() {
        others.addAll(starts.find(start, given));
        if (others.isEmpty()) return false;
        loop = runs.from(others.remove(0), 0);
        loop.note("the start was searched for");
        searched = true;
        account = given.isEmpty() ? "The start was searched for." : "The starts that were not given were searched for.";
        return true;
    }

    /** Looks for a better run than the one that has ended, and says whether it is now under way. */
    private boolean improve() {
        if (loop.outcome().ending().cause() == Verdict.Cause.SEPARATION) return false;
        String trouble = given.isEmpty() ? "" : trouble();
        if (!trouble.isEmpty()) others.addAll(starts.find(start, new BitSet()));
        Loop best = loop;
        for (double[] other : others) {
            if (runs.interruption().get() != null) break;
            Loop ended = runs.on(runs.f().copy(runs.options().threads()), runs.options(), runs.interruption())
                    .from(other, 0);
            while (advance(ended)) Cancellation.check();
            if (isBetter(ended, best)) best = ended;
        }
        if (best.equals(loop)) {
            if (!trouble.isEmpty()) account = "A search for another start found no better fit.";
            return false;
        }
        if (!trouble.isEmpty()) account = "The given start " + trouble + ", so another was searched for.";
        searched = true;
        loop = runs.from(best.run().start, loop.current().iteration() + 1);
        loop.note("began again at a start that was searched for");
        return true;
    }

    private static boolean isBetter(Loop run, Loop than) {
        if (!run.began() || !than.began()) return run.began();
        double gain = than.answer().value() - run.answer().value();
        return gain > (run.converged() && !than.converged() ? -EQUAL : EQUAL);
    }

    private String trouble() {
        if (!loop.began()) return "is outside the domain";
        if (!loop.converged()) return "led to no minimum";
        return loop.outcome().curvature().point() == Point.DEGENERATE ? "ended on a plateau" : "";
    }

    @Override
    public Loop loop() {
        return loop;
    }

    @Override
    public boolean searched() {
        return searched;
    }

    @Override
    public String account() {
        return account;
    }
}
