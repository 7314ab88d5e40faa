package dev.nadir.solver.constrained;

import static dev.nadir.solver.constrained.ConstrainedVerdictsTest.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Methods;
import dev.nadir.Nadir;
import dev.nadir.Result;
import dev.nadir.Solver;
import dev.nadir.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run promises with no constraints, it promises along them. */
class OneVerdictTest {
    private static final String CURVED =
            "var x = 3, y = -1 minimize < (x - 3)^4 + 10(y - 4)^2 + x*y; %s > subject to x^2 + y^2 <= 2";

    @ParameterizedTest
    @ValueSource(strings = {"auto", "bfgs", "lm", "newton"})
    void anIdleConstraintChangesNoStep(String method) {
        Solver free = Nadir.model("var x = -1.2, y = 1 minimize < 100(y - x^2)^2 + (1 - x)^2; " + method + " >")
                .solver();
        Result plain = free.solve();
        Result idle = free.subjectTo("x + y <= 100").solve();
        assertArrayEquals(plain.x(), idle.x());
        assertEquals(
                List.of(
                        plain.iterations(),
                        plain.method(),
                        plain.point(),
                        plain.analysis().order()),
                List.of(
                        idle.iterations(),
                        idle.method(),
                        idle.point(),
                        idle.analysis().order()));
    }

    /** Each hides its way down along the constraint, where z follows x. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x, y, z minimize 1e14*(z - y)^2 + (x + y - 2)^2 subject to z == x | 0
            var x, y, z minimize < 1e14*(z - y)^2 + (x + y - 2)^2; interiorPoint > subject to z <= x, x <= z | 0
            var x, y, z minimize (y - z^2)*(y - 3x^2) + x^6 subject to z == x | -4/27
            var x, y, z minimize z^3 + y^2 subject to z == x, x >= -1 | -1
            var x, y, z minimize if(z > 5, (z - 7)^2 - 4, 0) + y^2 subject to z == x + y | -4
            """)
    void aHiddenWayDownIsFound(String model, String value) {
        Result result = solve(model);
        assertTrue(result.converged(), result.message());
        assertEquals(Nadir.parse(value).evaluate(Map.of()), result.value(), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var x, z minimize 1 + (tanh(z) - 1)^2 subject to z == 2x",
                "var x = 60, z = 60 minimize 1 - exp(-z^2) subject to z == x",
                "var x minimize 1 + (tanh(x) - 1)^2 subject to x >= -100"
            })
    void aLimitThatIsNotReachedIsNoMinimum(String model) {
        Result result = solve(model);
        assertTrue(!result.converged() || result.value() < 1e-9, result::toString);
    }

    /** The condition number of the Jacobian is about 10⁹, so its square would leave no digit. */
    @Test
    void aFitKeepsItsDigitsAlongAnEquation() {
        Result result = solve("""
                param t[i = 1..40] = 1 + i/40, y[i = 1..40] = sum(k = 1..8, k*t[i]^(k - 1))
                var c[8]
                minimize sumsq(i = 1..40, sum(k = 1..8, c[k]*t[i]^(k - 1)) - y[i]) subject to sum(c) == 36
                """);
        assertTrue(result.converged(), result.message());
        assertArrayEquals(new double[] {1, 2, 3, 4, 5, 6, 7, 8}, result.x(), 1e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"var a, m, s, area", "var a = 1, m = -400, s = 0.01, area = 1"})
    void aFitIsSearchedForAndPlain(String unknowns) {
        Result result = solve("param t[i = 1..80] = i/4, y = 50*exp(-(t - 12)^2/4.5) " + unknowns
                + " fit y ~ a*exp(-(t - m)^2/(2s^2)) subject to area == a*s");
        assertTrue(result.converged() && result.startSearched(), result.message());
        assertArrayEquals(new double[] {50, 12, 1.5, 75}, result.x(), 1e-10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "gradientDescent", "bfgs"})
    void aShortMoveEndsARunEarlyButNotOffItsMinimum(String method) {
        Solver solver = Nadir.model(CURVED.formatted(method)).solver();
        Result whole = solver.solve();
        Result early = solver.xtol(0.1).solve();
        assertEquals("xtol", early.test());
        assertTrue(early.iterations() < whole.iterations());
        assertArrayEquals(whole.x(), early.x(), 0.1);
        assertEquals(0, early.constraints().get(0).violation());
    }

    @Test
    void aShortStepEndsARunEarly() {
        Solver solver = Nadir.model(CURVED.formatted("gradientDescent")).solver();
        Result early = solver.stepRatio(0.9).solve();
        assertEquals("stepRatio", early.test());
        assertTrue(early.iterations() < solver.solve().iterations());
    }

    @Test
    void twoFormsShareOneCountAndOneLimit() {
        Solver solver = Nadir.model(
                        "var x[9] = 2 minimize sumsq(x - 0.1) + sum(g = 1..3, norm(x[3g - 2..3g] - x[1]/2))")
                .solver();
        List<Integer> shown = new ArrayList<>();
        Result result =
                solver.observe(iterate -> shown.add(iterate.iteration())).solve();
        assertTrue(result.converged() && result.changedMethod(), result::toString);
        assertEquals(IntStream.rangeClosed(0, result.iterations()).boxed().toList(), shown);
        assertTrue(
                result.reason()
                        .matches(
                                "trustRegion came first, as .*, so interiorPoint took over on the smooth form of the kinks"),
                result.reason());
        assertEquals(
                result.iterations() - 2,
                solver.maxIter(result.iterations() - 2).solve().iterations());
    }

    @Test
    void aChangeOfMethodIsExplained() {
        Result result = solve("var x = -1.2, y = 1 minimize 100(y - x^2)^2 + (1 - x)^2 subject to x + y <= 1");
        assertTrue(
                result.reason()
                        .matches(
                                "lm came first, as f is a sum of squares; lm met a constraint at step \\d+, so interiorPoint took over"),
                result.reason());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " subject to sum(x) <= 3"})
    void aLimitThatCutsGlobalShortIsNamed(String constraint) {
        Solver solver = Nadir.model(
                        "var x[12] in [-5, 5] minimize < sum(x^2 - 10cos(2pi*x + 1)); global(starts = 1000000) >"
                                + constraint)
                .solver();
        assertTrue(solver.timeLimit(Duration.ofMillis(300))
                .solve()
                .message()
                .contains("The time limit cut the search short"));
        assertTrue(solver.maxEvals(3000).solve().message().contains("The limit on evaluations cut the search short"));
        assertFalse(solver.method(Methods.global().starts(20)).solve().message().contains("short"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var x minimize exp(-x)",
                "var x, y minimize exp(-x) + y^2 subject to y <= x",
                "var x, y minimize x^2 subject to y >= exp(x), y <= 0",
                "var x, y minimize < x; gradientDescent > subject to x^2 + y^2 <= 1 with target = -2"
            })
    void aConvexProblemIsNotSentToAnotherStart(String model) {
        Result result = solve(model);
        assertEquals(Status.STALLED, result.status());
        assertFalse(result.message().contains("another start"), result.message());
    }
}
