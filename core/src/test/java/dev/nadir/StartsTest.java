package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits with no start, or a bad one, against runs that begin at the true parameters. */
class StartsTest {
    private static final String PEAK = "a*exp(-(x - m)^2/(2*s^2)) + c";
    private static final String PEAK_DATA =
            "param x[i = 1..90] = 640 + i/3, y = 5000*exp(-(x - 656)^2/4) + 800 + 20*randn() ";

    private static Result solve(String text) {
        return Nadir.model(text).solver().solve();
    }

    @Test
    void randomFormulasInRandomUnitsNeedNoStart() {
        int compared = 0;
        for (int seed = 0; seed < 40; seed++) {
            RandomCurve curve = new RandomCurve(seed);
            Solver solver = curve.model().solver();
            Result reference =
                    solver.from(curve.truth).method(Methods.lm()).maxIter(200).solve();
            if (!reference.converged()) continue;
            compared++;
            Result found = solver.solve();
            String context = seed + ": " + curve.formula + "\n" + found + "\n" + reference;
            assertTrue(found.converged() && found.startSearched(), context);
            assertTrue(found.value() <= reference.value() * (1 + 1e-7), context);
        }
        assertTrue(compared >= 35, compared + " references converged");
    }

    @Test
    void theSearchIsRepeatableAndSaysThatItRan() {
        Solver solver =
                Nadir.model(PEAK_DATA + "var a, m, s, c fit y ~ " + PEAK).solver();
        Result result = solver.solve();
        assertArrayEquals(new double[] {1, 1, 1, 1}, ratios(result, 5000, 656, Math.sqrt(2), 800), 0.02);
        assertTrue(result.message().contains("The start was searched for"), result.message());
        assertArrayEquals(result.x(), solver.threads(1).solve().x());
        assertFalse(solver.method(Methods.lm()).solve().startSearched());
    }

    private static double[] ratios(Result result, double... truth) {
        return IntStream.range(0, truth.length)
                .mapToDouble(j -> result.x()[j] / truth[j])
                .toArray();
    }

    @Test
    void aGoodStartCostsWhatLmDoes() {
        Solver solver = Nadir.model(PEAK_DATA + "var a = 4000, m = 655, s = 2, c = 700 fit y ~ " + PEAK)
                .solver();
        assertFalse(solver.solve().startSearched());
        assertEquals(
                solver.method(Methods.lm()).solve().evaluations(),
                solver.solve().evaluations());
    }

    @Test
    void aGivenStartComesFirstAndChoosesItsPeak() {
        Solver solver = Nadir.model(
                        "param x[i = 1..200] = i/10, y = 3*exp(-(x - 5)^2) + 2*exp(-(x - 14)^2) var a, m, s, c fit y ~ "
                                + PEAK)
                .solver();
        assertEquals(5, solver.solve().get("m"), 1e-3);
        Solver given = solver.from(Map.of("m", 13.8));
        assertEquals(13.8, given.iterates().iterator().next().get("m"));
        Result chosen = given.solve();
        assertEquals(14, chosen.get("m"), 1e-3);
        assertTrue(chosen.warnings().toString().contains("give no start"), chosen.warnings()::toString);
        assertEquals(14, solver.bounds("m", 10, 20).solve().get("m"), 1e-3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"a = 1, m = 1, s = 1, c = 1", "a = 1, m = 650, s = 0, c = 0", "a = 1, m = 9e4, s = 3e7, c = 0"})
    void aBadStartIsFollowedByASearch(String start) {
        List<Integer> steps = new ArrayList<>();
        Result result = Nadir.model(PEAK_DATA + "var " + start + " fit y ~ " + PEAK)
                .solver()
                .observe(iterate -> steps.add(iterate.iteration()))
                .solve();
        assertTrue(result.converged(), result::toString);
        assertEquals(656, result.get("m"), 0.02);
        assertEquals(IntStream.rangeClosed(0, result.iterations()).boxed().toList(), steps);
    }

    @Test
    void weightsGuideTheSearch() {
        Result result =
                solve("param x[i = 1..200] = i/10, y = 3*exp(-(x - 5)^2) + 2*exp(-(x - 14)^2) var a, m, s, c fit y ~ "
                        + PEAK + " with weights = if(x < 9, 1e-6, 1)");
        assertEquals(14, result.get("m"), 1e-3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-3, -1, 0.5, 2.8})
    void aSineComesInItsPlainForm(double phase) {
        Result result = solve("param x[i = 1..60] = 100 + i/2, y = 1 + 2*sin(5.1*x + " + phase
                + ") var a, w, p, c fit y ~ a*sin(w*x + p) + c");
        assertArrayEquals(new double[] {2, 5.1, phase, 1}, result.x(), 1e-8);
        assertEquals(List.of(), result.warnings());
    }

    @Test
    void aDifferentAnswerThatFitsNearlyAsWellIsTold() {
        Result result = solve(
                "param x[i = 1..200] = i/10, y = 2*exp(-(x - 5)^2) + 2.001*exp(-(x - 14)^2) var a, m, s, c fit y ~ "
                        + PEAK);
        assertEquals(14, result.get("m"), 1e-3);
        assertTrue(
                result.warnings().toString().matches(".*nearly as well: .* m = (5|4.99).*"),
                result.warnings()::toString);
    }

    @Test
    void aNarrowPeakInALongTableIsFound() {
        Result result = solve(
                "param x[i = 1..60000] = i, y = 4*exp(-(x - 41234)^2/800) + randn() var a, m, s, c fit y ~ " + PEAK);
        assertEquals(41234, result.get("m"), 5, result::toString);
    }

    @Test
    void arraysOfParametersAreSearchedToo() {
        Result result = solve("""
                param x[i = 1..150] = i/15, y = exp(-(x - 3)^2/0.2) + 2*exp(-(x - 7)^2/0.5)
                var a[2], m[2], w[2]
                fit y ~ sum(k = 1..2, a[k]*exp(-(x - m[k])^2/w[k]))""");
        assertArrayEquals(
                new double[] {3, 7},
                Arrays.stream(result.getArray("m")).sorted().toArray(),
                1e-9);
    }

    @Test
    void aLimitEndsTheSearchToo() {
        Solver solver =
                Nadir.model(PEAK_DATA + "var a, m, s, c fit y ~ " + PEAK).solver();
        assertEquals(Status.CANCELLED, solver.cancelWhen(() -> true).solve().status());
        assertEquals(Status.TIME_LIMIT, solver.timeLimit(Duration.ZERO).solve().status());
    }

    @Test
    void whereNoStartIsInTheDomainTheMessageDoesNotAskForASearch() {
        Result result = solve("param x = [1, 2, 3], y = [1, 2, 3] var a, b fit y ~ a*log(-x*exp(b))");
        assertEquals(Status.INVALID_START, result.status());
        assertTrue(result.message().contains("No start that was tried"), result.message());
    }
}
