package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Least squares against closed forms, and against NIST's certified values where its tables are at hand. */
class FitTest {
    private static final String LINE = "param t = [0, 1, 2, 3, 4], y = [1, 2.9, 5.2, 7.1, 8.8] var a, b ";

    private static Result solve(String text) {
        return Nadir.model(text).solver().solve();
    }

    @Test
    void aStraightLineHasTheTextbooksStatistics() {
        Result result = solve(LINE + "fit < y ~ a + b*t >");
        Fit fit = result.fit().orElseThrow();
        // Sxx = 10, Sxy = 19.8, Syy = 39.3
        double squares = 39.3 - 19.8 * 19.8 / 10;
        double error = Math.sqrt(squares / 3 / 10);
        assertArrayEquals(new double[] {1.04, 1.98}, result.x(), 1e-14);
        assertEquals(squares, result.value(), 1e-13);
        assertArrayEquals(new double[] {error * Math.sqrt(6), error}, fit.standardErrors(), 1e-13);
        assertEquals(1.98 + 3.182446305284263 * error, fit.interval("b", 0.95)[1], 1e-11);
        assertEquals(1 - squares / 39.3, fit.rSquared(), 1e-14);
        assertEquals(Optional.of("t"), fit.predictor());
        assertEquals(1.04 + 1.98 * 10, fit.predict(10), 1e-13);
    }

    @Test
    void aWeightCountsAsARepeatedRowAndZeroAsNone() {
        Result weighted = solve(LINE + "fit < y ~ a*exp(b*t) > with weights = [1, 2, 1, 0, 1]");
        assertArrayEquals(
                solve("param t = [0, 1, 1, 2, 4], y = [1, 2.9, 2.9, 5.2, 8.8] var a, b fit y ~ a*exp(b*t)")
                        .x(),
                weighted.x(),
                1e-13);
        assertEquals(2, weighted.fit().orElseThrow().degreesOfFreedom());
        assertThrows(NadirException.class, () -> solve(LINE + "fit y ~ a with weights = t - 1"));
    }

    @Test
    void parametersThatTheDataCannotTellApartAreNamed() {
        Result result = solve(LINE + "var c = 1, d = 1 fit y ~ a + c*d*t + 0b");
        assertTrue(result.converged());
        assertEquals(List.of("the data cannot tell b, c and d apart"), result.warnings());
        assertEquals(Double.POSITIVE_INFINITY, result.fit().orElseThrow().standardError("c"));
        assertEquals(
                solve(LINE + "fit y ~ a + b*t").fit().orElseThrow().standardError("a"),
                result.fit().orElseThrow().standardError("a"),
                1e-12);
    }

    @Test
    void aParameterOnItsBoundHasNoStandardError() {
        Result result = solve("param t = [0, 1, 2], y = [1, 2, 4] var a in [2, 9], b fit y ~ a + b*t");
        assertArrayEquals(new double[] {2, 0.8}, result.x(), 1e-15);
        assertEquals(List.of("a"), result.atLowerBound());
        assertTrue(Double.isNaN(result.fit().orElseThrow().standardError("a")));
    }

    @Test
    void aManyRowFitRecoversItsParameters() {
        Result result = solve(
                "param t[i = 1..200000] = i/40000 var a = 1, k = 1, c = 1 fit 5*exp(-0.3t) + 2 ~ a*exp(-k*t) + c");
        assertTrue(result.converged(), result::toString);
        assertArrayEquals(new double[] {5, 0.3, 2}, result.x(), 1e-11);
    }
}
