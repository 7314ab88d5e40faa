package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits whose best answer a plain search would miss, or would give without its rival. */
class HiddenAnswersTest {
    private static Result fit(String model, double[] t, DoubleUnaryOperator curve, double noise) {
        Random random = new Random(3);
        double[] y = Arrays.stream(t)
                .map(u -> curve.applyAsDouble(u) + noise * random.nextGaussian())
                .toArray();
        Result result = Nadir.reader()
                .with(Map.of("t", t, "y", y))
                .model(model)
                .solver()
                .solve();
        assertTrue(result.converged(), result::toString);
        return result;
    }

    private static double[] even(int count, double step) {
        return IntStream.range(0, count).mapToDouble(k -> k * step).toArray();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.23, 0.71, 1.37, 19})
    void unevenTimesShowAPeriodBelowTheirGap(double period) {
        Random random = new Random(1);
        double[] nights = IntStream.range(0, 50)
                .mapToDouble(k -> 3 * k + random.nextInt(3) + 0.25 * random.nextDouble())
                .toArray();
        Result result = fit(
                "var A, P, phi, c fit y ~ A*sin(2*pi*t/P + phi) + c",
                nights,
                t -> 4 + Math.sin(2 * Math.PI * t / period + 1),
                0.1);
        assertEquals(period, result.get("P"), 0.005 * period);
    }

    @ParameterizedTest
    @CsvSource({"10, 250", "270, -250"})
    void aLongSweepIsFollowed(double first, double rate) {
        Result result = fit(
                "var A, f, r, phi fit y ~ A*sin(2*pi*(f*t + r*t^2/2) + phi)",
                even(3000, 1.0 / 3000),
                t -> 2 * Math.sin(2 * Math.PI * (first * t + rate * t * t / 2) + 0.4),
                0.1);
        assertEquals(Math.abs(rate), Math.abs(result.get("r")), 0.1);
        assertEquals(List.of(), result.warnings());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void aLongSweepIsFollowedInAnyOrderOfRows(int repeats) {
        double[] times = new Random(2)
                .ints(0, 3000 * repeats)
                .distinct()
                .limit(3000L * repeats)
                .mapToDouble(k -> k % 3000 / 3000.0)
                .toArray();
        Result result = fit(
                "var A, f, r, phi fit y ~ A*sin(2*pi*(f*t + r*t^2/2) + phi)",
                times,
                t -> 2 * Math.sin(2 * Math.PI * (10 * t + 250 * t * t / 2) + 0.4),
                0.1);
        assertEquals(250, Math.abs(result.get("r")), 0.1);
        assertEquals(List.of(), result.warnings());
    }

    @Test
    void residualsThatAreNoNoiseAreMentioned() {
        Result result =
                fit("var a, k fit y ~ a*exp(-k*t)", even(80, 0.1), t -> 5 * Math.exp(-t / 3) + Math.sin(3 * t), 0.02);
        assertTrue(result.warnings().toString().contains("plainly not noise"), result.warnings()::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var ka, ke, V fit y ~ 100*ka/(V*(ka - ke))*(exp(-ke*t) - exp(-ka*t)) | true
            var ka, ke, V fit y ~ normal(100*ka/(V*(ka - ke))*(exp(-ke*t) - exp(-ka*t)), 0.02) | true
            var ka, ke, V fit y ~ 100*ka/(V*(ka - ke))*(exp(-ke*t) - exp(-ka*t)) subject to ka >= ke | false
            var A, ka, ke fit y ~ A*(exp(-ke*t) - exp(-ka*t)) | false
            var A, B, ka, ke fit y ~ A*exp(-ke*t) + B*exp(-ka*t) | false
            """)
    void aTwinIsNamedUnlessItOnlyReordersTerms(String model, boolean named) {
        Result result = fit(model, even(30, 0.5), t -> 4 * (Math.exp(-0.15 * t) - Math.exp(-1.5 * t)), 0.02);
        assertEquals(named, result.warnings().toString().contains("fits exactly as well"), result.warnings()::toString);
    }
}
