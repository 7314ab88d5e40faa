package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each distribution against its moments, against differences, and against data that it should fit with no start. */
class DistributionsTest {
    private static final int ROWS = 60;

    /** The call, the values of a and b, whether it is discrete, and the mean and variance from a textbook. */
    static Stream<Arguments> distributions() {
        return Stream.of(
                Arguments.of("normal(a, b)", 1.5, 0.7, false, 1.5, 0.49),
                Arguments.of(
                        "lognormal(a, b)", 0.5, 0.25, false, Math.exp(0.53125), Math.expm1(0.0625) * Math.exp(1.0625)),
                Arguments.of("student(12*b, a, b)", 2, 1, false, 2, 1.2),
                Arguments.of("exponential(a*b)", 0.5, 4, false, 0.5, 0.25),
                Arguments.of("gamma(a, b)", 4, 2, false, 2, 1),
                Arguments.of("weibull(a, b)", 2, 3, false, 1.5 * Math.sqrt(Math.PI), 9 * (1 - Math.PI / 4)),
                Arguments.of("bernoulli(a*b)", 0.6, 0.5, true, 0.3, 0.21),
                Arguments.of("bernoulli(sigmoid(a - b))", 1 + Math.log(3), 1, true, 0.75, 0.1875),
                Arguments.of("binomial(8, normcdf(a - b))", 1, 1, true, 4, 2),
                Arguments.of("poisson(a*exp(b))", 3, 0, true, 3, 3),
                Arguments.of("negbinomial(a, b)", 3, 2, true, 3, 7.5));
    }

    @ParameterizedTest
    @MethodSource("distributions")
    void addsUpToOneAndHasItsMoments(String call, double a, double b, boolean discrete, double mean, double variance) {
        double step = discrete ? 1 : 0.001;
        double[] y = IntStream.range(discrete ? -2 : -60_000, discrete ? 200 : 60_000)
                .mapToDouble(k -> discrete ? k : (k + 0.5) * step)
                .toArray();
        double[] logs = Nadir.reader()
                .with("y", y)
                .parse("let f = logpdf(y, " + call + ")")
                .evaluateArray(Map.of("a", a, "b", b));
        double[] moments = new double[3];
        for (int i = 0; i < y.length; i++) {
            for (int k = 0; k < 3; k++) moments[k] += step * Math.exp(logs[i]) * Math.pow(y[i] - mean, k);
        }
        assertArrayEquals(new double[] {1, 0, variance}, moments, 1e-6);
    }

    @ParameterizedTest
    @MethodSource("distributions")
    void hasExactDerivativesThatPrintAndParseBack(String call, double a, double b, boolean discrete) {
        String declarations =
                "param y = " + (discrete ? "[0, 1, 1]" : "[0.4, 1.3, 2.2]") + " var a = " + a + ", b = " + b + "\n";
        Formula f = Nadir.parse(declarations + "fit y ~ " + call + " with weights = [1, 2, 3]");
        double h = 1e-6;
        for (int j = 0; j < 2; j++) {
            String name = j == 0 ? "a" : "b";
            Map<String, Double> ahead = Map.of(name, (j == 0 ? a : b) + h);
            Map<String, Double> behind = Map.of(name, (j == 0 ? a : b) - h);
            double slope = f.gradientAt(Map.of())[j];
            assertEquals((f.evaluate(ahead) - f.evaluate(behind)) / (2 * h), slope, 1e-6);
            assertEquals(
                    (f.gradientAt(ahead)[0] - f.gradientAt(behind)[0]) / (2 * h),
                    f.hessianAt(Map.of()).get(0, j),
                    1e-6);
            assertEquals(slope, reread(declarations, f.derivative(name)), 1e-11);
        }
        assertEquals(f.evaluate(Map.of()), reread(declarations, f), 1e-12);
    }

    private static double reread(String declarations, Formula formula) {
        String text = formula.toString();
        return Nadir.parse(declarations + (text.startsWith("let ") ? text : "minimize " + text))
                .evaluate(Map.of());
    }

