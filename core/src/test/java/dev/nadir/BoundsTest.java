package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bounds are never crossed and are met exactly, by every method that takes them. */
class BoundsTest {
    private static final List<String> METHODS =
            List.of("auto", "lm", "newton", "trustRegion", "lbfgs", "gradientDescent");

    /** The optimality conditions of a convex problem, checked on the gradient alone. */
    @Property(tries = 60, seed = "6")
    void boundedLeastSquaresEndsOnItsOptimalityConditions(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 2 + random.nextInt(12);
        double[][] a = Stream.generate(() -> random.doubles(n, -1, 1).toArray())
                .limit(2L * n)
                .toArray(double[][]::new);
        Formula f = Nadir.reader()
                .with("A", a)
                .with("b", random.doubles(2L * n, -3, 3).toArray())
                .parse("var x[size(A, 2)] = 2 in [-0.3, 0.4] minimize sumsq(A @ sinh(x) - b)");
        for (String method : METHODS) {
            Result result = Nadir.minimize(f).method(Methods.parse(method)).solve();
            assertTrue(result.converged(), result::toString);
            double[] x = result.x();
            double[] g = f.gradientAt(Map.of("x", x));
            for (int j = 0; j < n; j++) {
                assertTrue(
                        x[j] == -0.3
                                ? g[j] >= 0
                                : x[j] == 0.4 ? g[j] <= 0 : x[j] > -0.3 && x[j] < 0.4 && Math.abs(g[j]) < 1e-8,
                        result::toString);
                assertEquals(x[j] == 0.4, result.atUpperBound().contains("x[" + (j + 1) + "]"));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "newton", "trustRegion", "lbfgs", "gradientDescent"})
    void noPointOutsideIsEvaluated(String method) {
        Objective guarded = (x, g) -> {
            assertTrue(x[0] >= -2 && x[0] <= 0.5 && x[1] >= 0, () -> Arrays.toString(x));
            double floor = x[1] - x[0] * x[0];
            g[0] = 2 * (x[0] - 1) - 40 * x[0] * floor;
            g[1] = 20 * floor;
            return 10 * floor * floor + (1 - x[0]) * (1 - x[0]);
        };
        Result result = Nadir.minimize(guarded, -5, 1)
                .bounds("x", new double[] {-2, 0}, new double[] {0.5, Double.POSITIVE_INFINITY})
                .method(Methods.parse(method))
                .solve();
        assertTrue(result.converged(), result::toString);
        assertEquals(0.5, result.get("x[1]"));
        assertEquals(0.25, result.get("x[2]"), 1e-10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x = 1 in [0, inf] minimize x | 0
            var x = 1 in [0, inf], y minimize sqrt(x) + (y - 1)^2 | 0
            var x = 0.3 in [0.1, 0.7] maximize exp(x) | 0.7
            var x = 0, y = 2 in [2, 2] minimize (x - y)^2 + y^2 | 2
            var x[3000] = 1 in [0, inf] minimize sum(i = 1..3000, (x[i] + sin(i))^2 + (x[i] - x[mod(i, 3000) + 1])^2/10) | 0
            var x[2000] in [-0.1, inf] minimize sum(i = 1..2000, (x[i] - if(i > 1, x[i-1], -0.1))^2 + x[i]/1e6) | -0.1
            """)
    void aBoundThatHoldsIsMetExactly(String text, double first) {
        for (String method : List.of("auto", "newton", "trustRegion", "lbfgs")) {
            Result result =
                    Nadir.model(text).solver().method(Methods.parse(method)).solve();
            assertTrue(result.converged(), result::toString);
            assertEquals(first, result.x()[0], first == 2 ? 1e-14 : 0, result::toString);
        }
    }
}
