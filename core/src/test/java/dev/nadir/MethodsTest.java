package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Worked examples, the nonsmooth methods, sparse Newton, and the analysis. */
class MethodsTest {
    private static final String LASSO = """
            param m = 24, n = 48, mu = 0.05
            param A[i = 1..m, j = 1..n] = sin(0.7*i*j*j + 1.3*i*i*j)
            param truth[j = 1..n] = if(mod(j, 11) == 3, 1 + j/n, 0)
            param b = A @ truth
            var x[n]
            let misfit = 0.5*norm(A @ x - b)^2
            """;

    private static Result solve(String text) {
        return Nadir.model(text).solver().keepPath(1).solve();
    }

    @Test
    void conjugateGradientsTakeTheTextbooksTwoSteps() {
        List<Iterate> path = solve(
                        "var x = -2, y = 4 minimize < 1.5x^2 + 0.5y^2 - x*y - 2x; cg(daniel); exact > with gtol = 1e-10")
                .path();
        assertArrayEquals(
                new double[] {0, 5.0 / 17, 1.7},
                path.stream().mapToDouble(Iterate::step).toArray(),
                1e-14);
        assertArrayEquals(new double[] {26.0 / 17, 38.0 / 17}, path.get(1).x(), 1e-14);
    }

    @ParameterizedTest
    @ValueSource(strings = {"proximal", "auto"})
    void theLassoHasExactZerosAndMeetsItsConditions(String method) {
        Result result = solve(LASSO + "minimize < misfit + mu*norm1(x); " + method + " >");
        assertTrue(result.converged(), result::toString);
        double[] x = result.x();
        double[] g = Nadir.parse(LASSO).gradientAt(Map.of("x", x));
        assertEquals(39, Arrays.stream(x).filter(element -> element == 0).count());
        for (int j = 0; j < x.length; j++)
            assertTrue(x[j] == 0 ? Math.abs(g[j]) <= 0.05 : Math.abs(g[j] + 0.05 * Math.signum(x[j])) < 1e-9);
    }

    @Test
    void lipschitzFindsItsConstantForAQuadraticAndForHuber() {
        assertEquals(
                0.02,
                solve("var x = 2, y = 2 minimize < x^2 + 25y^2; gradientDescent; lipschitz >")
                        .path()
                        .get(1)
                        .step(),
                1e-15);
        assertEquals(
                1.0 / 14,
                solve("var x = 2 minimize < (2x - 1)^2/2 + smoothabs(x, 0.1); gradientDescent; lipschitz >")
                        .path()
                        .get(1)
                        .step(),
                1e-15);
    }