    private static Result fit(String text, double[] y) {
        double[] x = IntStream.range(0, y.length)
                .mapToDouble(i -> 10.0 * i / y.length)
                .toArray();
        return Nadir.reader()
                .with("y", y)
                .with("x", x)
                .model("let unused = x " + text)
                .solver()
                .solve();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void closedFormsAreFoundInAnyUnitWithNoStart(double unit) {
        double[] y = new Random(1).doubles(ROWS).map(u -> -unit * Math.log(u)).toArray();
        double mean = Arrays.stream(y).average().orElseThrow();
        double sd = Math.sqrt(Arrays.stream(y).map(v -> (v - mean) * (v - mean)).sum() / ROWS);
        Result normal = fit("fit y ~ normal(m, s)", y);
        assertTrue(normal.converged() && normal.startSearched(), normal::toString);
        assertArrayEquals(new double[] {mean, sd}, normal.x(), 1e-10 * unit);
        Estimates estimates = normal.estimates().orElseThrow();
        assertArrayEquals(
                new double[] {sd / Math.sqrt(ROWS), sd / Math.sqrt(2 * ROWS)},
                estimates.standardErrors(),
                1e-10 * unit);
        assertEquals(mean + 1.959963984540054 * sd / Math.sqrt(ROWS), estimates.interval("m", 0.95)[1], 1e-10 * unit);
        assertEquals(
                4 + ROWS * (1 + Math.log(2 * Math.PI * sd * sd)),
                estimates.aic().orElseThrow(),
                1e-8);
        assertEquals(1, mean * fit("fit y ~ exponential(r)", y).get("r"), 1e-10);
        Result gamma = fit("fit y ~ gamma(k, r)", y);
        assertEquals(1, gamma.get("k") / gamma.get("r") / mean, 1e-10);
        Result weibull = fit("fit y ~ weibull(k, s)", y);
        assertEquals(
                ROWS,
                Arrays.stream(y)
                        .map(v -> Math.pow(v / weibull.get("s"), weibull.get("k")))
                        .sum(),
                1e-8);
    }

    @Test
    void theSearchFindsAFrequencyThroughTheLink() {
        double[] y = IntStream.range(0, ROWS)
                .mapToDouble(i -> Math.rint(Math.exp(4 + Math.sin(3.7 * 10 * i / ROWS + 1))))
                .toArray();
        assertEquals(3.7, fit("fit y ~ poisson(exp(c + A*sin(w*x + p)))", y).get("w"), 0.01);
    }

    @Test
    void aStartOutsideTheDomainIsReplacedAndANamedMethodBeginsInside() {
        double[] y = {1, 2, 6};
        Result replaced = fit("var m = 0, s = -1 fit y ~ normal(m, s)", y);
        assertTrue(replaced.message().contains("The given start is outside the domain"), replaced::message);
        assertEquals(3, replaced.get("m"), 1e-10);
        assertEquals(
                Math.sqrt(14 / 3.0),
                fit("var m, s fit < y ~ normal(m, s); bfgs >", y).get("s"),
                1e-7);
    }

    @Test
    void weightsCountRowsAndAnEndOfTheDomainCanBeTheAnswer() {
        Result counted = fit("fit y ~ poisson(m) with weights = [3, 1]", new double[] {2, 6});
        assertEquals(fit("fit y ~ poisson(m)", new double[] {2, 2, 2, 6}).value(), counted.value(), 1e-12);
        assertEquals(Math.sqrt(3 / 4.0), counted.estimates().orElseThrow().standardError("m"), 1e-10);
        Result sure = fit("fit y ~ bernoulli(p)", new double[] {1, 1, 1});
        assertTrue(sure.converged());
        assertEquals(List.of("p"), sure.atUpperBound());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fit y ~ bernoulli(sigmoid(a + b*x))                       | 0 0 0 1 1 1 | all 6 rows
            fit y ~ bernoulli(sigmoid(a + b*x)) with gtol = 1e-3      | 0 0 0 1 1 1 | all 6 rows
            fit < y ~ bernoulli(normcdf(a + b*x)); newton >           | 1 1 0 0 0 0 | all 6 rows
            fit y ~ bernoulli(sigmoid(a + b*if(x > 6, 1, 0)))         | 0 1 0 1 1 1 | 2 of the 6 rows with certainty by letting b grow
            fit y ~ poisson(exp(a + b*if(x > 6, 1, 0)))               | 3 1 0 2 0 0 | 2 of the 6 rows
            fit y ~ bernoulli(sigmoid(a + b*x))                       | 0 0 1 0 1 1 |
            fit y ~ bernoulli(sigmoid(a + b*x^9/1e3))                 | 0 1 0 1 1 1 |
            var a, b in [-9, 9] fit y ~ bernoulli(sigmoid(a + b*x))   | 0 0 0 1 1 1 |
            """)
    void separationIsNamedWhereThereIsNoMaximumAndOnlyThere(String text, String data, @Nullable String clause) {
        Result result = fit(
                text,
                Stream.of(data.split(" ")).mapToDouble(Double::parseDouble).toArray());
        assertEquals(clause == null, result.converged(), result::toString);
        assertEquals(clause != null, result.message().contains("separation"), result::toString);
        assertTrue(clause == null || result.message().contains(clause), result::message);
        assertEquals(
                clause != null, Double.isNaN(result.estimates().orElseThrow().standardError("a")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fit y ~ poisson(m)                         | a whole number, at least 0, but the left side is 2.5 in row 3
            fit y ~ bernoulli(p)                       | 0 or 1, but the left side is 2.5 in row 3
            fit 2*y ~ binomial(4, p)                   | from 0 to n, but the left side is 5 in row 3
            fit y ~ gamma(k, r)                        | above 0, but the left side is 0 in row 2
            fit y ~ normal(m, x)                       | the sd of normal must be above 0, but it is 0 in row 1
            fit y ~ binomial(n, 0.5)                   | the number of tries cannot depend on an unknown
            fit y - c ~ normal(0, s)                   | the data of a distribution cannot depend on an unknown
            fit y ~ normal(m)                          | write normal(mean, sd)
            fit y ~ 2*poisson(m)                       | write logpdf(y, poisson(mean))
            fit y ~ normal(m, s) with sigma = 1        | sigma is for least squares
            fit y ~ m with sigma = x                   | each sigma must be finite and above 0, but sigma is 0 in row 1
            fit y ~ m with sigma = 1, weights = 2      | weights or sigma, not both
            fit y ~ m with likelihood = true           | not a log-likelihood
            minimize m^2 with likelihood = 1           | true or false
            minimize dnorm(m)                          | write normpdf(z)
            minimize pnorm(m)                          | write normcdf(z)
            minimize stats.norm.cdf(m)                 | is normcdf(z)
            minimize expit(m)                          | write sigmoid(u)
            fit y ~ poison(m)                          | did you mean 'poisson'?
            """)
    void badInputIsExplained(String text, String message) {
        String said = assertThrows(NadirException.class, () -> fit(text, new double[] {1, 0, 2.5}))
                .getMessage();
        assertTrue(said.contains(message), said);
    }

    @Test
    void startsAreFoundForUnknownsInsideARecurrence() {
        Random random = new Random(5);
        double[] returns = new double[800];
        double variance = 1e-4;
        for (int t = 0; t < returns.length; t++) {
            returns[t] = Math.sqrt(variance) * random.nextGaussian();
            variance = 1e-5 + 0.2 * returns[t] * returns[t] + 0.7 * variance;
        }
        String garch = "let h[t = 1..size(y)] = if(t == 1, mean(y^2), w + a*y[t-1]^2 + b*h[t-1])"
                + " fit y ~ normal(0, sqrt(h))";
        Result searched = fit(garch, returns);
        Result fromTruth = fit("var w = 1e-5, a = 0.2, b = 0.7 " + garch, returns);
        assertEquals(Status.CONVERGED, searched.status(), searched.message());
        assertTrue(searched.startSearched());
        for (String name : List.of("w", "a", "b")) assertEquals(1, searched.get(name) / fromTruth.get(name), 1e-7);
    }

    @Test
    void aUsersOwnFunctionWinsOverADistribution() {
        Result result = fit("let poisson(u) = 2*u fit y ~ poisson(m)", new double[] {1, 2});
        assertEquals(0.75, result.get("m"), 1e-12);
    }

    /** The values are from the asymptotic series of the tail, from sums of logarithms, and from the larger term alone. */
    @Test
    void logarithmsKeepTheirDigitsWhereTheFunctionsDoNot() {
        double series = 1 - 1e-4 + 3e-8 - 15e-12;
        assertEquals(-5000 - Math.log(100 * Math.sqrt(2 * Math.PI) / series), at("log(normcdf(x))", -100), 1e-9);
        double logFactorial =
                IntStream.rangeClosed(1, 300).mapToDouble(Math::log).sum();
        assertEquals(logFactorial, at("log(factorial(x))", 300), 1e-9);
        assertEquals(Math.log(300), at("log(factorial(x)/gamma(x))", 300), 1e-9);
        assertEquals(Double.NaN, at("log(gamma(x))", -0.5));
        assertEquals(Math.log(2 * Math.sqrt(Math.PI)), at("log(-1*gamma(x))", -0.5), 1e-14);
        assertEquals(
                Math.log(100 / Math.sqrt(2 * Math.PI)) - 1250, at("log(normpdf(x)/x + x*normpdf(x - 50))", 100), 1e-9);
    }

    private static double at(String text, double x) {
        return Nadir.parse(text).evaluate(Map.of("x", x));
    }
}
