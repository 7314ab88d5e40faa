package dev.nadir.compiler.code;

import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.loops.Planner;
import dev.nadir.compiler.loops.Step;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Estimates the time of a loop as it would be generated, in scalar arithmetic steps. It is the same on any processor. */
final class Cost {
    /** Eight lanes, but fewer pipes and longer loads. */
    private static final double IN_LANES = 0.25;

    /** Entering a plain loop, calling one segment of a blocked one, and opening and closing partial results. */
    private static final double LOOP = 20;

    private static final double SEGMENT = 80;
    private static final double FOLD = 30;

    /** A step of a scalar segment takes its operands from buffers. */
    private static final double BUFFERED = 2;

    /** Before its first trip, a kernel checks bounds or fills a register for most of its steps. */
    private static final double SETTING_UP = 4;

    /** What a store, which usually spans two cache lines, and a choice take in lanes beyond one step. */
    private static final double STORE = 2;

    private static final double CHOICE = 1;

    private Cost() {}

    static double of(Step.Loop loop) {
        List<Segment> segments = Blocks.of(loop, Planner.WIDE);
        double trips = loop.trips();
        if (segments.isEmpty()) {
            double body = 0;
            for (Step step : loop.body())
                body += step instanceof Step.Loop inner ? of(inner) : Step.work(List.of(step));
            return LOOP + trips * body;
        }
        double cost = LOOP + FOLD * loop.folds().size();
        double left = trips % Blocks.LANES;
        for (Segment segment : segments) {
            double work = Step.work(segment.steps());
            Step.Loop row = segment.row();
            if (row != null) {
                cost += SEGMENT * Math.ceil(trips / Blocks.SIZE)
                        + trips * work * IN_LANES * (row.trips() + Blocks.LANES);
                continue;
            }
            cost += (SEGMENT + SETTING_UP * segment.steps().size()) * Math.ceil(trips / Blocks.SIZE)
                    + (segment.lanes()
                            ? inLanes(segment) * IN_LANES * (trips - left) + work * left
                            : trips * (work + BUFFERED * segment.steps().size()));
        }
        return cost;
    }

    private static double inLanes(Segment segment) {
        double work = Step.work(segment.steps());
        Set<Expr> folded = new HashSet<>();
        for (Step step : segment.steps()) {
            if (step instanceof Step.Fold fold) folded.add(fold.term());
        }
        for (Step step : segment.steps()) {
            if (step instanceof Step.Store) work += STORE;
            if (!(step instanceof Step.Compute compute)) continue;
            boolean product = compute.call().is(Fn.MULTIPLY) || compute.call().is(Fn.WEIGHTED);
            if (product && folded.contains(compute.call())) work--;
            else if (compute.call().is(Fn.IF) || compute.call().is(Fn.WEIGHTED)) work += CHOICE;
        }
        return work;
    }
}
