package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** L-BFGS with learnt scales, and where {@code auto} uses it. */
class AdaptiveTest {
    private static final StandardMethod ADAPTIVE = Methods.lbfgs().adaptive(true);

    @ParameterizedTest
    @ValueSource(
            strings = {
                // Columns in different units.
                """
                param X[i = 1..500, j = 1..20] = sin(mod(i*(i + 7*j)*j, 10007))*10^(mod(j, 5)/2 - 1)
                var w[20] minimize mean(i = 1..500, softplus(cos(i*i) + sum(j = 1..20, X[i, j]*w[j])))""",
                // The same under bounds, some of which hold.
                """
                param X[i = 1..500, j = 1..20] = sin(mod(i*(i + 7*j)*j, 10007))*10^(mod(j, 5)/2 - 1)
                var w[20] in [-0.05, inf] minimize mean(i = 1..500, (cos(i*i) + sum(j = 1..20, X[i, j]*w[j]))^2)""",
                // Groups of very different sizes beside a slope.
                """
                param group[i = 1..2000] = floor(40*(mod(i*i, 997)/997)^3) + 1
                var b, u[40] let eta(i) = u[group[i]] + b*sin(i)
                minimize mean(i = 1..2000, exp(eta(i)) - mod(i, 4)*eta(i)) + 1e-4*sumsq(u)""",
                // A scale for each row, with a flat direction that scales within a row would stir up.
                """
                param A[i = 1..400, j = 1..30] = sin(mod(i*(i + 7*j)*j, 10007))/j
                var W[30, 4] let Z = A @ W
                minimize mean(i = 1..400, logsumexp(k = 1..4, Z[i, k]) - Z[i, mod(i*i, 7) - 3*floor(mod(i*i, 7)/4) + 1]) + 1e-7*sumsq(W)"""
            })
    void unevenScalesCostUnderHalfTheEvaluations(String text) {
        Solver solver = Nadir.model(text).solver().gtol(1e-8);
        Result plain = solver.method(Methods.lbfgs()).solve();
        Result adaptive = solver.method(ADAPTIVE).solve();
        assertTrue(adaptive.converged(), adaptive.message());
        assertEquals(solver.method(Methods.trustRegion()).solve().value(), adaptive.value(), 1e-10);
        assertTrue(
                2 * adaptive.evaluations().f() < plain.evaluations().f(),
                adaptive.evaluations() + " against " + plain.evaluations());
    }

    @Test
    void evenScalesLeaveTheStepsAsTheyAre() {
        Solver solver = Nadir.model(
                        "var x[i = 1..200] = sin(i*i) minimize sum(cosh(x - 1)) + sumsq(x[2..200] - x[1..199])")
                .solver()
                .gtol(1e-4);
        assertArrayEquals(
                solver.method(Methods.lbfgs()).solve().x(),
                solver.method(ADAPTIVE).solve().x());
    }

    @Test
    void anUnknownThatFOmitsOrThatStartsAtItsBestDoesNoHarm() {
        Result result = Nadir.model(
                        "var idle[3], z = 2, x[30] minimize (z - 2)^2 + sum(i = 1..30, i^3*(x[i] - 1)^2) + 0*sum(idle)")
                .solver()
                .method(ADAPTIVE)
                .gtol(1e-9)
                .solve();
        assertTrue(result.converged(), result.message());
        assertEquals(0, result.value(), 1e-17);
        assertArrayEquals(new double[3], result.getArray("idle"));
    }

    @Test
    void theStoppingTestComputesADearHessianOnlyOnceOrTwice() {
        Solver solver = Nadir.model("""
                param X[i = 1..20000, j = 1..20] = (1 + sin(mod(i*(i + 7*j)*j, 10007)))*10^(mod(j, 5)/2 - 1)
                var w[20] minimize mean(i = 1..20000, cosh(cos(i*i) + 1 - sum(j = 1..20, X[i, j]*w[j])))""").solver();
        Result result = solver.solve();
        assertTrue(result.converged() && result.method().startsWith("lbfgs"), result::toString);
        assertTrue(result.evaluations().hessian() <= 2, result.evaluations()::toString);
        assertArrayEquals(solver.method(Methods.newton()).solve().x(), result.x(), 1e-11);
    }

    private static Solver manyRows(String start, String f) {
        return Nadir.model("param t[i = 1..400000] = i/400000 var " + start + " minimize " + f)
                .solver();
    }

    @Test
    void manyRowsWithAToleranceNeedNoExactHessianAndStillGetTheirCurvature() {
        Solver solver = manyRows("a = 1, k = 1", "mean(cosh(a*exp(-k*t) - 2*exp(-3*t)))");
        Result exact = solver.solve();
        Result spared = solver.gtol(1e-9).solve();
        assertEquals("trustRegion", exact.method());
        assertTrue(spared.method().startsWith("lbfgs"), spared.method());
        assertArrayEquals(new double[] {2, 3}, spared.x(), 1e-6);
        assertEquals(Point.MINIMUM, spared.point());
        double condition = exact.analysis().conditionNumber().orElseThrow();
        assertEquals(condition, spared.analysis().conditionNumber().orElseThrow(), 1e-4 * condition);
    }

    @Test
    void manyRowsStillLeaveASaddle() {
        // The gradient in b is 0 all along b = 1, where f curves down.
        Result result = manyRows("a = 1, b = 1", "mean(cosh(a - exp(t)) + exp(-t*(b - 1)^2)) + 0.1*(b - 1)^2")
                .gtol(1e-8)
                .solve();
        assertEquals(Point.MINIMUM, result.point());
        assertNotEquals(1, result.get("b"), 0.5);
    }
}
