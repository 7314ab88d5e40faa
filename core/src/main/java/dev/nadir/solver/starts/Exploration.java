package dev.nadir.solver.starts;

import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Stop;
import dev.nadir.solver.runs.Runs;
import dev.nadir.solver.state.Option;
import dev.nadir.syntax.internal.Cancelled;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * The rough runs of a global search. They come in campaigns: fresh starts, then hops from the best of those until nothing
 * lower turns up. Each campaign forgets the last, so that one deep funnel cannot hold the whole search.
 *
 * <p>Runs are made in batches whose size and seeds depend on the problem alone, so the threads do not change the result.
 */
final class Exploration {
    private static final int BATCH = 16;

    /** The campaigns that must come down to the lowest value before the search ends. */
    private static final int CONFIRMATIONS = 5;

    /** The number of a campaign's best minima from which hops start. */
    private static final int ELITE = 8;

    private static final int MOST_BASINS = 2000;

    /** Values within this share of the first minima's spread count as equal, for the sake of those near 0. */
    private static final double FLOOR = 1e-10;

    final List<Basin> basins = new ArrayList<>();
    final Moves moves;
    int runCount;
    double floor;

    private final Runs runs;

    private final ThreadPool pool;
    private final Allowance allowance;
    private final double[] start;
    private final SplittableRandom random;
    private final List<Basin> elite = new ArrayList<>();

    Exploration(Runs runs, ThreadPool pool, Allowance allowance, double[] start, long seed) {
        this.runs = runs;
        this.pool = pool;
        this.allowance = allowance;
        this.start = start;
        random = new SplittableRandom(seed);
        moves = new Moves(runs.feasible(), start, runs.f().variables.ends());
    }

    void run() {
        int n = start.length;
        int fresh = Math.min(allowance.starts() / 3, 48 + 4 * Math.min(n, 20));
        for (int confirmed = 0; confirmed < CONFIRMATIONS && goesOn(); ) {
            Basin before = basins.isEmpty() ? null : basins.get(0);
            elite.clear();
            for (int first = runCount; goesOn() && runCount - first <= fresh; ) batch(false);
            for (int idle = 0; goesOn() && !elite.isEmpty() && idle < 40 + 25 * n; ) {
                Basin best = elite.get(0);
                batch(true);
                idle = elite.get(0).asLowAs(best, floor) ? idle + BATCH : 0;
            }
            if (elite.isEmpty()) confirmed++;
            else if (elite.get(0).asLowAs(basins.get(0), floor))
                confirmed = before != null && before.asLowAs(basins.get(0), floor) ? confirmed + 1 : 1;
        }
    }

    private boolean goesOn() {
        if (runCount == 0) return true;
        double target = runs.sign() * runs.options().get(Option.TARGET)
                - runs.f().form().offset();
        return runCount < allowance.starts()
                && allowance.explores()
                && (basins.isEmpty() || !(basins.get(0).value <= target));
    }

    private void batch(boolean hops) {
        int count = Math.min(BATCH, allowance.starts() - runCount);
        long[] seeds = random.longs(count).toArray();
        boolean first = runCount == 0;
        List<Basin> known = List.copyOf(elite);
        Supplier<Runs> views = allowance.views(count);
        List<LocalRun> attempts = pool.map(count, k -> {
            Runs view = views.get();
            try {
                SplittableRandom own = new SplittableRandom(seeds[k]);
                double[] x =
                        first && k == 0 ? start : hops ? moves.hop(known, view.f(), own) : moves.fresh(view.f(), own);
                return new LocalRun(view.f(), RoughRun.from(view, x));
            } catch (Stop | Cancelled limited) {
                return new LocalRun(view.f(), new RoughRun.End(null, 0));
            }
        });
        runCount += count;
        List<Basin> ends = new ArrayList<>();
        for (LocalRun attempt : attempts) {
            allowance.spend(attempt.view, attempt.end.cost());
            if (attempt.end.basin() != null) ends.add(attempt.end.basin());
        }
        if (floor == 0 && !ends.isEmpty()) {
            List<Basin> sorted = ends.stream().sorted(Basin.BY_VALUE).toList();
            floor = FLOOR * Math.min(sorted.get(sorted.size() / 2).value - sorted.get(0).value, Double.MAX_VALUE);
        }
        ends.forEach(this::take);
    }

    private record LocalRun(CountedObjective view, RoughRun.End end) {}

    private void take(Basin end) {
        // Equal values are mostly one minimum under a symmetry, and would crowd the others out of the elite.
        if (elite.stream().noneMatch(other -> other.asLowAs(end, floor))) insert(end, elite, ELITE);
        for (int k = 0; k < basins.size(); k++) {
            Basin other = basins.get(k);
            if (!other.near(end, moves.widths) || !other.asLowAs(end, floor)) continue;
            other.count++;
            return;
        }
        insert(end, basins, MOST_BASINS);
    }

    private static void insert(Basin basin, List<Basin> sorted, int most) {
        int place = Collections.binarySearch(sorted, basin, Basin.BY_VALUE);
        sorted.add(place < 0 ? -place - 1 : place + 1, basin);
        if (sorted.size() > most) sorted.remove(most);
    }
}
