package dev.nadir.solver.stopping;

import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;
import java.util.Arrays;

/** A length for each unknown, against which its moves are measured even where it is near 0. */
final class Sizes {
    /** An unknown counts as no smaller than this share of the largest that it has been. */
    private static final double OF_PEAK = 1e-4;

    /**
     * An element counts as no smaller than this share of its array's largest. Without a Hessian to say how well each is
     * determined, the share is greater.
     */
    private static final double OF_ARRAY = 1e-6;

    private static final double OF_LARGE_ARRAY = 1e-3;

    private final Run run;
    private final double[] peak;
    private double peakNorm;

    Sizes(Run run) {
        this.run = run;
        peak = new double[run.n];
    }

    /** Takes in the current iterate; of a large problem, only steps 0, 1, 2, 4 and so on. */
    void update() {
        // What a failed attempt ran off to is no measure for the next.
        if (run.n <= LocalModel.LARGEST && Arrays.equals(run.here.x, run.start)) Arrays.fill(peak, 0);
        if (run.n <= LocalModel.LARGEST || Integer.bitCount(run.iteration()) <= 1) {
            for (int j = 0; j < run.n; j++) peak[j] = Math.max(peak[j], Math.abs(run.here.x[j]));
        }
        peakNorm = Math.max(peakNorm, run.size);
    }

    /** Returns the largest that an unknown has been. */
    double peak(int j) {
        return peak[j];
    }

    double peakNorm() {
        return peakNorm;
    }

    /** Returns the least size that each unknown has as an element of its array. */
    double[] floors() {
        double[] floors = new double[run.n];
        int from = 0;
        for (int end : run.f.variables.ends()) {
            double largest = 0;
            for (int j = from; j < end; j++) largest = Math.max(largest, Math.abs(run.here.x[j]));
            Arrays.fill(floors, from, end, (run.n > LocalModel.LARGEST ? OF_LARGE_ARRAY : OF_ARRAY) * largest);
            from = end;
        }
        return floors;
    }

    /** Returns the lengths. An unknown that has only ever been 0 has nothing to go by, and gets 1. */
    double[] lengths() {
        double[] lengths = floors();
        for (int j = 0; j < run.n; j++) {
            lengths[j] = Math.max(Math.max(lengths[j], OF_PEAK * peak[j]), Math.abs(run.here.x[j]));
            if (lengths[j] == 0) lengths[j] = 1;
        }
        return lengths;
    }
}
