package dev.nadir.solver.loop;

import java.util.List;

/** An iterate as the user sees it: with the constant of f and its sign, and in the problem's own unknowns. */
@SuppressWarnings("ArrayRecordComponent")
public record Place(
        int iteration,
        double[] x,
        double value,
        double gradientNorm,
        double step,
        String note,
        List<Double> trials,
        double violation) {
    /** Makes a place that violates nothing. */
    Place(int iteration, double[] x, double value, double gradientNorm, double step, String note, List<Double> trials) {
        this(iteration, x, value, gradientNorm, step, note, trials, 0);
    }

    /** Returns a place that shares no storage with the run. Without the point, x is empty. */
    public Place copy(boolean withPoint) {
        return new Place(
                iteration,
                withPoint ? x.clone() : new double[0],
                value,
                gradientNorm,
                step,
                note,
                List.copyOf(trials),
                violation);
    }

    /** Returns this point as the end of a solve that has taken this number of steps. */
    public Place after(int iterations) {
        return new Place(iterations, x, value, gradientNorm, step, note, trials, violation);
    }
}
