package dev.nadir.solver.starts;

import dev.nadir.objective.Sketch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Of the points that give one and the same curve, finds the one that a person would write: phases within ±π, and widths,
 * rates and amplitudes positive. It knows no symmetry beforehand, but tries changes and keeps those that leave the fit as it is.
 */
final class PlainForm {
    /** The most shaping parameters for which all choices of sign are tried. With more, only those within each component are. */
    private static final int ALL_SIGNS = 6;

    private final Separable fit;
    private final Sketch sketch;
    private final double tolerance;
    private Guess plainest;

    private PlainForm(Separable fit, Guess guess, double exact) {
        this.fit = fit;
        sketch = fit.sample.sketch();
        tolerance = guess.value() * (1 + 1e-8) + exact;
        plainest = guess;
    }

    /** A sum of squares up to {@code exact} is mere rounding. */
    static Guess of(Separable fit, Guess guess, double exact) {
        PlainForm form = new PlainForm(fit, guess, exact);
        List<BitSet> groups = new ArrayList<>(form.sketch.components());
        groups.add(fit.open());
        form.offer(guess.x().clone());
        for (int pass = 0; pass < 2; pass++) {
            for (BitSet group : groups)
                form.trySigns(group.stream().filter(fit.open()::get).toArray());
        }
        return form.plainest;
    }

    private void trySigns(int[] group) {
        for (int choice = 0; group.length <= ALL_SIGNS && choice < 1 << group.length; choice++) {
            double[] x = plainest.x().clone();
            for (int k = 0; k < group.length; k++) x[group[k]] *= (choice >> k & 1) == 1 ? -1 : 1;
            if (choice > 0) offer(x.clone());
            // Half a period turns an amplitude over.
            for (int j : group) {
                double[] shifted = x.clone();
                shifted[j] += sketch.period(j, x) / 2;
                if (Double.isFinite(shifted[j])) offer(shifted);
            }
        }
    }

    private void offer(double[] x) {
        double[] wrapped = x.clone();
        fit.open().stream().forEach(j -> {
            double period = sketch.period(j, x);
            if (period > 0) wrapped[j] -= period * Math.rint(x[j] / period);
            if (wrapped[j] < fit.feasible.lower(j)) wrapped[j] += period;
            if (!fit.feasible.allows(j, wrapped[j])) wrapped[j] = x[j];
        });
        for (double[] point : List.of(wrapped, x)) {
            fit.feasible.project(point);
            Guess guess = fit.solved(point);
            if (guess.value() <= tolerance && oddness(guess.x()) < oddness(plainest.x())) plainest = guess;
            if (guess.value() <= tolerance) return;
        }
    }

    /** Counts what a reader would stumble on: most a phase out of range, then a negative shape, then a negative amplitude. */
    private double oddness(double[] x) {
        double oddness = 0;
        BitSet linear = sketch.linear();
        for (int j = 0; j < x.length; j++) {
            double period = linear.get(j) ? Double.NaN : sketch.period(j, x);
            if (period > 0) oddness += Math.abs(x[j]) > period / 2 ? 100 : 0;
            else if (x[j] < 0) oddness += linear.get(j) ? 1 : 10;
        }
        return oddness;
    }
}
