package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No fit leaves the domain of its distribution, whatever the outcomes, and a maximum on the edge is found. */
class DomainEdgeTest {
    private static final int ROWS = 25;

    private static Result fit(String statement, double[] x, double[] y) {
        return Nadir.reader()
                .with(Map.of("x", x, "y", y))
                .model("var a, b " + statement)
                .solver()
                .solve();
    }

    /** Each has the call, with U for the argument under test, that argument's greatest value, and whether it is discrete. */
    static Stream<Arguments> fits() {
        List<String> positive = List.of("a + b*x", "exp(a + b*x)", "1/(a + b*x)", "(a + b*x)^3", "a*exp(b*x)");
        List<String> probability =
                List.of("a + b*x", "exp(a + b*x)", "sigmoid(a + b*x)", "normcdf(a + b*x)", "1 - exp(a + b*x)");
        Stream<Arguments> counts = Stream.of("poisson(U)", "negbinomial(U, 3)")
                .flatMap(call -> positive.stream().map(link -> Arguments.of(call, link, 1e300, true)));
        Stream<Arguments> outcomes = Stream.of("bernoulli(U)", "binomial(4, U)")
                .flatMap(call -> probability.stream().map(link -> Arguments.of(call, link, 1, true)));
        Stream<Arguments> others = Stream.of(
                        "normal(0, U)",
                        "lognormal(0, U)",
                        "student(5, 0, U)",
                        "exponential(U)",
                        "gamma(U, 1)",
                        "gamma(2, U)",
                        "weibull(2, U)")
                .flatMap(call -> positive.stream().limit(2).map(link -> Arguments.of(call, link, 1e300, false)));
        return Stream.of(counts, outcomes, others).flatMap(stream -> stream);
    }

    @ParameterizedTest
    @MethodSource("fits")
    void everyRowStaysInTheDomain(String call, String link, double greatest, boolean discrete) {
        for (int seed = 0; seed < 3; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double[] x = random.doubles(ROWS).toArray();
            // The outcomes reach the ends of their range well before x does, which pulls a straight line out of the
            // domain.
            double[] y = Arrays.stream(x)
                    .map(u -> {
                        double p = Math.max(0, Math.min(1, 2 * u - 0.5));
                        int tries = call.startsWith("bernoulli") ? 1 : 4;
                        return discrete
                                ? random.doubles(tries).filter(draw -> draw < p).count()
                                : (0.05 + u) * random.nextDouble(0.2, 2);
                    })
                    .toArray();
            Result result = fit("fit y ~ " + call.replace("U", link), x, y);
            double[] arguments = Nadir.reader()
                    .with("x", x)
                    .parse("let u = " + link)
                    .evaluateArray(Map.of("a", result.get("a"), "b", result.get("b")));
            assertTrue(Arrays.stream(arguments).allMatch(u -> u >= -1e-12 && u <= greatest + 1e-12), result::toString);
            assertTrue(!discrete || result.value() >= 0, result::toString);
            assertTrue(result.converged() || result.message().contains("no maximum"), result::toString);
        }
    }

    /** With a = 0, the mean b·x has the estimate Σy/Σx and the variance b/Σx. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "fit y ~ poisson(a + b*x)",
                "fit y ~ poisson(a + b*x) subject to a + b <= 100",
                "fit y ~ poisson(a + b*x) with weights = if(x == 1, 1, x^0)",
                "fit < y ~ poisson(a + b*x); global >",
                "maximize sum(logpdf(y, poisson(a + b*x))) with likelihood = true"
            })
    void aMaximumOnTheEdgeIsFound(String statement) {
        Result result = fit(statement, new double[] {0, 1, 2, 3, 4, 5}, new double[] {0, 0, 0, 1, 6, 12});
        assertTrue(result.converged(), result::toString);
        assertArrayEquals(new double[] {0, 19.0 / 15}, result.x(), 1e-9);
        assertEquals(Math.sqrt(19.0) / 15, result.estimates().orElseThrow().standardError("b"), 1e-8);
        assertTrue(result.warnings().toString().contains("edge"), result.warnings()::toString);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"y ~ poisson(exp(a + b*log(x)))", "y ~ a + b*log(x)", "log(y) ~ a*x^b", "y ~ gamma(2, a/x^b)"})
    void aRowOfWeightZeroCountsForNothing(String relation) {
        Result without = fit("fit " + relation, new double[] {1, 2, 3, 4}, new double[] {2, 3, 7, 8});
        Result with =
                fit("fit " + relation + " with weights = if(x > 0, 1, 0)", new double[] {1, 0, 2, 3, 4}, new double[] {
                    2, 0, 3, 7, 8
                });
        assertTrue(with.converged(), with::toString);
        assertArrayEquals(without.x(), with.x(), 1e-9);
        assertArrayEquals(
                without.estimates().orElseThrow().standardErrors(),
                with.estimates().orElseThrow().standardErrors(),
                1e-8);
    }

    @Test
    void theAicCountsWhatTheDataDetermine() {
        double[] y = {2, 3, 7, 8};
        Result redundant = fit("fit y ~ poisson(exp(a + b + 0*x))", y, y);
        assertEquals(
                2 + 2 * redundant.value(),
                redundant.estimates().orElseThrow().aic().orElseThrow(),
                1e-12);
        assertEquals(3, redundant.fit().orElseThrow().degreesOfFreedom());
    }

    @ParameterizedTest
    @ValueSource(strings = {"b", "exp(b)", "1/sqrt(b)"})
    void aLikelihoodThatGrowsWithoutLimitHasNoMaximum(String spread) {
        Result result = fit(
                "fit y ~ normal(a*x, " + spread + ")", new double[] {0.1, 0.2, 0.3}, new double[] {0.07, 0.14, 0.21});
        assertFalse(result.converged());
        assertTrue(result.message().contains("no maximum"), result::toString);
    }
}
