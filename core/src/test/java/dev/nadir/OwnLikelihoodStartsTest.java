package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A likelihood that is written out reaches, with no start, the maximum that lies beside the true parameters. */
class OwnLikelihoodStartsTest {
    private static double[] draws(ToDoubleFunction<Random> draw) {
        Random random = new Random(7);
        return DoubleStream.generate(() -> draw.applyAsDouble(random))
                .limit(200)
                .toArray();
    }

    static Stream<Arguments> models() {
        return DoubleStream.of(1e-3, 1, 1e4).boxed().flatMap(unit -> {
            double[] last = {0};
            return Stream.of(
                    Arguments.of(
                            "var m, s, xi let z = 1 + xi*(y - m)/s maximize sum(-log(s) - (1 + 1/xi)*log(z) - z^(-1/xi))",
                            draws(random -> unit * (20 + 15 * (Math.pow(-Math.log(random.nextDouble()), -0.2) - 1))),
                            Map.of("m", 20 * unit, "s", 3 * unit, "xi", 0.2)),
                    Arguments.of(
                            "var p in [0, 1], m1, m2, s1 in [0, inf], s2 in [0, inf] maximize sum(log(p*normpdf((y - m1)/s1)/s1 + (1 - p)*normpdf((y - m2)/s2)/s2))",
                            draws(random -> unit
                                    * (random.nextDouble() < 0.3
                                            ? 50 + 4 * random.nextGaussian()
                                            : 80 + 6 * random.nextGaussian())),
                            Map.of("p", 0.3, "m1", 50 * unit, "m2", 80 * unit, "s1", 4 * unit, "s2", 6 * unit)),
                    Arguments.of(
                            "var m, phi, s maximize logpdf(y[1], normal(m, s/sqrt(1 - phi^2))) + sum(t = 2..200, logpdf(y[t], normal(m + phi*(y[t-1] - m), s))) subject to phi <= 0.99",
                            draws(random -> unit * (100 + (last[0] = 0.7 * last[0] + random.nextGaussian()))),
                            Map.of("m", 100 * unit, "phi", 0.7, "s", unit)));
        });
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("models")
    void needsNoStart(String text, double[] y, Map<String, Double> truth) {
        Solver solver = Nadir.reader()
                .with("y", y)
                .model(text + " with likelihood = true")
                .solver();
        Result found = solver.solve();
        assertTrue(found.converged() && found.startSearched(), found::toString);
        assertEquals(solver.from(truth).solve().value(), found.value(), 1e-6, found::toString);
    }

    @Test
    void aDefaultStartLeavesABoundOnWhichFIsInfinite() {
        Result result = Nadir.model("var x in [0, inf], p in [0, 1] minimize x - 3*log(x) - log(p) - 3*log(1 - p)")
                .solver()
                .solve();
        assertArrayEquals(new double[] {3, 0.25}, result.x(), 1e-12);
    }

    @Test
    void aComponentThatCollapsesIsNamed() {
        double[] y = draws(random -> random.nextBoolean() ? 5 : 9 + 2 * random.nextGaussian());
        Result result = Nadir.reader()
                .with("y", y)
                .model(
                        "var m1 = 4.9, m2 = 9, s1 = 0.3, s2 = 2 maximize sum(log(normpdf((y - m1)/s1)/s1 + normpdf((y - m2)/s2)/s2)) with likelihood = true")
                .solver()
                .solve();
        assertTrue(
                result.message().contains("s1 shrinks to 0") && result.message().contains("no maximum"),
                result::toString);
    }

    /** Those with x = 1 all die first, so Cox's partial likelihood levels out as b grows. */
    @Test
    void aLikelihoodThatLevelsOutHasNoMaximum() {
        Result result = Nadir.model(
                        "param x = [1, 1, 1, 0, 0, 0, 0], z = [61, 48, 55, 70, 52, 66, 45] var b, g let eta = b*x + g*z maximize sum(i = 1..7, eta[i] - log(sum(j = i..7, exp(eta[j])))) with likelihood = true")
                .solver()
                .solve();
        assertTrue(!result.converged() && result.message().contains("no maximum"), result::toString);
    }
}
