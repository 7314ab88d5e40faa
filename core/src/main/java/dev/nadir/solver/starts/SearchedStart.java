package dev.nadir.solver.starts;

import static java.util.Objects.requireNonNull;

import dev.nadir.Point;
import dev.nadir.objective.CountedObjective;
import dev.nadir.solver.loop.Ending;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Outcome;
import dev.nadir.solver.runs.RunSequence;
import dev.nadir.solver.runs.Runs;
import dev.nadir.solver.runs.SearchReport;
import dev.nadir.solver.state.Option;
import dev.nadir.solver.state.Start;
import dev.nadir.solver.stopping.Criterion;
import dev.nadir.solver.stopping.Verdict;
import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A fit or a likelihood under {@code auto}. The starts that were not given are searched for. Where the run from a given start goes wrong, all of
 * them are. Runs from the other guesses follow unseen, and the best of those is repeated in view.
 */
public final class SearchedStart implements RunSequence {
    /** Where constraints bar the best guess, up to this number of short runs explore what they leave, within these nanoseconds. */
    private static final int MOST_EXPLORED = 64;

    private static final double EXPLORING_WORK = 2e9;

    /** A short run under constraints takes about this number of steps. */
    private static final int STEPS_OF_A_RUN = 30;

    private final Runs runs;
    private final Guesses guesses;
    private final Start start;
    private final BitSet given;
    private final SearchScope scope;

    /** The runs that have ended, and the start of each. */
    private final Map<Loop, Start> ended = new LinkedHashMap<>();

    private List<double[]> found = List.of();
    private Start begun;
    private Loop loop;
    private Phase phase;
    private SearchReport report = SearchReport.NONE;

    private enum Phase {
        BEFORE,
        FIRST_RUN,
        LAST_RUN
    }

    /** The start holds the values that were {@code given}, and defaults for the rest. */
    public SearchedStart(Runs runs, Guesses guesses, Start start, BitSet given, SearchScope scope) {
        this.runs = runs;
        this.guesses = guesses;
        this.start = start;
        this.given = given;
        this.scope = scope;
        begun = start;
        // A search will follow where this run fails, and knows better starts than any remedy of its own.
        loop = runs.local(start);
        phase = given.cardinality() == start.x().length ? Phase.FIRST_RUN : Phase.BEFORE;
    }

    @Override
    public boolean advance() {
        if (phase == Phase.BEFORE) {
            phase = Phase.FIRST_RUN;
            Cancellation.tryUnlessStopped(this::fillStart);
        }
        if (advance(loop)) return true;
        if (phase == Phase.LAST_RUN || loop.wasLimited() || loop.ending().cause() == Verdict.Cause.SEPARATION)
            return false;
        phase = Phase.LAST_RUN;
        return Cancellation.unlessStopped(this::improve).orElse(false) && advance(loop);
    }

    private boolean advance(Loop run) {
        if (!run.advance()) return false;
        guesses.hopeless(run).map(Ending::of).ifPresent(run::refuse);
        return true;
    }

    /** Searches for the starts that were not given. */
    private void fillStart() {
        found = guesses.first(start.x(), given);
        tell(false, "A start was searched for in vain.");
        if (found.isEmpty()) {
            loop = runs.from(start);
            return;
        }
        double[] first = found.get(0).clone();
        given.stream().forEach(j -> first[j] = start.x()[j]);
        begun = Start.at(first);
        loop = runs.from(begun);
        loop.note("the start was searched for");
        tell(
                true,
                given.isEmpty() ? "The start was searched for." : "The starts that were not given were searched for.");
    }

    private void tell(boolean foundStart, String account) {
        report = new SearchReport(foundStart, account, List.of(), report.alternative(), report.doubt());
    }

    /** Looks for a better run than the one that has ended, and says whether it is now under way. */
    private boolean improve() {
        if (given.cardinality() == start.x().length && guesses.showsNoMinimum(loop)) return false;
        String trouble = given.isEmpty() ? "" : trouble();
        if (!report.foundStart() && trouble.isEmpty()) {
            report = new SearchReport(false, report.account(), List.of(), Optional.empty(), doubt(loop, given));
            return false;
        }
        BitSet kept = trouble.isEmpty() ? given : new BitSet();
        ended.put(loop, begun);
        tryAll(found);
        if (!trouble.isEmpty()) {
            found = guesses.first(start.x(), kept);
            tryAll(found);
            if (runs.haveRows() && !best().converged()) tryFrom(start);
        }
        guesses.further(this::tryAll, kept);
        if (isBarred()) explore();
        Loop best = plainest(best(), kept);
        report = new SearchReport(
                report.foundStart(),
                report.account(),
                List.of(),
                guesses.alternative(best, List.copyOf(ended.keySet())),
                doubt(best, kept));
        if (best.equals(loop)) {
            if (!trouble.isEmpty()) tell(report.foundStart(), "A search for another start found no better fit.");
            return false;
        }
        tell(
                true,
                trouble.isEmpty() ? report.account() : "The given start " + trouble + ", so another was searched for.");
        // A run that has used up the default limit is no reason to deny the better one its steps.
        int needed = loop.iteration() + best.iteration() + 2;
        boolean enough =
                runs.options().has(Option.MAX_ITER) || needed <= runs.options().maxIterations(runs.f().n);
        Runs next = enough ? runs : runs.limitedTo(needed);
        loop = next.startingAt(loop.iteration() + 1).from(requireNonNull(ended.get(best)));
        loop.note("began again at a start that was searched for");
        return true;
    }