    @Test
    void aSubgradientMethodKeepsItsBestPointAndConvergesOnlyAtATarget() {
        String f = "var x = 4, y = 3 minimize < abs(x - 1) + 2*abs(y + 2); subgradient; ";
        Result wandering = solve(f + "fixed(0.35) > with maxIter = 100");
        assertEquals(Status.ITERATION_LIMIT, wandering.status());
        assertEquals(wandering.path().stream().mapToDouble(Iterate::value).min().orElseThrow(), wandering.value());
        assertEquals("target", solve(f + "polyak(0) > with target = 1e-9").test());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x[20000] minimize < sum(i = 1..20000, (x[i] - if(i > 1, x[i-1], 1))^2 + x[i]^2/1e6); newton >
            var U[60, 60] minimize < sum(i = 2..60, j = 2..60, (U[i, j] - U[i-1, j] - 1)^2 + (U[i, j] - U[i, j-1])^2) + sumsq(U); newton >
            var hub, x[20000] minimize < sum(i = 1..20000, (x[i] - hub - sin(i))^2 + x[i]^2) + hub^2; newton >
            param to[i = 1..900] = mod(i*i, 900) + 1 var x[900] minimize < sum(i = 1..900, x[i]*(9x[i] + x[to[i]]/9 - 1)); newton >
            """)
    void sparseNewtonSolvesAQuadraticInOneStep(String text) {
        Result result = solve(text + " with gtol = 1e-6");
        assertEquals(List.of(Status.CONVERGED, 1), List.of(result.status(), result.iterations()), result::toString);
    }

    @Test
    void autoTurnsToNewtonWhereGradientsCrawlAndToProductsWhereOneTermIsDense() {
        Result chain = solve(
                "var x[30000] minimize sum(i = 1..30000, cosh(x[i] - if(i > 1, x[i-1], 0)) + (x[i] - i/30000)^2/1e8)");
        assertEquals(List.of(Status.CONVERGED, "newton"), List.of(chain.status(), chain.method()), chain::toString);
        Result dense = solve("var x[200000] minimize (sum(x) - 1)^2/1e5 + sum(cosh(x))");
        assertTrue(dense.converged() && dense.evaluations().hessian() == 0, dense::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x = 25, y = 1 minimize < x^2 + 25y^2; gradientDescent; exact > with gtol = 1e-8 | LINEAR
            var x = 3 minimize < exp(x) - 2x; newton > | QUADRATIC
            var x = -1.2, y = 1 minimize < 100*(y - x^2)^2 + (1 - x)^2; newton > with gtol = 1e-9 | QUADRATIC
            var x = 3 minimize < exp(x) - 2x; bfgs > | SUPERLINEAR
            var x = -1.2, y = 1 minimize < 100*(y - x^2)^2 + (1 - x)^2; bfgs > with gtol = 1e-10 | SUPERLINEAR
            var x = 3 minimize < (x - 1)^4; newton > | LINEAR
            var x = 1 minimize < x^4; gradientDescent; fixed(0.05) > with maxIter = 3000 | SUBLINEAR
            var x = 3 minimize < x^2; newton > | UNKNOWN
            """)
    void theOrderOfConvergenceIsObserved(String text, Analysis.Order order) {
        assertEquals(order, solve(text).analysis().order());
    }

    @Test
    void aCrawlComesWithAdviceAndASkippedAnalysisSaysSo() {
        String message = solve("var x = 1e6, y = 1 minimize < x^2 + 1e6y^2; gradientDescent; exact >")
                .message();
        assertTrue(
                message.contains("condition number 1e6") && message.contains("newton, or scaling = diagonal"), message);
        Result large = solve("var x[300000] minimize < sum(cosh(x - 1)); lbfgs > with gtol = 1e-6");
        assertEquals(Point.UNCHECKED, large.point());
        assertTrue(large.analysis().remark().contains("skipped"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "minimize < exp(x) - 2x; newton >                                          | QUADRATIC",
                "var x = 1 minimize < x^4; newton > with gtol = 1e-6                       | LINEAR",
                "var x = 1 minimize < x^4; gradientDescent; fixed(0.1) > with maxIter = 999 | SUBLINEAR",
                "var x = -1.2, y = 1 minimize < 100*(y - x^2)^2 + (1 - x)^2; lm >          | UNKNOWN"
            })
    void theOrderIsNamedOnlyWhereTheMovesShowIt(String model, Analysis.Order order) {
        assertEquals(order, Nadir.model(model).solver().solve().analysis().order());
    }

    @Test
    void aResultSaysWhetherAutoChangedMethod() {
        assertFalse(Nadir.minimize(Nadir.parse("(x - 1)^2")).solve().changedMethod());
        // No method can pass a test of the gradient at a kink, so each in turn hands over to the next.
        Solver kinked = Nadir.minimize(Nadir.parse("abs(x^2 - 2) + abs(y^2 - 3)"))
                .from(Map.of("x", 1, "y", 1))
                .gtol(1e-9);
        Result changed = kinked.solve();
        assertTrue(changed.changedMethod());
        assertTrue(changed.toString().contains("; bfgs came first, as f has kinks"), changed.toString());
        assertFalse(changed.toString().contains("chosen as"), changed.toString());
        assertFalse(kinked.method(Methods.bfgs()).solve().changedMethod());
    }
}
