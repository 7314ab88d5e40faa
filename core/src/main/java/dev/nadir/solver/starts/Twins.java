package dev.nadir.solver.starts;

import dev.nadir.objective.Sketch;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Tells whether two points with one and the same curve are different answers, as they are where absorption and elimination
 * swap and the volume changes. They are not where like terms change places, a sign turns over, or a wave is an alias.
 */
final class Twins {
    /** Parameters within this share of each other are the same. */
    private static final double ALIKE = 0.05;

    private Twins() {}

    /** Returns a twin of the best fit, where one of those that tied with it is one. */
    static Optional<Guess> among(Separable fit, Guess best, List<Guess> ties, double exact) {
        return ties.stream()
                .map(tie -> PlainForm.of(fit, fit.polished(tie, 20, 1e-13), exact))
                .filter(tie -> tie.value() <= best.value() * (1 + 1e-6) + exact
                        && differ(fit.sample.sketch(), best.x(), tie.x()))
                .findFirst();
    }

    static boolean differ(Sketch sketch, double[] x, double[] y) {
        if (!alike(sketch.turning(x), sketch.turning(y))) return false;
        BitSet linear = sketch.linear();
        int[] compared = IntStream.range(0, x.length)
                .filter(j -> linear.get(j) || !(sketch.period(j, x) > 0))
                .toArray();
        if (Arrays.stream(compared).allMatch(j -> linear.get(j) || alike(x[j], y[j]))) return false;
        // A share p of one term is the share 1 − p of the other.
        return Arrays.stream(compared)
                .anyMatch(j -> Arrays.stream(compared).noneMatch(k -> alike(y[j], x[k])) && !alike(y[j], 1 - x[j]));
    }

    private static boolean alike(double a, double b) {
        return Math.abs(Math.abs(a) - Math.abs(b)) <= ALIKE * Math.abs(a);
    }
}
