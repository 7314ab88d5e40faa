package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each status where it is due, and {@code converged} nowhere else. */
class EndingsTest {
    private static final String ROSENBROCK = "var x = -1.2, y = 1 minimize 100*(y - x^2)^2 + (1 - x)^2";
    private static final List<String> METHODS = List.of("auto", "newton", "trustRegion", "bfgs", "lbfgs", "cg");

    private static Result solve(String text, String method) {
        return Nadir.model(text).solver().method(Methods.parse(method)).solve();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x, y minimize 1e15 + (x - 3)^2 + cosh(y + 1) | 3 | 1e-11
            var x = -1.2, y = 1 minimize 1e-30*(100*(y - x^2)^2 + (1 - x)^2) | 1 | 1e-9
            var x = -1.2, y = 1 minimize 1e30*(100*(y - x^2)^2 + (1 - x)^2) | 1 | 1e-9
            var x = -1.2e-9, y = 1e-9 minimize (1 - 1e9x)^2 + 100*(1e9y - (1e9x)^2)^2 | 1e-9 | 1e-18
            var x, y minimize exp(x) - 3x + (y - x)^2 | 1.0986122886681098 | 1e-11
            var x = 3, y = 2 minimize exp(x) - x + cosh(x - y) | 0 | 1e-14
            var x = 3, y = 2 minimize x^4 + y^2 | 0 | 0
            var x = 3 minimize (x - 1)^4 | 1 | 1e-9
            var x = 3 minimize x^2 - 2x + 1 | 1 | 1e-12
            var x = 1 minimize 50x - 5*log(x) | 0.1 | 1e-12
            var x = 1e6 minimize x - 1e-9*log(x) | 1e-9 | 1e-20
            var x = 1e-20 minimize (x - 5)^2 | 5 | 1e-11
            var x = 0.9 minimize x*log(x) + (1 - x)*log(1 - x) | 0.5 | 1e-12
            var x = 30 minimize exp(x) + exp(-x) - x | 0.48121182505960347 | 1e-12
            var x = 10 minimize sqrt(1 + (x - 2)^2) | 2 | 1e-11
            var x = 1, y = 2 maximize x*y*exp(-x - 2y) | 1 | 1e-11
            var x[i = 1..40] minimize sum(i = 1..40, 3x[i]^2 - if(i > 1, x[i-1], 1)*x[i]/100) | 0.0016666712963220168 | 1e-13
            var x[i = 1..2000] = sin(i) minimize sum(i = 1..2000, cosh(x[i] - 1) + (x[i] - x[mod(i, 2000) + 1])^2) | 1 | 1e-11
            var x[i = 1..2000] = sin(i) minimize sum(i = 1..2000, cosh(x[i]) + (x[i] - x[mod(i, 2000) + 1])^2) | 0 | 1e-14
            """)
    void convergesWhateverTheUnitsAndTheMethod(String text, double first, double tolerance) {
        for (String method : METHODS) {
            Result result = solve(text, method);
            assertTrue(result.converged(), result::toString);
            assertEquals(first, result.x()[0], tolerance, result::toString);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var x = 1 minimize exp(-x)",
                "var x = 1 minimize 1/x",
                "var x = 1 minimize -log(x)",
                "var x = 1 minimize log(x)",
                "var x = 1 minimize x",
                "var x = 1 minimize x^3",
                "var x = 1 minimize atan(x)",
                "var x = 1 minimize -sqrt(x)",
                "var x = 1 minimize tanh(x)",
                "var x = 60 minimize exp(-x^2)",
                "var x, y minimize (x - y)^2 - x",
                "var x = 1, y = 2 minimize (x*y - 1)^2 + x^2",
                "var x = 1, y = 1 minimize x^2 + 1/(1 + y^2)",
                "var w = 0.5 minimize sum(softplus(-w*[1, 2, 3]))",
                "var x = 2, y = 1 minimize (y - x^2)^2 + exp(-x)",
                "var x = -1, y = 1 minimize x^3 + y^2",
                "var x[500] minimize sum(softplus(x))"
            })
    void neverConvergesWhereThereIsNoMinimum(String text) {
        for (String method : METHODS) {
            Result result = solve(text, method);
            assertFalse(result.converged(), result::toString);
            assertTrue(Double.isFinite(result.value()), result::toString);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize x",
                "minimize x^2 - y^2",
                "minimize x*y",
                "minimize x^3",
                "maximize x^2",
                "var x = 1 minimize -log(x)",
                "var x = 1 minimize log(x)",
                "minimize -exp(x)",
                "minimize (x - y)^2 - x",
                "minimize x*y*z",
                "minimize -abs(x)",
                "minimize -x^4",
                "var x[1000] minimize sum(x)"
            })
    void autoCallsUnboundedWhatIs(String text) {
        Result result = solve(text, "auto");
        assertEquals(Status.UNBOUNDED, result.status(), result::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x = 1, y minimize x^2 + (y^2 - 1)^2 | 0
            minimize cos(x) + cos(y) | -2
            minimize (x*y - 1)^2 | 0
            minimize x^4 + y^4 - 4x*y | -2
            minimize x^4 + x^3 | -0.10546875
            minimize x^6 - x^4 | -0.14814814814814814
            minimize x^2 - abs(x) | -0.25
            minimize x^2 + (y^2 - 1)^2 with gtol = 1e-9 | 0
            var x in [0, 2] minimize -x^2 | -4
            var x[2000] minimize sumsq(x^2 - 1) | 0
            var U[200, 1], V[200, 1] param t[i = 1..200, j = 1..1] = i/200 minimize sumsq(U @ V' - t @ t') | 0
            """)
    void autoLeavesSaddlesAndMaxima(String text, double least) {
        Result result = solve(text, "auto");
        assertTrue(result.converged(), result::toString);
        assertEquals(least, result.value(), 1e-14, result::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x = 3.3, y minimize abs(x - 2) + (y - 1)^2 | 0
            var x = 3, y = -1 minimize abs(x - y) + (x + y - 2)^2/10 + abs(x - 1)/2 | 0
            var x = 3, y = 2 minimize max(x^2 + y^4, (2 - x)^2 + (2 - y)^2, 2*exp(y - x)) | 1.9522244938706588
            var x = -1.2, y = 1 minimize 8*abs(y - x^2) + (1 - x)^2 | 0
            var a, b param t = [0, 1, 2, 3, 4], y = [0, 1, 9, 3, 4] minimize norm1(a*t + b - y) | 7
            var a, b param t = [0, 1, 2], y = [0, 1, 4] minimize norminf(a*t + b - y) | 0.5
            var x = 3, y = 4 minimize norm([x - 1, y]) + x/2 | 0.5
            """)
    void autoConvergesOnAKink(String text, double least) {
        Result result = solve(text, "auto");
        assertTrue(result.converged(), result::toString);
        assertEquals(least, result.value(), 1e-9, result::toString);
    }

    @Test
    void aNamedMethodStaysOnASaddleAndSaysSo() {
        Result result = solve("var x = 1, y minimize x^2 - y^2 + y^4", "bfgs");
        assertEquals(Point.SADDLE, result.point());
        assertTrue(result.message().contains("not a minimum"), result.message());
    }

    @Test
    void anUnknownThatDoesNotMatterStaysWhereItIs() {
        Result result = solve("var x = 4, y = 7 minimize cosh(x - 1) + 0y", "auto");
        assertArrayEquals(new double[] {1, 7}, result.x(), 1e-15);
        assertEquals(Point.DEGENERATE, result.point());
        assertArrayEquals(
                new double[] {5e8, 5e8},
                solve("var x = 1, y = 1 minimize 3 + cosh((x + y)/1e9 - 1)", "auto")
                        .x(),
                1e-3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x = -1 minimize 2 + log(x)^2 | log(x) is undefined at x = -1
            var x minimize 1/x + x | 1/x is infinite at x = 0
            var x minimize sqrt(x) + x | the slope of sqrt(x) is not finite at x = 0
            var x[i = 1..5] = 3 - i let r = sqrt(x) minimize sumsq(r - 1) | sqrt(x[i]) is undefined at i = 4, x[i] = -1
            param t[i = 1..3] = log(i - 2) minimize sumsq(x - t) | log(i - 2) is undefined at i = 1
            """)
    void aStartOutsideTheDomainNamesThePartAtFault(String text, String expected) {
        Result result = solve(text, "auto");
        assertEquals(Status.INVALID_START, result.status());
        assertTrue(result.message().contains(expected), result.message());
    }

    @Test
    void limitsAreStatusesWithTheBestPointSeen() {
        Solver solver = Nadir.model(ROSENBROCK).solver();
        for (String method : METHODS) {
            for (int most = 1; most < 10; most++) {
                Result result =
                        solver.method(Methods.parse(method)).maxEvals(most).solve();
                assertEquals(Status.EVALUATION_LIMIT, result.status());
                assertEquals(most, result.evaluations().f());
                assertTrue(result.value() <= 24.2);
                assertEquals(
                        Nadir.parse(ROSENBROCK).evaluate(Map.of("x", result.get("x"), "y", result.get("y"))),
                        result.value(),
                        1e-13);
            }
        }
        assertEquals(2, solver.maxIter(2).solve().iterations());
        assertEquals(Status.TIME_LIMIT, solver.timeLimit(Duration.ZERO).solve().status());
    }

    @Test
    void aStepRuleWithNoTestDivergesAndKeepsItsBestPoint() {
        Result growing = Nadir.model("var x = 1 minimize < x^2; gradientDescent; fixed(1.5) >")
                .solver()
                .solve();
        assertEquals(Status.DIVERGED, growing.status());
        assertEquals(1, growing.value());
        assertEquals(
                Status.DIVERGED,
                Nadir.model("var x = 1 minimize < 50x - log(x); gradientDescent; fixed(1) >")
                        .solver()
                        .solve()
                        .status());
    }

    @ParameterizedTest
    @CsvSource({"gtol = 1e-3, gtol", "target = 0.5, target", "xtol = 1e-4, xtol"})
    void theResultNamesTheTestThatPassed(String option, String test) {
        assertEquals(test, solve(ROSENBROCK + " with " + option, "bfgs").test());
    }

    @Test
    void aToleranceBelowRoundingStallsWithAdvice() {
        Result result =
                solve("var x[30] minimize sum(i = 1..30, exp(x[i]) - 3.3i*x[i]) + sum(x)^2 with gtol = 1e-30", "bfgs");
        assertEquals(Status.STALLED, result.status());
        assertTrue(result.message().contains("raise gtol"), result.message());
    }
}
