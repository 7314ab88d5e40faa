package dev.nadir.solver.constrained;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.ConstraintResult;
import dev.nadir.Nadir;
import dev.nadir.Point;
import dev.nadir.Result;
import dev.nadir.Status;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Problems on which a method for constraints is apt to fail or to claim too much. Their answers are worked out by hand. */
class ConstrainedVerdictsTest {
    static Result solve(String model) {
        return Nadir.model(model).solver().solve();
    }

    private static void assertReaches(String model, String value, double tolerance) {
        Result result = solve(model);
        double expected = Nadir.parse(value).evaluate(Map.of());
        assertTrue(result.converged(), result.message());
        assertEquals(expected, result.value(), tolerance * (expected == 0 ? 1 : Math.abs(expected)));
        for (ConstraintResult row : result.constraints()) assertEquals(0, row.violation(), row::toString);
        Result restated = solve(model.replace("var ", "var further, ")
                        .replace("minimize ", "minimize (further - 1)^2 + ")
                        .replace("maximize ", "maximize -(further - 1)^2 + ")
                + ", atan(further) <= 2");
        assertTrue(restated.converged(), restated.message());
        assertEquals(expected, restated.value(), tolerance * (expected == 0 ? 1 : Math.abs(expected)));
        assertEquals(1, restated.get("further"), 1e-7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x, y, z minimize x^2 + y^2 + z^2 subject to x + y == 2, y + z == 2, x - z == 0, 3*x + 3*y == 6 | 8/3
            var x = 3, y = -1 minimize x + y subject to x^2 + y^2 == 2, x*y == 1, x == y, exp(x - 1) == y | 2
            var x, y minimize (x - 2)^2 + y^2 subject to x + y <= 1, x + y >= 1 | 0.5
            var x = 1, y = 1 minimize (x - 1)^2 + (y - 1)^2 subject to x >= 0, y >= 0, x*y <= 0 | 1
            var x = 1, y = 1 minimize x + y subject to x >= 0, y >= 0, x*y == 0 | 0
            var x, y minimize -3*x - 2*y subject to y - 3*x <= 1, y <= 1, y - x == 1 | -2
            var x, y minimize x + y subject to x == 1, y == 2, x + y <= 3 | 3
            var x[3000] minimize sum(i = 1..3000, (x[i] - i)^2) subject to sum(x) == 0 | 3000*1500.5^2
            """)
    void dependentAndDenseRows(String model, String value) {
        assertReaches(model, value, 1e-13);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x = 3 minimize x subject to (x - 1)^2 <= 0 | 1
            var x = 0.3, y = 0.7 minimize y + 1 subject to (x - 1)^2 + y^2 <= 1, (x + 1)^2 + y^2 <= 1 | 1
            var x = 1, y = 1 minimize x + 1 subject to y^2 == x^3 | 1
            var x, y, t = 1 minimize 1 + t + x/2 subject to sumsq([x, y]) <= t^2, t >= 0 | 1
            """)
    void minimaThatHaveNoMultipliers(String model, String value) {
        assertReaches(model, value, 1e-7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x, y minimize x + y subject to x^2 + y^2 == 1 | -sqrt(2)
            var x, y maximize x*y subject to x^2 + y^2 <= 1 | 0.5
            var x, y, z maximize x*y*z subject to x^2 + y^2 + z^2 <= 3 | 1
            var x, y, z maximize x*y*z subject to x + y + z <= 3, x >= 0, y >= 0, z >= 0 | 1
            var x, y = 1 minimize y subject to x^2 + y^2 == 1 | -1
            var x = 1, y minimize x^3 + y^2 subject to x + y >= -2, x >= -1 | -1
            var x = 0.1, y minimize x^2 + y^2 subject to abs(x) + abs(y) >= 1 | 0.5
            """)
    void saddlesAndLevelStartsAreLeft(String model, String value) {
        assertReaches(model, value, 1e-13);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x, y maximize log(x) + 2*log(y) subject to x + y <= 3 | 2*log(2)
            var x = 1, y = 1 minimize sqrt(x) + (y - 2)^2 subject to x >= 0, x + y >= 1 | 0
            var p[40] in [0, 1] minimize sum(i = 1..40, p[i]*(log(p[i]) + 2*i)) subject to sum(p) == 1 | log(exp(2) - 1)
            var x, y minimize (x - 1e9)^2 + (y - 3e9)^2 subject to x + y <= 2e9 | 2e18
            var x, y minimize (x - 1e-9)^2 + (y - 3e-9)^2 subject to x + y <= 2e-9 | 2e-18
            var x = 1e8, y = -1e8 minimize (x - 2)^2 + (y - 2)^2 subject to x^2 + y^2 <= 2 | 2
            var x = 200, y = -100 minimize exp(x) + exp(-y) subject to x >= y | 2
            var m = 1 in [0, inf] maximize m subject to sqrt(m/1e10) <= 3e7 | 9e24
            var n = 1 maximize n subject to log(n/1e16) <= 15 | 1e16*exp(15)
            var x, y maximize x + y subject to x^2 + y^2 <= 2e40 | 2e20
            var x in [0, 1e20], y minimize x + (y - 1)^2 subject to x + y >= 3, x - y <= 1e30 | 1.75
            """)
    void edgesOfTheDomainAndOddSizes(String model, String value) {
        assertReaches(model, value, 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            UNBOUNDED | var x, y minimize x subject to x + y == 1
            UNBOUNDED | var x, y maximize x subject to y >= x^2
            UNBOUNDED | var x = 1, y = 1 maximize log(x) subject to x <= y
            UNBOUNDED | var x = 1, y = 1 minimize log(x) subject to x + y == 2, x >= 0
            STALLED | var x = 1, y = 5, t minimize t + exp(-x) subject to t >= x - y, t >= y - x
            STALLED | var x = 1, y = 5, z minimize abs(x - 2*y) + 1/(1 + x^2) + abs(z)
            STALLED | var x = 900, y = 900, t minimize t + exp(-x) subject to t >= x - y, t >= y - x
            STALLED | var x, y minimize x^2 subject to y >= exp(x), y <= 0
            STALLED | var x = 2, y = 2 minimize y subject to x*y >= 1, x >= 0
            STALLED | var x = 1, y = 1 minimize 1/x subject to x == 2*y, y >= 1
            INFEASIBLE | var x, y, z, w minimize x - 3*w subject to x + y >= 2, y - z <= 0, x + z <= 1, y - w <= 4
            INFEASIBLE | var x, y, z minimize -z subject to x - y >= 2, x - y <= 1, z <= x
            INFEASIBLE | var x, y minimize x subject to x^2 + y^2 <= 1, x + y >= 1.41421357
            INFEASIBLE | var x = 1e8, y = -1e8 minimize x subject to x^2 + y^2 <= 2, x + y >= 2.001
            INFEASIBLE | var x, y minimize x subject to sin(x) + cos(y) >= 3
            INFEASIBLE | var x, y minimize < x; bfgs > subject to x + y == 1, x == y, x + 2*y == 4
            UNBOUNDED | var x, y minimize < x; lbfgs > subject to x + y == 1
            """)
    void problemsWithNoMinimum(Status status, String model) {
        Result result = solve(model);
        assertEquals(status, result.status(), result.message());
    }

    @Test
    void aConflictIsNamedWithoutItsBystanders() {
        String message = solve("""
                var x[5] in [0, 0.1], y
                minimize sumsq(x) + y^2
                subject to budget: sum(x) + y == 1, cap: y <= 0.2, loose: x[1] - x[2] <= 7
                """).message();
        assertTrue(message.contains("'budget', 'cap' and the bounds of x are in conflict"), message);
        assertFalse(message.contains("loose"), message);
    }

    @Test
    void aQuadraticFormIsConvexWhereItsMatrixSaysSo() {
        String model = "var w[2] in [0, 1] minimize w @ [[1, %1$d], [%1$d, 4]] @ w subject to sum(w) == 1";
        assertTrue(solve(model.formatted(2)).message().contains("global minimum"));
        assertTrue(solve(model.formatted(3)).message().contains("local minimum"));
    }

    @Test
    void aValleyOfMinimaIsDegenerate() {
        assertEquals(
                Point.DEGENERATE,
                solve("var x, y minimize x + y subject to x + y >= 1").point());
        assertEquals(
                Point.MINIMUM,
                solve("var x = 1, y minimize x^2 - y^2 subject to x + 3*y == 0").point());
    }
}
