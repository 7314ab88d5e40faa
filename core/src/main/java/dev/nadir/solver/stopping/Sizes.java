package dev.nadir.solver.stopping;

import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;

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

    static final double OF_ARRAY_AT_KINK = 0.1;

    private final Run run;
    private final double[] peak;
    private double peakNorm;

    /** The iterates at the last two steps whose numbers are powers of 2, the later first. */
    private final Deque<double[]> earlier = new ArrayDeque<>();

    private int lastKept;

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
        if (Integer.bitCount(run.iteration()) != 1 || run.iteration() == lastKept) return;
        lastKept = run.iteration();
        double[] kept = earlier.size() == 2 ? earlier.removeLast() : new double[run.n];
        System.arraycopy(run.here.x, 0, kept, 0, run.n);
        earlier.addFirst(kept);
    }

    /** Returns the largest that an unknown has been. */
    double peak(int j) {
        return peak[j];
    }

    Collection<double[]> earlierPoints() {
        return earlier;
    }

    double peakNorm() {
        return peakNorm;
    }

    /** Returns the least size that each unknown has as an element of its array. */
    double[] floors() {
        return floors(run.n > LocalModel.LARGEST ? OF_LARGE_ARRAY : OF_ARRAY);
    }

    private double[] floors(double share) {
        double[] floors = new double[run.n];
        int from = 0;
        for (int end : run.f.variables.ends()) {
            double largest = 0;
            for (int j = from; j < end; j++) largest = Math.max(largest, Math.abs(run.here.x[j]));
            Arrays.fill(floors, from, end, share * largest);
            from = end;
        }
        return floors;
    }

    /** Returns the lengths. An unknown that has only ever been 0 has nothing to go by, and gets 1. */
    double[] lengths() {
        return lengthsAbove(floors());
    }

    double[] lengths(double shareOfArray) {
        return lengthsAbove(floors(shareOfArray));
    }

    private double[] lengthsAbove(double[] lengths) {
        for (int j = 0; j < run.n; j++) {
            lengths[j] = Math.max(Math.max(lengths[j], OF_PEAK * peak[j]), Math.abs(run.here.x[j]));
            if (lengths[j] == 0) lengths[j] = 1;
        }
        return lengths;
    }
}
