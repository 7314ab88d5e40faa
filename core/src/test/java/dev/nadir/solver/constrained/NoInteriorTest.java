package dev.nadir.solver.constrained;

import static dev.nadir.solver.constrained.ConstrainedVerdictsTest.solve;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Nadir;
import dev.nadir.Result;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs in which some bounds or limits can never be slack. */
class NoInteriorTest {
    private static void assertSolved(Result result, double value, int mostSteps) {
        assertTrue(result.converged(), result.message());
        assertEquals(value, result.value(), 1e-10 * (1 + Math.abs(value)));
        assertTrue(result.iterations() <= mostSteps, result.message());
        assertTrue(result.constraints().stream().allMatch(row -> row.violation() == 0));
    }

    /**
     * A point and multipliers are drawn first, and the program is made to suit them. Many rows are tight, half of those have the
     * multiplier 0, each equation is two inequalities, and each free unknown a difference of two.
     */
    @ParameterizedTest
    @CsvSource({"1, 30, 0", "2, 90, 0", "3, 200, 0", "4, 30, 1", "5, 90, 1", "6, 200, 1"})
    void aDegenerateProgramReachesItsKnownOptimum(long seed, int n, double curvature) {
        Random random = new Random(seed);
        double[] x = random.doubles(n).map(u -> u < 0.5 ? 0 : Math.floor(6 * u)).toArray();
        double[] costs =
                Arrays.stream(x).map(u -> u == 0 ? random.nextInt(3) : 0).toArray();
        double[][] a = new double[2 * n][n];
        double[] b = new double[2 * n];
        for (int i = 0; i < a.length; i++) {
            boolean mirrored = i % 4 == 1;
            for (int count = 0; count < 5; count++)
                a[i][random.nextInt(n)] = random.nextInt(1, 4) * (random.nextBoolean() ? 1 : -1);
            int multiplier = i % 4 == 3 ? 0 : random.nextInt(2);
            for (int j = 0; j < n; j++) {
                a[i][j] = mirrored ? -a[i - 1][j] : a[i][j];
                b[i] += a[i][j] * x[j];
                costs[j] -= multiplier * a[i][j];
            }
            if (i % 4 == 3) b[i]++;
        }
        Result result = Nadir.reader()
                .with("A", a)
                .with("b", b)
                .with("c", costs)
                .with("best", x)
                .with("q", curvature)
                .model(
                        "var p[size(c)] in [0, inf], m[size(c)] in [0, inf] let x = p - m minimize c @ x + q*sumsq(x - best) subject to A @ x <= b, x >= 0")
                .solver()
                .solve();
        assertSolved(
                result, IntStream.range(0, n).mapToDouble(j -> costs[j] * x[j]).sum(), 40);
        assertTrue(
                Arrays.stream(result.constraints().get(0).multipliers()).allMatch(price -> price <= 0 && price > -1e3));
    }

    /** The values lie on a convex function already, so the fit goes through them. */
    @Test
    void aConvexFitWithManyMoreRowsThanUnknowns() {
        Result result = solve("""
                param n = 40, t[i = 1..n] = sin(i*i), y = abs(t) + t^2
                var h[n], g[n]
                minimize sumsq(h - y) subject to above[i = 1..n, j = 1..n]: h[j] >= h[i] + g[i]*(t[j] - t[i])
                """);
        assertSolved(result, 0, 40);
        assertEquals("interiorPoint", result.method());
    }

    /** The first row and column of a table with these margins must be empty, and the rest is then uniform. */
    @Test
    void anEntropyWhoseMarginsForceZeros() {
        Result result = solve("""
                var P[4, 4] in [0, 1]
                maximize -sum(P*log(P))
                subject to sum(P) == 1, sum(P[2..4, :]) == 1, sum(P[:, 2..4]) >= 1
                """);
        assertSolved(result, Math.log(9), 40);
        assertEquals(0, result.get("P[1, 2]"), 1e-90);
        assertEquals(1.0 / 9, result.get("P[3, 2]"), 1e-15);
    }

    @Test
    void anEntropyWithARowOfZerosAlone() {
        Result result = solve("""
                var P[3, 3] in [0, inf]
                minimize sum(P*log(P))
                subject to sum(P[1, :]) == 0, sum(P[2, :]) == 0.5, sum(P[3, :]) == 0.5, sum(P[:, 1]) == 0
                """);
        assertSolved(result, -Math.log(4), 40);
        assertEquals(0.25, result.get("P[3, 2]"), 1e-15);
    }

    /** 0.1 + 0.2 is not 0.3 in doubles. */
    @Test
    void aRowOfFixedUnknownsMayMissByRounding() {
        String model =
                "var a in [0.1, 0.1], b in [0.2, 0.2], c in [0.3, 0.3], x[2] minimize sum(exp(x)) subject to a + b <= c, x[1]^3 + x[2]^3 >= 2, x[1] == x[2]";
        assertSolved(solve(model), 2 * Math.E, 200);
    }
}
