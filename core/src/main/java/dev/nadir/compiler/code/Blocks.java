package dev.nadir.compiler.code;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.loops.Planner;
import dev.nadir.compiler.loops.Step;
import dev.nadir.compiler.loops.Strip;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;

/**
 * Cuts an innermost loop into segments, each of which runs over a block of trips before the next starts. A lane
 * segment has only what vector lanes can do; gathers, scatters and other functions go into scalar segments. Values
 * pass between segments in buffers that stay in the first-level cache.
 */
final class Blocks {
    /** Trips in a block. */
    static final int SIZE = 512;

    /** The partial sums that a sum keeps, whatever the processor, so that every form of a loop gives the same bits. */
    static final int LANES = 8;

    /** C2 gives up on much more Vector API code than this in one method, and is slow well before that. */
    private static final int MOST_STEPS = 64;

    /** A scalar step pays for a store and a load that the plain loop would not make. */
    private static final int SCALAR_PENALTY = 2;

    private static final int LONGEST_BODY = 1000;
    private static final int FEWEST_TRIPS = 16;

    private Blocks() {}

    /** Returns the segments of a loop, or none where it is better run as it stands. */
    static List<Segment> of(Step.Loop loop, double outerTrips) {
        Index index = loop.index();
        if (loop.trips() < FEWEST_TRIPS
                || outerTrips * loop.trips() < Planner.WIDE
                || loop.body().size() > LONGEST_BODY) return List.of();
        Map<Expr, Step> streams = new HashMap<>();
        Map<Expr, Integer> levels = new HashMap<>();
        TreeMap<Integer, List<Step>> byLevel = new TreeMap<>();
        double gain = 0;
        for (Step step : loop.body()) {
            if (step instanceof Step.Loop inner && !inner.runsAlongRows()) return List.of();
            boolean lanes = !(step instanceof Step.Loop) && inLanes(step, index);
            gain += lanes || step instanceof Step.Loop ? Step.work(List.of(step)) : -SCALAR_PENALTY;
            if (lanes && step instanceof Step.Load load) {
                streams.put(load.value(), load);
                continue;
            }
            int level = 0;
            for (Expr operand : step.inputs()) level = Math.max(level, levels.getOrDefault(operand, 0));
            if (level % 2 != (lanes ? 1 : 0)) level++;
            for (Expr result : step.outputs()) levels.put(result, level);
            byLevel.computeIfAbsent(level, key -> new ArrayList<>()).add(step);
        }
        List<Segment> segments = new ArrayList<>();
        if (gain <= 0) return segments;
        byLevel.forEach((level, steps) -> {
            int from = 0;
            for (int k = 0; k <= steps.size(); k++) {
                if (k < steps.size() && !(steps.get(k) instanceof Step.Loop)) continue;
                if (from < k) cut(loop, level % 2 == 1, steps.subList(from, k), streams, segments);
                if (k < steps.size()) segments.add(alongRow(index, (Step.Loop) steps.get(k), streams));
                from = k + 1;
            }
        });
        return segments;
    }

    private static Segment alongRow(Index index, Step.Loop row, Map<Expr, Step> streams) {
        List<Step> steps = new ArrayList<>();
        for (Expr input : row.inputs()) {
            if (streams.containsKey(input)) steps.add(streams.get(input));
        }
        steps.addAll(row.body());
        return new Segment(index, true, steps, row);
    }

    private static boolean inLanes(Step step, Index index) {
        if (step instanceof Step.Compute compute)
            return VectorAssembler.has(compute.call().fn());
        if (step instanceof Step.Fold fold)
            return VectorAssembler.has(fold.loop().kind().step());
        return requireNonNull(step.address()).stride(index) > 0;
    }

    /** A weighted sum is taken as a plain one, which is the same unless it is NaN. */
    static boolean declines(Step step) {
        return step instanceof Step.Fold fold
                ? fold.term().is(Fn.WEIGHTED)
                : step instanceof Step.Compute compute && compute.call().fn() == Fn.OR_ELSE;
    }

    /** Says whether a step would do harm if the twin ran it again. A fold does not, as it is kept back until the end. */
    private static boolean lasts(Step step, Set<Array> read) {
        return step instanceof Step.Store store
                && (store.adds() || read.contains(store.address().array()));
    }

