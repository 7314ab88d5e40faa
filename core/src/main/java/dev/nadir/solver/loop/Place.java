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
}
