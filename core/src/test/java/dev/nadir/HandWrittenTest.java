package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A caller's own function: its gradient is checked, and every call of it is counted. */
class HandWrittenTest {
    private static double bowl(double[] x) {
        return IntStream.range(0, x.length)
                .mapToDouble(j -> (j + 1) * Math.cosh(x[j] - 1))
                .sum();
    }

    private static Objective withGradient(int wrong, double factor) {
        return (x, g) -> {
            Arrays.setAll(g, j -> (j == wrong ? factor : 1) * (j + 1) * Math.sinh(x[j] - 1));
            return bowl(x);
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "bfgs", "lbfgs", "cg"})
    void aForgottenGradientDoesNotConverge(String method) {
        Solver solver = Nadir.minimize((x, g) -> bowl(x), 0, 3).method(Methods.parse(method));
        for (Result result : List.of(solver.solve(), solver.gtol(1e-6).solve())) {
            assertEquals(Status.STALLED, result.status());
            assertTrue(result.message().contains("gradient is wrong"), result.message());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1})
    void theWrongElementIsNamed(double factor) {
        Result result = Nadir.minimize(withGradient(5, factor), new double[9]).solve();
        assertFalse(result.converged());
        assertTrue(result.message().contains("gradient[5]"), result.message());
    }

    @Test
    void aGradientThatIsOffByAFactorGetsAWarningAndARightOneNone() {
        Result doubled = Nadir.minimize(withGradient(0, 2), 0.0).solve();
        assertEquals(1, doubled.x()[0], 1e-7);
        assertTrue(doubled.warnings().toString().contains("gradient[0] is -2.3504"), doubled.warnings()::toString);
        Result right = Nadir.minimize(withGradient(0, 1), new double[9])
                .bounds("x[2]", -1, 0)
                .solve();
        assertTrue(right.converged() && right.warnings().isEmpty(), right::toString);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 60, 700, 100_000})
    void everyCallIsCountedAndLimited(int most) {
        AtomicLong calls = new AtomicLong();
        Objective exact = (x, g) -> withGradient(0, 1).evaluate(x, g) + 0 * calls.incrementAndGet();
        Objective plain = Objective.withoutGradient(x -> bowl(x) + 0 * calls.incrementAndGet());
        for (Objective objective : List.of(exact, plain)) {
            calls.set(0);
            Result result = Nadir.minimize(objective, new double[objective == exact ? 200 : 8])
                    .maxEvals(most)
                    .solve();
            assertEquals(calls.get(), result.evaluations().f());
            assertTrue(calls.get() <= most);
            assertEquals(most > 1000, result.converged(), result::toString);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e6})
    void aFunctionWithNoGradientIsSolvedInAnyUnits(double unit) {
        Objective valley = Objective.withoutGradient(x ->
                100 * Math.pow(x[1] / unit - Math.pow(x[0] / unit, 2), 2) + Math.pow(1 - x[0] / unit, 2));
        Result result = Nadir.minimize(valley, -1.2 * unit, unit).solve();
        assertTrue(result.converged(), result::toString);
        assertArrayEquals(new double[] {unit, unit}, result.x(), 1e-7 * unit);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-5})
    void aSmallTermThatTheGradientOmitsIsCaught(double weight) {
        Objective omits = (x, g) -> {
            g[0] = 2 * (x[0] - 3);
            return Math.pow(x[0] - 3, 2) + weight * x[0] * x[0];
        };
        assertTrue(Nadir.minimize(omits, 1.0).solve().message().contains("gradient is wrong"));
    }
}