    /** Moves the stores that last behind the last step that may decline, so that they cut the steps only once. */
    private static void actLate(List<Step> steps, Set<Array> read) {
        int last = steps.size() - 1;
        while (!declines(steps.get(last))) last--;
        steps.subList(0, last + 1).sort(Comparator.comparing(step -> lasts(step, read)));
    }

    private static void cut(
            Step.Loop loop, boolean lanes, List<Step> steps, Map<Expr, Step> streams, List<Segment> segments) {
        Index index = loop.index();
        List<Step> ordered = new ArrayList<>(steps);
        Set<Array> read = new HashSet<>();
        for (Step load : streams.values())
            read.add(requireNonNull(load.address()).array());
        if (lanes && steps.stream().anyMatch(Blocks::declines)) actLate(ordered, read);
        Queue<Step> waiting = new ArrayDeque<>(ordered);
        while (!waiting.isEmpty()) {
            int length = nextLength(List.copyOf(waiting));
            Set<Step> loaded = Collections.newSetFromMap(new IdentityHashMap<>());
            List<Step> taken = new ArrayList<>();
            List<Step> deferred = new ArrayList<>();
            boolean declining = false;
            boolean acting = false;
            while (!waiting.isEmpty() && taken.size() - loaded.size() < length) {
                // A segment that may be run again must leave nothing behind but its buffers.
                if (lanes && (declines(waiting.element()) ? acting : declining && lasts(waiting.element(), read)))
                    break;
                Step step = waiting.remove();
                declining |= declines(step);
                acting |= lasts(step, read);
                if (lanes && step instanceof Step.Store store && collides(store, taken, loop)) {
                    deferred.add(step);
                    continue;
                }
                for (Expr operand : step.operands()) {
                    Step load = streams.get(operand);
                    if (load != null && loaded.add(load)) taken.add(load);
                }
                taken.add(step);
            }
            waiting.addAll(deferred);
            segments.add(new Segment(index, lanes, taken, null));
        }
    }

    /**
     * Returns how many steps the next segment takes: among the lengths that add no segment, that which leaves the fewest
     * values to pass on in buffers. A cut in the middle of an exp passes nine where its end passes two, and cost a third.
     */
    private static int nextLength(List<Step> steps) {
        int count = steps.size();
        if (count <= MOST_STEPS) return count;
        Map<Expr, Integer> lastUses = new HashMap<>();
        for (int k = 0; k < count; k++) {
            for (Expr operand : steps.get(k).operands()) lastUses.put(operand, k);
        }
        int pieces = (count + MOST_STEPS - 1) / MOST_STEPS;
        int least = Math.max(MOST_STEPS / 3, count - (pieces - 1) * MOST_STEPS);
        int[] ending = new int[count];
        int live = 0;
        int best = MOST_STEPS;
        double fewest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < MOST_STEPS; k++) {
            Integer lastUse = lastUses.get(steps.get(k).result());
            if (lastUse != null && lastUse > k) {
                live++;
                ending[lastUse]++;
            }
            live -= ending[k];
            // Of cuts that are as good, the most even one.
            double passed = live + Math.abs(k + 1 - (double) count / pieces) / MOST_STEPS;
            if (k + 1 >= least && passed < fewest) {
                fewest = passed;
                best = k + 1;
            }
        }
        return best;
    }

    /** Additions into g[i] and g[i + 1] in one segment would reach an element in an order that depends on the lanes. */
    private static boolean collides(Step.Store store, List<Step> taken, Step.Loop loop) {
        Index index = loop.index();
        for (Step step : taken) {
            if (!(step instanceof Step.Store other)
                    || !other.address().array().equals(store.address().array())) continue;
            Affine own = store.address().affine();
            Affine others = other.address().affine();
            if (own == null || others == null) return true;
            Affine distance = own.plus(-1, others);
            int stride = store.address().stride(index);
            if (stride != other.address().stride(index)) return true;
            int withinWindows =
                    store.address().placeInWindow(stride) - other.address().placeInWindow(stride);
            double least = distance.least() - withinWindows;
            double greatest = distance.greatest() - withinWindows;
            double reach =
                    stride * Math.min(loop.within() != null ? Strip.SIZE : SIZE, index.fixed() ? index.trips() : SIZE);
            if (!(least >= reach || greatest <= -reach || (least == 0 && greatest == 0))) return true;
        }
        return false;
    }
}
