package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The statistics of a fit under constraints, against the same fit with the constraints substituted by hand. */
class ConstrainedFitTest {
    private static final String DATA = """
            param t[i = 1..30] = i/10, g[i = 1..30] = 1 + mod(i, 3)
            param y[i = 1..30] = 2 + 0.7t[i] - 0.3t[i]^2 + 0.2g[i] + 0.1sin(7i^2)
            param counts[i = 1..30] = floor(exp(y[i]))
            """;

    private static Result solved(String text) {
        Result result = Nadir.model(DATA + text).solver().solve();
        assertTrue(result.converged(), result::message);
        return result;
    }

    private static Estimates estimates(Result result) {
        return result.estimates().orElseThrow();
    }

    private static void assertClose(double expected, double actual) {
        assertEquals(expected, actual, 1e-6 * Math.abs(expected));
    }

    /** Each pair has the parameters b and c in common, and last. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y ~ MODEL                 | a + b == 3                                     | 3 - b           |
            y ~ MODEL                 | a + b == 3, 2a == 6 - 2b, (a + b)^2 == 9       | 3 - b           |
            y ~ MODEL                 | 1e-9*(a + b) == 3e-9, c <= 100                 | 3 - b           |
            y ~ MODEL                 | a + b <= 3                                     | 3 - b           |
            y ~ MODEL                 | a^2 + b^2 == 5                                 | sqrt(5 - b^2)   |
            y ~ MODEL                 | a == 2*exp(b*c)                                | 2*exp(b*c)      | with sigma = 0.1 + t/10
            y ~ normal(MODEL, 0.2)    | a^2 + b^2 == 5                                 | sqrt(5 - b^2)   |
            counts ~ poisson(exp(MODEL)) | a + b == 3, a - 3 == -b                     | 3 - b           |
            counts ~ poisson(exp(MODEL)) | a == 2*exp(b*c)                             | 2*exp(b*c)      |
            """)
    void agreesWithSubstitution(String relation, String constraints, String a, String options) {
        String fit = " fit " + relation.replace("MODEL", "a + b*t + c*t^2");
        String with = options == null ? "" : " " + options;
        Result constrained = solved("var a = 2, b = 0.5, c = 0" + fit + " subject to " + constraints + with);
        String declarations = "var b = 0.5, c = 0 let a = " + a;
        Result byHand = solved(declarations + fit + with);
        double[][] expected = estimates(byHand).covariance().orElseThrow();
        double[][] actual = estimates(constrained).covariance().orElseThrow();
        double[] slope =
                Nadir.model(declarations).formula().gradientAt(Map.of("b", byHand.get("b"), "c", byHand.get("c")));
        double variance = 0;
        for (int i = 0; i < 2; i++) {
            for (int j = 0; j < 2; j++) {
                assertClose(expected[i][j], actual[i + 1][j + 1]);
                variance += slope[i] * expected[i][j] * slope[j];
            }
            assertClose(slope[0] * expected[0][i] + slope[1] * expected[1][i], actual[0][i + 1]);
        }
        assertClose(Math.sqrt(variance), estimates(constrained).standardError("a"));
        assertArrayEquals(
                estimates(byHand).interval("c", 0.9), estimates(constrained).interval("c", 0.9), 1e-7);
        assertClose(
                estimates(byHand).aic().orElse(0), estimates(constrained).aic().orElse(0));
        assertClose(
                estimates(byHand).pValue().orElse(0),
                estimates(constrained).pValue().orElse(0));
        assertEquals(28, constrained.fit().orElseThrow().degreesOfFreedom());
        Map<String, double[]> rows = Map.of("t", new double[] {0.5, 4});
        assertArrayEquals(
                byHand.fit().orElseThrow().predict(rows).upper(),
                constrained.fit().orElseThrow().predict(rows).upper(),
                1e-6);
        assertEquals(byHand.warnings(), constrained.warnings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y ~ a + b*t + c*t^2                 | c >= 0
            y ~ a + b*t + c*t^2                 | a + b + c <= 100, 3c >= 0, c >= 0
            y ~ normal(a + b*t + c*t^2, 0.2)    | c >= 0
            """)
    void aPinnedUnknownIsLikeOneOnABound(String relation, String constraints) {
        Result pinned = solved("var a, b, c fit " + relation + " subject to " + constraints);
        Result bounded = solved("var a, b, c in [0, inf] fit " + relation);
        assertTrue(Double.isNaN(estimates(pinned).standardError("c")));
        assertArrayEquals(estimates(bounded).standardErrors(), estimates(pinned).standardErrors(), 1e-8);
        assertEquals(
                bounded.fit().orElseThrow().degreesOfFreedom(),
                pinned.fit().orElseThrow().degreesOfFreedom());
        assertClose(estimates(bounded).aic().orElse(0), estimates(pinned).aic().orElse(0));
    }

    @Test
    void twoEquationsPinTwoUnknownsTogether() {
        Result pinned =
                solved("var a, b, c fit y ~ a + b*t + c*t^2 subject to 0.1a + 0.3b + 0.7c == 0.3, a + 3b - c == 4");
        assertTrue(Double.isNaN(estimates(pinned).standardError("c")));
        Result byHand = solved("var b fit y ~ 3.875 - 3b + b*t - 0.125t^2");
        assertClose(estimates(byHand).standardError("b"), estimates(pinned).standardError("b"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y ~ m + u[g]
            counts ~ poisson(exp(m + u[g]))
            """)
    void effectsThatSumToZeroAreDetermined(String relation) {
        Result constrained = solved("var m, u[3] fit " + relation + " subject to sum(u) == 0");
        double[] first = estimates(solved("var m, p, q let u = [p, q, -p - q] fit " + relation))
                .standardErrors();
        double[] last = estimates(solved("var m, p, q let u = [-p - q, p, q] fit " + relation))
                .standardErrors();
        assertArrayEquals(
                new double[] {first[0], first[1], first[2], last[2]},
                estimates(constrained).standardErrors(),
                1e-8);
        assertEquals(27, constrained.fit().orElseThrow().degreesOfFreedom());
        assertEquals(List.of(), constrained.warnings());
    }

    @Test
    void anUnknownThatOnlyAConstraintUsesGetsItsErrorThroughIt() {
        Result result = solved("var a, b, total fit y ~ a + b*t subject to total == a + 1000b");
        Predictions far = solved("var a, b fit y ~ a + b*t").fit().orElseThrow().predict(Map.of("t", 1000));
        assertClose(far.standardErrors()[0], estimates(result).standardError("total"));
    }

    @Test
    void aConstraintAlongWhatTheDataSeeDeterminesNothingMore() {
        Result result = solved("var a, b fit y ~ (0.1a + 0.3b)*t subject to a + 3b == 10");
        assertArrayEquals(
                new double[] {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY},
                estimates(result).standardErrors());
        assertEquals(30, result.fit().orElseThrow().degreesOfFreedom());
        assertEquals(
                List.of("the data cannot tell a and b apart"), result.warnings().subList(1, 2));
    }

    @Test
    void aBoundAndAnEquationHoldTogether() {
        Result result = solved("var a, b, c in [0, inf] fit y ~ a + b*t + c*t^2 subject to a + b + c == 3");
        double error = estimates(solved("var b fit y ~ 3 - b + b*t")).standardError("b");
        assertArrayEquals(
                new double[] {error, error, Double.NaN}, estimates(result).standardErrors(), 1e-8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ball: abs(a) + abs(b) + abs(c) <= 0.5  | the constraint ball has a kink
            a + b >= 2, a + b <= 1                 | does not meet the constraints
            """)
    void thereAreNoErrorsWithoutATangentPlane(String constraints, String warning) {
        Result result = Nadir.model(DATA + "var a, b, c fit y ~ a + b*t + c*t^2 subject to " + constraints)
                .solver()
                .solve();
        assertTrue(Arrays.stream(estimates(result).standardErrors()).allMatch(Double::isNaN), result::toString);
        assertTrue(result.warnings().toString().contains(warning), result.warnings()::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y ~ a*exp(b*t)
            counts ~ poisson(exp(a + b*t))
            """)
    void theInteriorPointGivesTheUsualErrorsWithoutConstraints(String relation) {
        assertArrayEquals(
                estimates(solved("var a = 1, b fit " + relation)).standardErrors(),
                estimates(solved("var a = 1, b fit < " + relation + "; interiorPoint >"))
                        .standardErrors(),
                1e-8);
    }
}
