package dev.nadir.compiler.code;

import dev.nadir.compiler.loops.Step;
import dev.nadir.compiler.loops.Strip;
import java.util.List;

/**
 * Where a generated loop checks for cancellation. A long loop runs in strips with a check between them, which leaves
 * the loop over one strip as the JIT likes it and changes no bit. A short loop has no check at all.
 *
 * @param strip the trips in a strip, or 0 where the loop runs whole
 * @param steps a bound on the arithmetic steps between two checks, or in the whole loop
 */
record Pace(int strip, double steps) {
    static final Pace UNCHECKED = new Pace(0, 0);

    private static final double LONGEST_STRIP = 2_000_000;

    /**
     * A range that is read from data is usually short but may be of any length. Its strips are kept small, so that the
     * loop around it need not check on every trip.
     */
    private static final double SHORT = 1024;

    /** Takes the number of trips of which a strip must be a multiple. */
    static Pace of(Step.Loop loop, int multiple) {
        double body = Math.max(1, steps(loop.body()));
        if (loop.by() != null) return new Pace(0, loop.trips() * body);
        if (loop.within() != null) return new Pace(0, Strip.SIZE * body);
        boolean fixed = loop.index().fixed();
        if (fixed && loop.index().trips() * body <= LONGEST_STRIP)
            return new Pace(0, loop.index().trips() * body);
        int strip = multiple * (int) Math.max(1, (fixed ? LONGEST_STRIP : SHORT) / body / multiple);
        return new Pace(strip, strip * body);
    }

    private static double steps(List<Step> body) {
        double steps = 0;
        for (Step step : body) steps += step instanceof Step.Loop loop ? of(loop, 1).steps : Step.work(List.of(step));
        return steps;
    }

    /** Says whether many such loops in a row could add up to a long time, so that a check follows each. */
    boolean checksAfter() {
        return steps > SHORT;
    }
}
