package dev.nadir.compiler.code;

import dev.nadir.compiler.loops.Planner;
import dev.nadir.compiler.loops.Step;
import java.util.List;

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

    private Cost() {}

    static double of(Step.Loop loop) {
        List<Blocks.Segment> segments = Blocks.of(loop, Planner.WIDE);
        double trips = loop.trips();
        if (segments.isEmpty()) {
            double body = 0;
            for (Step step : loop.body())
                body += step instanceof Step.Loop inner ? of(inner) : Step.work(List.of(step));
            return LOOP + trips * body;
        }
        double cost = LOOP + FOLD * loop.folds().size();
        double left = trips % Blocks.LANES;
        for (Blocks.Segment segment : segments) {
            double work = Step.work(segment.steps());
            cost += SEGMENT * Math.ceil(trips / Blocks.SIZE)
                    + (segment.lanes()
                            ? work * (IN_LANES * (trips - left) + left)
                            : trips * (work + BUFFERED * segment.steps().size()));
        }
        return cost;
    }
}
