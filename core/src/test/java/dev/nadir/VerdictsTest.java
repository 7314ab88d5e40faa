package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One case or more for each kind of false "converged" and false failure, and far starts under an independent look. */
class VerdictsTest {
    private static final String LINE = "param t[i = 1..30] = i/3, y = 2*t + sin(7*t^2) ";

    private static Result solve(String text) {
        return Nadir.model(text).solver().solve();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            param t = [-1, 0, 1, 2], y = [1, 2, 4, 4.5] var w, b, v, c minimize sumsq(v*tanh(w*t + b) + c - y) + (v^2 + w^2)/100 | 0.1
            var x = 60 minimize -exp(-x^2) | -1
            var x in [0, 1], y in [0, 1], z in [0, 1] minimize -x*y*z | -1
            var x in [0, 1], y minimize (y - x)^2 + y^4 - x^3 + x^4 | -0.01
            var x = 3, y = 1 minimize x^4 + (10x/(x + 0.1) + 2y^2)^2 | 0
            var x = 5, y = 5 minimize max(0, 1 - x)^2 + (y - 1)^2 | 0
            var x = 3, y = 1 minimize 1 + cosh(x^2 + y^2 - 4) | 2
            var x = 4, y = 1 minimize cosh(x - 1 - y^2) | 1
            var x = 1, y = 1 minimize (x*y - 1e14)^2/1e28 | 1e-28
            param t[i = 1..40] = i, y = if(t < 12.5, 1, 3) var p = 30, a, b minimize sumsq(y - if(t < p, a, b)) | 1e-25
            var x = 3, y = -1, z = 2 minimize (x - y)^8 + (y + z - 1)^4 + (z - 2.5)^6 | 1e-50
            param q = [0.7, 0.3, 0] var p[3] = 0.5 in [0, 1] minimize sum(p - q*log(p)) | 1.6108644
            param t[i = 1..30] = i, y = sqrt(max(20.5 - t, 0)) var m = 23.2 minimize sumsq(y - sqrt(max(m - t, 0))) | 1e-25
            param t[i = 1..99] = 20*i, y = sech(t - 1000.5)^2 var m = 1000.2 minimize sumsq(y - 1/cosh(t - m)^2) | 1e-25
            var x[3] = [0.1, 0.3, 0.8] in [0, 1] minimize -min(i = 1..2, x[i+1] - x[i]) | -0.4999999
            var x[400] minimize prod(i = 1..4, x[i]) + sumsq(x^3) | -0.009259
            """)
    void reachesTheMinimum(String text, double atMost) {
        Result result = solve(text);
        assertTrue(result.converged() && result.value() <= atMost, result::toString);
        assertNotEquals(Point.SADDLE, result.point());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x = 1, y = 1 minimize if(abs(x - 1e6) < 1e-3, x^2 + y^2, 1e20) | constant
            var x[400] = 2 minimize sum(i = 1..399, (x[i] - x[i+1])^2) + exp(-mean(x)) | no minimum
            var x = 1, y = 5 minimize abs(x - y) + exp(-x) | Stalled
            var m, s = 1 in [0, inf] param d = [2, 2, 2] minimize sum((d - m)^2/(2*s^2) + log(s)) | d[i] - m cancels
            var x = 1, y = 5 minimize abs(x - 2y) + 1/(1 + x^2) | no minimum
            var x = 2e-8 minimize (1 - cos(x))/x^2 | 1 - cos(x) cancels
            param t = [1, 2, 3, 4], y = [3, 2.9, 2.7, 2.8] var a = 1, b = 1 minimize sumsq(y - a*b*t/(1 + b*t)) | no minimum
            param t[i = 1..30] = 1.7e9 + i/100, y = sin(t*9) var a, b, c fit y ~ a + b*t + c*t^2 | subtract a value
            """)
    void refusesAndSaysWhy(String text, String why) {
        Result result = solve(text);
        assertFalse(result.converged(), result::toString);
        assertTrue(result.message().contains(why), result.message());
        assertFalse(result.message().contains("auto"), result.message());
    }

    @Test
    void aCircleThroughPointsOnALineHasNoCentreAndNoKink() {
        Result result = solve(
                "param t = [0, 1, 2, 3], y = [0.1, -0.3, 0.3, -0.1] var a = 1.5, b = 30, r = 30 minimize sumsq(sqrt((t - a)^2 + (y - b)^2) - r)");
        assertFalse(result.converged() && Math.abs(result.get("r")) > 1e3, result::toString);
    }

    @Test
    void aSaddleIsLeftThoughOtherTermsDwarfItsFall() {
        assertEquals(
                1,
                Math.abs(solve("var x, y minimize 1e20*cosh(y) + (x^2 - 1)^2").get("x")),
                1e-9);
    }

    @Test
    void aValueThatIsAllRoundingGetsAWarning() {
        Result result = solve("minimize (1e9 + x)^2 - 2e9*x - 1e18 - 6x");
        assertEquals(3, result.get("x"), 1e-6);
        assertTrue(result.warnings().toString().contains("known only to about"), result.warnings()::toString);
    }

    @Test
    void aJumpInTheValueIsNoKink() {
        Result result = solve("minimize if(x + y >= 3, x^2 + y^2, 1e10)");
        assertTrue(result.value() < 5 && (!result.converged() || result.value() < 4.5 + 1e-7), result::toString);
    }

