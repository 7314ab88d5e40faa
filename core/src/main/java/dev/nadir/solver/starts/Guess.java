package dev.nadir.solver.starts;

import java.util.Comparator;

/** A point with its sum of squares on a sample. */
@SuppressWarnings("ArrayRecordComponent")
record Guess(double[] x, double value) {
    static final Comparator<Guess> BY_VALUE = Comparator.comparingDouble(Guess::value);
}
