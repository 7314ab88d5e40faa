package dev.nadir.solver.starts;

import dev.nadir.Point;
import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.runs.RunSequence;
import dev.nadir.solver.runs.Runs;
import dev.nadir.solver.runs.SearchReport;
import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.MethodUsed;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.state.Start;
import dev.nadir.syntax.internal.Cancelled;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The method {@code global}. After the {@link Exploration}, {@code auto} and its stopping test confirm the best basins as
 * minima. The run that is shown is that from the lowest.
 */
public final class GlobalSearch implements RunSequence {
    /** The most minima that are listed. Up to four times this number of basins are looked at. */
    static final int LISTED = 50;

    private static final int BATCH = 4;

    /** The nanoseconds that confirming may always take. It may also take a third of what exploring did. */
    private static final double FREE = 1e9;

    /** A basin's end is near its minimum, so a run that needs more steps is on its way to infinity. */
    private static final int MOST_STEPS = 300;

    private final Runs runs;
    private final Supplier<double[]> start;
    private final SearchScope scope;
    private final List<Confirmed> minima = new ArrayList<>();
    private Loop loop;
    private double[] begunAt = {};
    private int runCount = -1;
    private Optional<String> cutShortBy = Optional.empty();

    /** A minimum, and whether it is one point of a valley of minima. */
    private record Confirmed(Basin basin, boolean degenerate) {}

    /**
     * Takes runs under {@code auto}.
     *
     * @param centre gives the point around which the search spreads, which a fit may first have to find
     */
    public GlobalSearch(Runs runs, Start start, Supplier<double[]> centre, SearchScope scope) {
        this.runs = runs;
        this.start = centre;
        this.scope = scope;
        loop = runs.from(start);
    }

    @Override
    public boolean advance() {
        if (runCount < 0) {
            runCount = 0;
            try {
                explore();
            } catch (Cancelled stopped) {
                cutShortBy = Optional.of(stopped.timedOut() ? "time limit" : "request to stop");
            }
        }
        return loop.advance();
    }

    private void explore() {
        try (ThreadPool pool = new ThreadPool(scope.threads())) {
            Allowance allowance = new Allowance(runs, scope.starts());
            Exploration exploration = new Exploration(runs, pool, allowance, start.get(), scope.seed());
            try {
                exploration.run();
            } finally {
                runCount = exploration.runCount;
                cutShortBy = allowance.exhausted();
                if (!exploration.basins.isEmpty()) begin(exploration.basins.get(0));
            }
            Basin lowest = confirm(exploration, pool, allowance);
            if (lowest != null) begin(lowest);
        }
    }

    private void begin(Basin basin) {
        loop = runs.from(basin.start());
        begunAt = basin.x;
        loop.note("the best of " + runCount + " local runs");
    }

    /** Returns the lowest end, which is a minimum unless a run that found none went clearly lower. */
    private @Nullable Basin confirm(Exploration exploration, ThreadPool pool, Allowance allowance) {
        Deque<Basin> waiting = new ArrayDeque<>(exploration.basins);
        double budget = allowance.work() + Math.max(FREE, allowance.work() / 3);
        Basin lowest = waiting.peek();
        for (int tried = 0;
                tried < 4 * LISTED && minima.size() < LISTED && allowance.work() < budget && allowance.open();
                tried += BATCH) {
            List<Basin> batch = new ArrayList<>();
            while (batch.size() < BATCH && !waiting.isEmpty()) {
                Basin next = waiting.remove();
                if (!merged(next, exploration)) batch.add(next);
            }
            if (batch.isEmpty()) break;
            Supplier<Runs> views = allowance.views(BATCH);
            List<Loop> ended = pool.map(batch.size(), k -> finished(views.get(), batch.get(k)));
            for (int k = 0; k < ended.size(); k++) {
                Run run = ended.get(k).run();
                allowance.spend(
                        run.objective,
                        run.spent() + (3.0 + run.iteration()) * 10 * Math.pow(Math.min(run.n, LocalModel.LARGEST), 3));
                if (!ended.get(k).isFeasible()) continue;
                Basin end = Basin.of(ended.get(k));
                end.count = batch.get(k).count;
                if (lowest != null && end.value < lowest.value) lowest = end;
                if (!ended.get(k).converged() || merged(end, exploration)) continue;
                minima.add(new Confirmed(end, ended.get(k).outcome().curvature().point() != Point.MINIMUM));
            }
        }
        waiting.forEach(basin -> merged(basin, exploration));
        minima.sort(Comparator.comparing(Confirmed::basin, Basin.BY_VALUE));
        Basin best = minima.isEmpty() ? null : minima.get(0).basin;
        return best != null && lowest != null && best.asLowAs(lowest, exploration.floor) ? best : lowest;
    }

    private static Loop finished(Runs view, Basin basin) {
        return view.limitedTo(Math.max(MOST_STEPS, 3 * basin.x.length))
                .local(basin.start())
                .finish();
    }

    /** Counts a basin's runs towards a known minimum, if it is that one: at its place, or elsewhere in its valley. */
    private boolean merged(Basin basin, Exploration exploration) {
        for (Confirmed known : minima) {
            boolean near = known.basin.near(basin, exploration.moves.widths);
            if (!known.basin.asLowAs(
                            basin,
                            exploration.floor
                                    + (near ? 1e-12 * Math.abs(runs.f().form().offset()) : 0))
                    || !(near || known.degenerate)) continue;
            known.basin.count += basin.count;
            return true;
        }
        return false;
    }

    @Override
    public Loop loop() {
        return loop;
    }

    @Override
    public MethodUsed method() {
        return MethodUsed.named(runs.pairing().methodName());
    }

    @Override
    public SearchReport search() {
        List<SearchReport.Found> found = minima();
        int count = found.size();
        String met = count >= LISTED
                ? "at least " + LISTED + " minima"
                : (cutShortBy.isPresent() ? "at least " : "") + (count == 1 ? "1 minimum" : count + " distinct minima");
        String account = "This is the best of " + runCount + (runCount == 1 ? " local run" : " local runs")
                + ", which met " + met + ".";
        String cut = cutShortBy
                .map(limit -> " The " + limit + " cut the search short, so it may have missed a better one.")
                .orElse("");
        return new SearchReport(true, account + cut, found, Optional.empty());
    }

    private List<SearchReport.Found> minima() {
        List<SearchReport.Found> found = new ArrayList<>();
        for (Confirmed minimum : minima.subList(0, Math.min(LISTED, minima.size()))) {
            Basin basin = minimum.basin;
            found.add(new SearchReport.Found(basin.x, loop.run().reported(basin.value), basin.count));
        }
        if (!loop.converged()) return found;
        // The last run may have added digits to the best, or have been the only one to confirm it.
        boolean listed = !found.isEmpty() && Arrays.equals(found.get(0).x(), begunAt);
        int count = listed ? found.remove(0).count() : 1;
        found.add(0, new SearchReport.Found(loop.answer().x(), loop.answer().value(), count));
        return found;
    }
}