    private Optional<String> doubt(Loop best, BitSet kept) {
        return best.converged() ? guesses.doubt(best.answer(), !kept.isEmpty()) : Optional.empty();
    }

    /** Says what went wrong with the run from the given start, or nothing. */
    private String trouble() {
        Outcome outcome = loop.outcome();
        if (!loop.began()) return "is outside the domain";
        if (!loop.converged()) return "led to no minimum";
        if (outcome.ending().criterion() == Criterion.TARGET) return "";
        String flaw = guesses.flaw(outcome.place());
        return flaw.isEmpty() && outcome.curvature().point() == Point.DEGENERATE ? "ended on a plateau" : flaw;
    }

    /** Runs from each start that is new and promising, and returns the best run so far. */
    private Loop tryAll(List<double[]> starts) {
        for (double[] x : starts) {
            if (ended.values().stream().noneMatch(known -> Arrays.equals(known.x(), x)) && guesses.promises(x, best()))
                tryFrom(Start.at(x));
        }
        return best();
    }

    private Optional<Loop> tryFrom(Start other) {
        if (runs.interruption().get() != null) return Optional.empty();
        Loop run = runs.apart().from(other);
        while (advance(run)) Cancellation.check();
        ended.put(run, other);
        return Optional.of(run);
    }

    /** Says whether constraints keep the runs above the best guess, which then says little of where their minimum lies. */
    private boolean isBarred() {
        if (runs.constraints().written().isEmpty() || runs.areConvex()) return false;
        Loop best = best();
        if (found.isEmpty() || !best.converged()) return true;
        CountedObjective f = runs.apart().f();
        return loss(best) > runs.sign() * f.reported(runs.sign(), f.value(found.get(0))) + guesses.resolution(best);
    }

    /** Constraints may have taken a run from a plain start to its mirror image. Returns the plain one where they allow that too. */
    private Loop plainest(Loop best, BitSet kept) {
        if (!runs.haveRows() || !best.converged()) return best;
        double[] x = best.answer().x();
        double[] plain = guesses.plain(x, kept);
        if (Arrays.equals(plain, x)) return best;
        Loop other = tryFrom(Start.at(plain)).orElse(best);
        return other.converged() && loss(other) <= loss(best) + guesses.resolution(best) ? other : best;
    }

    private void explore() {
        double affordable = Math.floor(EXPLORING_WORK / (STEPS_OF_A_RUN * runs.iterationCost()));
        double[] centre = found.isEmpty() ? start.x() : found.get(0);
        if (affordable < 2) return;
        try (ThreadPool pool = new ThreadPool(scope.threads())) {
            Exploration exploration = new Exploration(
                    runs, pool, new Allowance(runs, Math.min(MOST_EXPLORED, affordable)), centre, scope.seed());
            exploration.run();
            if (exploration.basins.isEmpty()) return;
            Basin lowest = exploration.basins.get(0);
            Loop best = best();
            if (best.converged()
                    && runs.sign() * runs.f().reported(runs.sign(), lowest.value)
                            >= loss(best) - guesses.resolution(best)) return;

            tryFrom(lowest.start());
        }
    }

    /** Returns the lowest run, or the lowest that converged where that is nearly as low. */
    private Loop best() {
        Loop lowest = lowest(List.copyOf(ended.keySet()));
        List<Loop> converged = ended.keySet().stream().filter(Loop::converged).toList();
        if (converged.isEmpty()) return lowest;
        Loop sound = lowest(converged);
        return loss(sound) <= loss(lowest) + guesses.margin(lowest) ? sound : lowest;
    }

    /** Returns f at the end of a run, with the sign for minimising. */
    private double loss(Loop ended) {
        return runs.sign() * ended.answer().value();
    }

    /** Of equal runs, the first stays. One that has reached no feasible point is above all that have. */
    private Loop lowest(List<Loop> some) {
        Loop lowest = some.get(0);
        for (Loop other : some) {
            boolean lower = loss(other) < loss(lowest) - guesses.resolution(lowest);
            if (other.isFeasible() && (lower || !lowest.isFeasible())) lowest = other;
        }
        return lowest;
    }

    @Override
    public Loop loop() {
        return loop;
    }

    @Override
    public SearchReport search() {
        return report;
    }
}
