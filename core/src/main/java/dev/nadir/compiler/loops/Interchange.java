package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Index;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Chooses, by cost, which loop of each nest runs innermost and so in vector lanes. */
public final class Interchange {
    /** The costs are estimates, and the nest as written needs no buffers and no transposed copy. */
    private static final double LEAST_GAIN = 1.25;

    /** With less work than this, a solve ends before vector code is ready. */
    private static final double LEAST_WORK = 50_000;

    /** Tiles of whole rows make the code several times as long. */
    private static final double LEAST_WORK_IN_TILES = 500_000;

    private static final double LEAST_GAIN_OF_TILES = 1.2;
    private static final int FEWEST_TRIPS = 32;

    /** The fewest trips at which an inner loop fills the lanes as it is, reading its matrices in the order stored. */
    private static final int LONG = 128;

    /** Bounds the time spent here on a huge formula. */
    private static final int MOST_STEPS = 2000;

    private final ToDoubleFunction<Step.Loop> cost;

    private Interchange(ToDoubleFunction<Step.Loop> cost) {
        this.cost = cost;
    }

    /** Takes the estimated time of a loop that runs very often. */
    public static List<Step> of(List<Step> steps, ToDoubleFunction<Step.Loop> cost) {
        return new Interchange(cost).best(steps, 1);
    }

    private List<Step> best(List<Step> steps, double outerTrips) {
        List<Step> chosen = new ArrayList<>();
        for (Step step : steps) chosen.addAll(step instanceof Step.Loop loop ? best(loop, outerTrips) : List.of(step));
        return chosen;
    }

    private List<Step> best(Step.Loop loop, double outerTrips) {
        double work = outerTrips * Step.work(List.of(loop));
        if (work < LEAST_WORK) return List.of(loop);
        List<Step> best = List.of(loop.around(best(loop.body(), outerTrips * loop.trips())));
        if (Step.flattened(loop.body()).size() > MOST_STEPS || !independent(loop)) return best;
        if (work >= LEAST_WORK_IN_TILES) best = cheaper(best, Tiling.of(loop), LEAST_GAIN_OF_TILES);
        return loop.trips() >= FEWEST_TRIPS && worthTrying(loop)
                ? cheaper(best, List.of(LoopDistribution.of(loop)), LEAST_GAIN)
                : best;
    }

    private List<Step> cheaper(List<Step> usual, List<Step> other, double leastGain) {
        return leastGain * cost(other) < cost(usual) ? other : usual;
    }

    private double cost(List<Step> loops) {
        return loops.stream()
                .mapToDouble(loop -> cost.applyAsDouble((Step.Loop) loop))
                .sum();
    }

    private static boolean worthTrying(Step.Loop loop) {
        return Step.flattened(loop.body()).stream()
                .anyMatch(step -> step instanceof Step.Loop inner && inner.trips() < LONG && !inner.runsAlongRows());
    }

    /** Says whether no trip reads what another writes, and all trips run the same inner loops. */
    private static boolean independent(Step.Loop loop) {
        Set<Array> read = new HashSet<>();
        Set<Array> written = new HashSet<>();
        for (Step step : Step.flattened(loop.body())) {
            if (step instanceof Step.Load load) read.add(load.address().array());
            else if (step instanceof Step.Store store)
                written.add(store.address().array());
            else if (step instanceof Step.Loop inner ? !regular(inner, loop.index()) : !isArithmetic(step))
                return false;
        }
        return Collections.disjoint(read, written);
    }

    private static boolean isArithmetic(Step step) {
        return step instanceof Step.Compute || step instanceof Step.Fold;
    }

    /** A derivative can hold a whole loop inside another over the same index, which a buffer could not tell apart. */
    private static boolean regular(Step.Loop inner, Index outer) {
        Index index = inner.index();
        return index.fixed()
                && index.trips() > 0
                && !index.equals(outer)
                && Step.flattened(inner.body()).stream()
                        .noneMatch(step -> step instanceof Step.Loop deeper
                                && deeper.index().equals(index));
    }
}
