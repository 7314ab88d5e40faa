package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Errors, covariance and predictions against the closed forms of a straight line. */
class EstimatesTest {
    private static final String DATA = "param t = [0, 1, 2, 3], y = [1, 2, 2, 5]\n";

    /** Σ(t − t̄)² is 5, the line is 0.7 + 1.2t, and it leaves 1.8. Student's t for two degrees of freedom is this. */
    private static final double T = 0.95 * Math.sqrt(2 / (1 - 0.95 * 0.95));

    private static Result solve(String text) {
        return Nadir.model(DATA + text).solver().solve();
    }

    @Test
    void aLineHasItsTextbookCovarianceAndBand() {
        Result result = solve("fit y ~ a + b*t");
        double[][] covariance = result.estimates().orElseThrow().covariance().orElseThrow();
        assertArrayEquals(new double[] {0.9 * 0.7, 0.9 * -0.3}, covariance[0], 1e-12);
        assertArrayEquals(new double[] {0.9 * -0.3, 0.9 * 0.2}, covariance[1], 1e-12);
        Predictions at = result.fit().orElseThrow().predict(Map.of("t", new double[] {1.5, 10}));
        double far = Math.sqrt(0.9 * (0.25 + 8.5 * 8.5 / 5));
        assertArrayEquals(new double[] {2.5, 12.7}, at.values(), 1e-12);
        assertArrayEquals(new double[] {Math.sqrt(0.9 / 4), far}, at.standardErrors(), 1e-12);
        assertEquals(12.7 + T * far, at.upper()[1], 1e-9);
    }

    @Test
    void aPredictionKeepsTheDatasOwnMeanAndNeedsNoRedundantParameter() {
        Fit fit = solve("let u = t - mean(t) fit y ~ a + c + b*u").fit().orElseThrow();
        Predictions at = fit.predict(Map.of("t", 10));
        assertEquals(12.7, at.values()[0], 1e-10);
        assertEquals(Math.sqrt(0.9 * (0.25 + 8.5 * 8.5 / 5)), at.standardErrors()[0], 1e-10);
        Fit byNumber = solve("let u[i = 1..4] = i fit y ~ a*u").fit().orElseThrow();
        assertThrows(NadirException.class, () -> byNumber.predict(Map.of()));
    }

    @Test
    void sigmaIsNotRescaled() {
        Result result = solve("fit y ~ a + b*t with sigma = 0.5");
        Estimates estimates = result.estimates().orElseThrow();
        assertEquals(7.2, result.value(), 1e-12);
        assertEquals(7.2, result.formula().orElseThrow().evaluate(Map.of("a", 0.7, "b", 1.2)), 1e-12);
        assertEquals(0.5 / Math.sqrt(5), estimates.standardError("b"), 1e-12);
        assertEquals(1.959963984540054, estimates.quantile(0.95), 1e-12);
        assertEquals(Math.exp(-3.6), estimates.pValue().orElseThrow(), 1e-14);
    }

    @Test
    void anyObjectiveCanBeALikelihoodWithEitherSign() {
        List<Result> results = List.of(
                solve("minimize sumsq(y - a - b*t)/2 with likelihood = true"),
                Nadir.model(DATA + "maximize -sumsq(y - a - b*t)/2")
                        .solver()
                        .likelihood()
                        .solve());
        for (Result result : results) {
            Estimates estimates = result.estimates().orElseThrow();
            assertArrayEquals(new double[] {Math.sqrt(0.7), Math.sqrt(0.2)}, estimates.standardErrors(), 1e-12);
            assertEquals(-0.9, estimates.logLikelihood().orElseThrow(), 1e-12);
            assertEquals(5.8, estimates.aic().orElseThrow(), 1e-12);
        }
        assertTrue(solve("minimize sumsq(y - a)").estimates().isEmpty());
    }

    @Test
    void aBoundARedundancyAndAKinkLeaveNoError() {
        Result held = solve("var a, b in [0, 1] minimize sumsq(y - a - b*t)/2 with likelihood = true");
        assertArrayEquals(
                new double[] {0.5, Double.NaN}, held.estimates().orElseThrow().standardErrors(), 1e-12);
        assertEquals(
                List.of("the data cannot tell a and c apart"),
                solve("fit y ~ poisson(exp(a + c))").warnings());
        Result median = solve("minimize sum(abs(y - m)) with likelihood = true");
        assertTrue(median.warnings().toString().contains("kink"), median::toString);
    }

    @Test
    void theIntervalOfAProbabilityIsThatOfItsLogOdds() {
        Fit fit = solve("fit y ~ binomial(5, sigmoid(a))").fit().orElseThrow();
        assertArrayEquals(new double[] {0.2, 0.4, 0.4, 1}, fit.observed(), 1e-15);
        double half = 1.959963984540054 / Math.sqrt(20 * 0.25);
        assertEquals(1 / (1 + Math.exp(half)), fit.predict(Map.of()).lower()[0], 1e-10);
    }

    @Test
    void estimatesArePrintedToTheDigitsOfTheirErrors() {
        String text = solve("fit y/1e6 ~ a + b*(t + 10)").toString().replaceAll(" +", " ");
        assertTrue(text.contains("\na -1.13e-5 4.9e-6 ") && text.contains("\nb 1.20e-6 4.2e-7 "), text);
        assertTrue(text.contains("strongly correlated: a and b (-0.9953)"), text);
        assertTrue(solve("fit y ~ a + b*t").toString().matches("(?s).*\na +0.70 +0.79 +-2.72 to 4.12\n.*"));
    }
}
