package dev.nadir.solver.constrained;

import static dev.nadir.solver.constrained.ConstrainedVerdictsTest.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Result;
import dev.nadir.Status;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lengths that enter convexly, with the answer at a tip or off it. */
class ConesTest {
    private static Result solved(String model) {
        Result result = solve(model);
        assertTrue(result.converged() && result.iterations() <= 80, result.message());
        return result;
    }

    /** With no matrix, the group lasso shrinks each group's length by the penalty, and no further than 0. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "norm(B[g, :])",
                "hypot(B[g, 1], B[g, 2], B[g, 3])",
                "sqrt(sumsq(B[g, :]))",
                "norm(j = 1..3, B[g, j])"
            })
    void groupsShrinkToExactZeros(String length) {
        Result result = solved(
                "param Y[g = 1..30, j = 1..3] = g/10*sin(g*j) var B[30, 3] = 1 minimize 0.5*sumsq(B - Y) + 1.5*sum(g = 1..30, "
                        + length + ")");
        for (int g = 1; g <= 30; g++) {
            double[] y = {g / 10.0 * Math.sin(g), g / 10.0 * Math.sin(2 * g), g / 10.0 * Math.sin(3 * g)};
            double kept = Math.max(0, 1 - 1.5 / Math.hypot(y[0], Math.hypot(y[1], y[2])));
            assertArrayEquals(
                    Arrays.stream(y).map(u -> kept * u).toArray(),
                    result.getMatrix("B")[g - 1],
                    kept == 0 ? 1e-30 : 1e-13);
        }
    }

    /** The cart is pushed at the first step and stopped at the last, each time by a nineteenth of the way. */
    @Test
    void leastFuelCoasts() {
        Result result = solved("""
                param n = 20
                var u[n, 2]
                minimize sum(k = 1..n, norm(u[k, :]))
                subject to stop[j = 1..2]: sum(u[:, j]) == 0, way[j = 1..2]: sum(k = 1..n, (n - k)*u[k, j]) == 20 + 10j
                """);
        assertEquals(100.0 / 19, result.value(), 1e-13);
        assertArrayEquals(new double[2], result.getMatrix("u")[7], 1e-15);
        assertArrayEquals(
                new double[] {1.2 / 19, 1.6 / 19}, result.constraint("way").multipliers(), 1e-13);
    }

    /** The slope of the squares at 0 is 2·weight·√3, so the apex holds below a weight of 0.289. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.28, 0.3, 5})
    void aConeHoldsAtItsApexOnlyWhileItCan(double weight) {
        Result result =
                solved("var x[3] = 1, t = 5 minimize t + " + weight + "*sumsq(x - 1) subject to cone: norm(x) <= t");
        double each = Math.max(0, 1 - 1 / (2 * weight * Math.sqrt(3)));
        assertArrayEquals(new double[] {each, each, each, Math.sqrt(3) * each}, result.x(), 1e-13);
        assertEquals(-1, result.constraint("cone").multiplier(), 1e-12);
        assertTrue(result.message().contains("global minimum"), result.message());
    }

    @Test
    void groupsOfUnequalSizes() {
        Result result = solved(
                "var x[6] = 1 minimize sumsq(x - [0.1, 0.1, 0.1, 3, 0, 4]) + 2*sum(g = 1..3, norm(j = g*(g - 1)/2 + 1..g*(g + 1)/2, x[j]))");
        assertArrayEquals(new double[] {0, 0, 0, 2.4, 0, 3.2}, result.x(), 1e-13);
    }

    @Test
    void conesCanConflictOrLeaveNoFloor() {
        assertEquals(
                Status.INFEASIBLE,
                solve("var x[2], t minimize t subject to norm(x) <= t, norm(x - 3) <= 1 - t")
                        .status());
        assertEquals(
                Status.UNBOUNDED,
                solve("var x[2], t minimize t - 2x[1] subject to norm(x) <= t").status());
    }
}
