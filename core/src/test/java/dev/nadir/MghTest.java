package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code auto} on the problems of Moré, Garbow and Hillstrom: as published, in other units, and from far away. */
class MghTest {
    @ParameterizedTest
    @MethodSource("dev.nadir.Mgh#all")
    void reachesThePublishedMinimumInAnyUnits(Mgh problem) {
        Model model = problem.model();
        Result plain = model.solver().solve();
        assertTrue(plain.converged(), plain::toString);
        assertTrue(plain.value() >= problem.lowest() && plain.value() <= problem.highest(), plain::toString);
        double[][] changes = {{1e12, 0, 1e6}, {1e-12, 0, 1e-6}, {1e12, 0, 1e-6, 1e6}, {1e-12, 1e9, 1e6, 1, 1e-6}};
        for (double[] change : changes) {
            double[] units = Arrays.copyOfRange(change, 2, change.length);
            Result scaled =
                    Mgh.rescaled(model, change[0], change[1], units).solver().solve();
            assertTrue(scaled.converged(), scaled::toString);
            double[] x = scaled.x();
            Arrays.setAll(x, j -> x[j] * units[j % units.length]);
            assertTrue(model.formula().evaluate(Mgh.named(model, x)) <= problem.highest(), scaled::toString);
            // Rounding may choose among the points of a whole curve of minima, and between terms that can swap places.
            if (plain.point() != Point.DEGENERATE)
                assertArrayEquals(
                        Arrays.stream(plain.x()).sorted().toArray(),
                        Arrays.stream(x).sorted().toArray(),
                        1e-8 * Arrays.stream(x).map(Math::abs).max().orElseThrow(),
                        scaled::toString);
        }
    }

    @ParameterizedTest
    @MethodSource("dev.nadir.Mgh#all")
    void fromFarAwayWhatConvergesIsALocalMinimum(Mgh problem) {
        Model model = problem.model();
        double[] start = Mgh.start(model);
        boolean zero = Arrays.stream(start).allMatch(x -> x == 0);
        for (int factor : new int[] {10, 100}) {
            Result result = model.solver()
                    .from(Mgh.named(
                            model,
                            Arrays.stream(start)
                                    .map(x -> factor * (zero ? 1 : x))
                                    .toArray()))
                    .solve();
            if (!result.converged()) continue;
            assertTrue(result.point() == Point.MINIMUM || result.point() == Point.DEGENERATE, result::toString);
            assertTrue(Arrays.stream(result.x()).allMatch(x -> Math.abs(x) < 1e8), result::toString);
            assertNothingLowerNearby(model, result);
        }
    }

    /** Uses values alone, so it shares nothing with the stopping test. */
    private static void assertNothingLowerNearby(Model model, Result result) {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            double radius = Math.pow(10, -2 - trial % 5);
            double[] near = Arrays.stream(result.x())
                    .map(x -> x + radius * (Math.abs(x) + 1e-3) * random.nextGaussian() * random.nextInt(2))
                    .toArray();
            assertFalse(
                    model.formula().evaluate(Mgh.named(model, near)) < result.value() * (1 - 1e-10) - 1e-24,
                    result::toString);
        }
    }
}
