package dev.nadir.solver.starts;

import static java.util.Objects.requireNonNull;

import dev.nadir.Point;
import dev.nadir.Status;
import dev.nadir.solver.constrained.ConstrainedCourse;
import dev.nadir.solver.constrained.Solution;
import dev.nadir.solver.loop.Course;
import dev.nadir.solver.loop.Outcome;
import dev.nadir.solver.loop.Place;
import dev.nadir.solver.loop.Runs;
import dev.nadir.syntax.internal.Cancellation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A search for the lowest minimum under constraints. Each of its runs ends in a verdict, and the best is then repeated in view. */
public final class ConstrainedSearch implements ConstrainedCourse {
    /** Makes a run that keeps to its basin, or else a persistent one. */
    public interface Starter {
        ConstrainedCourse from(Runs view, double[] start, boolean persistent);
    }

    private final Runs runs;
    private final Starter starter;
    private final double iterationCost;
    private final Supplier<double[]> centre;
    private final SearchScope scope;
    private final Map<Basin, Origin> origins = Collections.synchronizedMap(new IdentityHashMap<>());
    private final List<Basin> minima = new ArrayList<>();
    private ConstrainedCourse run;
    private int runCount = -1;

    /** How the run began and ended that found a basin. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Origin(double[] start, Point kind) {}

    /** Takes runs whose bounds are those within which starts are drawn, and the point around which they spread. */
    public ConstrainedSearch(
            Runs runs,
            Starter starter,
            double iterationCost,
            double[] start,
            Supplier<double[]> centre,
            SearchScope scope) {
        this.runs = runs;
        this.starter = starter;
        this.iterationCost = iterationCost;
        this.centre = centre;
        this.scope = scope;
        run = starter.from(runs, start, true);
    }

    @Override
    public boolean advance() {
        if (runCount < 0) {
            runCount = 0;
            Cancellation.unlessStopped(this::search);
        }
        return run.advance();
    }

    private boolean search() {
        double[] around = centre.get();
        run = starter.from(runs, around, true);
        try (ThreadPool pool = new ThreadPool(scope.threads())) {
            Exploration exploration = new Exploration(
                    runs, pool, new Allowance(runs, scope.starts()), around, scope.seed(), this::explore);
            try {
                exploration.run();
            } finally {
                runCount = exploration.runCount;
                exploration.basins.forEach(basin -> list(basin, exploration.floor));
                if (!exploration.basins.isEmpty())
                    run = starter.from(runs, origin(exploration.basins.get(0)).start, false);
            }
            return true;
        }
    }

    private LocalRun.End explore(Runs view, double[] start) {
        ConstrainedCourse local = starter.from(view, start, false);
        boolean more = true;
        while (more) more = local.advance();
        Solution end = local.solution();
        Place place = end.outcome().place();
        double cost = (10.0 + place.iteration()) * iterationCost;
        Status status = end.outcome().ending().status();
        if (status != Status.CONVERGED && status != Status.UNBOUNDED) return new LocalRun.End(null, cost);
        Basin basin = new Basin(
                place.x(), runs.sign() * place.value() - view.f().form().offset());
        origins.put(basin, new Origin(start, status == Status.CONVERGED ? end.point() : Point.SADDLE));
        return new LocalRun.End(basin, cost);
    }

    private Origin origin(Basin basin) {
        return requireNonNull(origins.get(basin));
    }

    /** Ends of equal value in a valley of minima count as one. */
    private void list(Basin basin, double floor) {
        if (origin(basin).kind == Point.SADDLE) return;
        for (Basin known : minima) {
            if (origin(known).kind == Point.MINIMUM || !known.asLowAs(basin, floor)) continue;
            known.count += basin.count;
            return;
        }
        if (minima.size() < GlobalSearch.LISTED) minima.add(basin);
    }

    @Override
    public Place current() {
        return run.current();
    }

    @Override
    public void cancel() {
        run.cancel();
    }

    @Override
    public Solution solution() {
        return run.solution();
    }

    @Override
    public boolean searched() {
        return true;
    }

    @Override
    public String account() {
        return runs.pairing().global() != null
                ? GlobalSearch.account(runCount, minima().size())
                : "The starts that were not given were searched for.";
    }

    @Override
    public List<Course.Found> minima() {
        if (runs.pairing().global() == null) return List.of();
        Outcome last = solution().outcome();
        if (minima.isEmpty() && last.ending().status() == Status.CONVERGED)
            return List.of(new Course.Found(last.place().x(), last.place().value(), 1));
        return minima.stream()
                .map(basin -> new Course.Found(basin.x, runs.f().reported(runs.sign(), basin.value), basin.count))
                .toList();
    }
}