    @Test
    void anUnboundedValleyIsCalledSoThoughRoundingEndsTheRun() {
        assertEquals(
                Status.UNBOUNDED,
                solve("var x = 9, y = 9, z = 9 minimize 3x + y + (x + y + z)^4 + (x + z - 1)^8")
                        .status());
    }

    @Test
    void aMethodThatCrawlsIsReplaced() {
        Result result = solve(
                "param n = 100 var x[i = 1..n] = i/(n + 1) minimize (x[1]^2 + x[n]^2 + sum(i = 1..n-1, (x[i] - x[i+1])^2))/2 - 9000*sum(2*x + cos(x))");
        assertTrue(result.converged() && result.iterations() < 3000, result::toString);
    }

    @Test
    void aParabolaOverEpochSecondsIsTheOneOverItsOwnClock() {
        String data = "param s[i = 1..40] = 30*i, t = 1.7e9 + s, y = 5 + s/40 - s^2/5e4 + sin(s^2)/4 var a, b, c ";
        Result far = solve(data + "fit y ~ a + b*t + c*t^2");
        Result near = solve(data + "fit y ~ a + b*s + c*s^2");
        assertTrue(far.converged(), far::toString);
        assertEquals(near.value(), far.value(), 0.01 * near.value());
        Fit fit = near.fit().orElseThrow();
        assertEquals(fit.standardError("c"), far.fit().orElseThrow().standardError("c"), 0.1 * fit.standardError("c"));
        assertEquals(37, far.fit().orElseThrow().degreesOfFreedom());
        assertTrue(far.warnings().toString().contains("t lies far from 0"), far.warnings()::toString);
    }

    @Test
    void aBoundDoesNotHideARedundantParameter() {
        Result result = solve(LINE + "var a = 1 in [1, 9], b = 9 in [0.1, 9], c = 0 fit < y ~ a*b*t + c; lm >");
        assertEquals(List.of("a"), result.atLowerBound());
        Fit fit = result.fit().orElseThrow();
        assertEquals(Double.POSITIVE_INFINITY, fit.standardError("b"));
        assertEquals(
                solve(LINE + "var k, c fit y ~ k*t + c").fit().orElseThrow().standardError("c"),
                fit.standardError("c"),
                1e-12);
        assertEquals(List.of("the data cannot tell a and b apart"), result.warnings());
    }

    @Test
    void aFitWorseThanAConstantWarns() {
        assertTrue(solve(LINE + "var a fit y ~ a/t").warnings().toString().contains("worse than a constant"));
        assertEquals(List.of(), solve(LINE + "var a fit y ~ a").warnings());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1/(1 + (c/x)^d)", "1/(1 + exp(d*(log(c) - log(x))))", "1/(1 + (x/c)^-d)", "sigmoid(d*log(x/c))"
            })
    void aRowWhoseInnerTermIsInfiniteStillCounts(String curve) {
        Result result = solve("param x = [0, 1, 2, 4, 8, 16], y = 5*x^2/(9 + x^2) var a = 4, c = 2, d = 1 fit < y ~ a*"
                + curve + "; lm >");
        assertTrue(result.converged(), result::toString);
        assertArrayEquals(new double[] {5, 3, 2}, result.x(), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            minimize exp(x) - 2x + abs(x - y) + y^2 | global minimum
            var x = 1, y = 2 minimize x^2 + x*y + y^2 | global minimum
            param t = [1, 2, 3], k = [0, 1, 0] maximize sum(k*log(sigmoid(b*t)) + (1 - k)*log(1 - sigmoid(b*t))) | global maximum
            param w = [2, -1] minimize sum(w*cosh(x - [0, 0.1])) | local minimum
            var x = 1 minimize (x^2 - 2)^2 | local minimum
            """)
    void aMinimumIsLocalUnlessProvedConvex(String text, String kind) {
        assertTrue(solve(text).message().contains(kind), () -> solve(text).message());
    }

    @ParameterizedTest
    @MethodSource("dev.nadir.Mgh#all")
    void whereAutoConvergesFromFarAwayNoPathLeadsDown(Mgh problem) {
        Model model = problem.model();
        Random random = new Random(problem.name().hashCode());
        double[] start = Mgh.start(model);
        for (int trial = 0; trial < 3 && start.length <= 10; trial++) {
            double[] far = Arrays.stream(start)
                    .map(x -> (x == 0 ? 1 : x) * 10 * Math.exp(random.nextGaussian()))
                    .toArray();
            Result result =
                    model.solver().from(Mgh.named(model, far)).maxIter(1500).solve();
            if (!result.converged()) continue;
            double lowest = Downhill.lowest(Downhill.values(model), result.x(), 2000);
            assertTrue(lowest >= result.value() * (1 - 1e-8) - 1e-20, () -> lowest + " is below\n" + result);
        }
    }

    @Test
    void theIndependentLookFindsTheWayDownACurvedValley() {
        Model valley = Nadir.model("var x, y minimize 1e4*(y - x^2)^2 + (x - 2)^2");
        assertTrue(Downhill.lowest(Downhill.values(valley), new double[] {1, 1}, 2000) < 0.9);
    }
}
