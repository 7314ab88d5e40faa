package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every pairing of a method and a line search must do: solve a smooth convex problem, or be refused with the reason. */
class PairingContractTest {
    private static final Formula F =
            Nadir.parse("var a = 1, b = 0.5, c = -0.5 minimize exp(a + b) + (a - 1)^2 + 2b^2 + cosh(b - c) + c^4");
    private static final Result BEST = Nadir.minimize(F).solve();

    static Stream<StandardMethod> methods() {
        return Stream.of(
                        Methods.all().stream(),
                        Stream.of(Beta.values()).map(Methods::cg),
                        Stream.of(
                                        "gradientDescent(normalized = true)",
                                        "bfgs(scaled = false)",
                                        "lbfgs(2)",
                                        "cg(prp, restart = 0)")
                                .map(Methods::parse),
                        Stream.of("gradientDescent", "cg", "bfgs", "dfp", "sr1", "broyden", "lbfgs")
                                .map(name -> Methods.parse(name).scaling(Scaling.DIAGONAL)))
                .flatMap(stream -> stream);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void solvesWithEverySearchThatItTakes(StandardMethod method) {
        Map<String, String> schedules = Map.of(
                "fixed",
                "(0.02)",
                "fixedLength",
                "(0.001)",
                "diminishing",
                "(0.1)",
                "lipschitz",
                "(50)",
                "polyak",
                "(" + BEST.value() + ")");
        int taken = 0;
        for (StandardSearch listed : LineSearches.all()) {
            StandardSearch search = LineSearches.parse(listed.name() + schedules.getOrDefault(listed.name(), ""));
            List<Double> values = new ArrayList<>();
            Result result;
            try {
                result = Nadir.minimize(F)
                        .method(method)
                        .lineSearch(search)
                        .gtol(1e-8)
                        .maxIter(5000)
                        .observe(iterate -> values.add(iterate.value()))
                        .solve();
            } catch (NadirException refused) {
                assertTrue(refused.getMessage().contains("does not combine with"), refused.getMessage());
                continue;
            }
            taken++;
            String context = method + " with " + search + ": " + result;
            assertEquals(result.iterations() + 1, values.size(), context);
            assertTrue(
                    !result.converged()
                            || result.gradientNorm() <= 1e-8
                            || result.test().equals("target"),
                    context);
            if (schedules.containsKey(listed.name())) {
                assertEquals(BEST.value(), result.value(), 0.01, context);
                assertTrue(result.converged() || result.value() <= Collections.min(values) + 1e-13, context);
                continue;
            }
            assertEquals(Point.MINIMUM, result.point(), context);
            assertArrayEquals(BEST.x(), result.x(), 1e-7, context);
            for (int k = 1; k < values.size() && !listed.name().endsWith("Step"); k++)
                assertTrue(values.get(k) <= values.get(k - 1) + 1e-13, context);
        }
        assertEquals(method.defaultLineSearch().isPresent() || method.name().equals("auto"), taken > 0);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void passesTheDefaultTestWithItsDefaultSearch(StandardMethod method) {
        Formula f = method.name().equals("lm")
                ? Nadir.parse("var a = 1, b = 0.5 minimize (exp(a + b) - 2)^2 + (a - 1)^2 + (b - 1)^2")
                : F;
        Result result = Nadir.minimize(f).method(method).solve();
        assertEquals(
                !method.name().equals("subgradient") || result.gradientNorm() == 0,
                result.converged(),
                result::toString);
        if (result.converged()) assertArrayEquals(Nadir.minimize(f).solve().x(), result.x(), 1e-11, result::toString);
    }
}
