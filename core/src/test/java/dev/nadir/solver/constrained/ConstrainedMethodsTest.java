package dev.nadir.solver.constrained;

import static dev.nadir.solver.constrained.ConstrainedVerdictsTest.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Iterate;
import dev.nadir.Methods;
import dev.nadir.Nadir;
import dev.nadir.NadirException;
import dev.nadir.Result;
import dev.nadir.Solver;
import dev.nadir.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Constraints together with named methods, limits, global searches, fits and kinks. */
class ConstrainedMethodsTest {
    /** The point of the unit disc nearest to (3, 4) is (0.6, 0.8), at a squared distance of (5 − √limit)². */
    private static Solver disc(String method) {
        return Nadir.model("var x in [0, 9], y minimize < (x - 3)^2 + (y - 4)^2; " + method
                        + " > subject to disc: x^2 + y^2 <= 1")
                .solver();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gradientDescent; armijo",
                "cg; hagerZhang",
                "newton",
                "newtonCg",
                "trustRegion",
                "bfgs; wolfe",
                "dfp",
                "sr1",
                "broyden",
                "lbfgs",
                "hybrid",
                "lm",
                "proximal",
                "interiorPoint"
            })
    void everyMethodTakesConstraintsAndBounds(String method) {
        Result result = disc(method).solve();
        assertTrue(result.converged(), result.message());
        assertTrue(result.method().startsWith(method.split(";", -1)[0]), result.method());
        assertArrayEquals(new double[] {0.6, 0.8}, result.x(), 1e-14);
        assertEquals(-4, result.constraint("disc").multiplier(), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "bfgs"})
    void limitsAndObserversEndARun(String method) {
        assertEquals(3, disc(method).maxIter(3).solve().iterations());
        Result counted = disc(method).maxEvals(5).solve();
        assertEquals(Status.EVALUATION_LIMIT, counted.status());
        assertEquals(5, counted.evaluations().f());
        assertEquals(
                Status.TIME_LIMIT, disc(method).timeLimit(Duration.ZERO).solve().status());
        Result cancelled =
                disc(method).observe(iterate -> iterate.iteration() < 2).solve();
        assertEquals(List.of(Status.CANCELLED, 2), List.of(cancelled.status(), cancelled.iterations()));
        List<Iterate> path = new ArrayList<>();
        disc(method).iterates().forEach(path::add);
        assertEquals(disc(method).solve().iterations() + 1, path.size());
        assertEquals(16, path.get(path.size() - 1).value(), 1e-13);
    }

    @Test
    void aTargetCountsOnlyAtAFeasiblePoint() {
        Result reached = disc("auto").target(17).solve();
        assertEquals("target", reached.test());
        assertTrue(reached.value() <= 17 && reached.violation() < 1e-9);
        assertEquals(Status.STALLED, disc("bfgs").target(15.9).solve().status());
        assertEquals("gtol", disc("auto").gtol(1e-6).solve().test());
    }

    @Test
    void aHessianTooLargeToHoldLeavesAutoTheAugmentedLagrangian() {
        Solver solver = Nadir.model(
                        "var x[12000] = 1 minimize sumsq(x - 3) + sum(x)^2/12000 subject to norm(x) <= sqrt(12000)/2")
                .solver();
        Result result = solver.solve();
        assertTrue(result.converged(), result.message());
        assertEquals(12000 * (2.5 * 2.5 + 0.25), result.value(), 1e-6);
        assertThrows(
                NadirException.class,
                () -> solver.method(Methods.interiorPoint()).solve());
    }

    @Test
    void globalFindsTheLowestOfTheMinimaOnACircle() {
        Solver solver = Nadir.model("var x = 1, y minimize < cos(5*x) + y*x + x/3; global > subject to x^2 + y^2 == 4")
                .solver();
        double[] around = IntStream.range(0, 200_000)
                .mapToDouble(k -> k * Math.PI / 100_000)
                .map(t -> Math.cos(10 * Math.cos(t)) + 2 * Math.sin(2 * t) + 2 * Math.cos(t) / 3)
                .toArray();
        long dips = IntStream.range(0, around.length)
                .filter(k -> around[k] < around[(k + 1) % around.length]
                        && around[k] < around[Math.floorMod(k - 1, around.length)])
                .count();
        Result result = solver.threads(2).solve();
        assertTrue(result.converged(), result.message());
        assertEquals(Arrays.stream(around).min().orElseThrow(), result.value(), 1e-7);
        assertEquals(dips, result.minima().size());
        assertArrayEquals(result.x(), solver.threads(1).solve().x());
    }

    @Test
    void aConstrainedFitNeedsNoStarts() {
        Result result = solve("""
                param t[i = 1..60] = 40*i, y = 700*exp(-0.02*t) + 300*exp(-0.001*t)
                var a, b, slow, fast
                fit < y ~ a*exp(-slow*t) + b*exp(-fast*t) > subject to a + b == 1000, fast >= 2*slow
                """);
        assertTrue(result.converged() && result.startSearched(), result.message());
        assertEquals(300, result.get("a"), 1e-8);
        assertEquals(0.02, result.get("fast"), 1e-12);
    }

    /** Each level of a staircase of 100 points moves by the penalty's pull on it over 100, and the middle one not at all. */
    @Test
    void totalVariationIsSolvedExactly() {
        Result result = solve("""
                param y[i = 1..300] = floor((i - 1)/100)
                var x = y
                minimize 0.5*sumsq(x - y) + 2*norm1(diff(x))
                """);
        assertEquals(List.of(Status.CONVERGED, "interiorPoint"), List.of(result.status(), result.method()));
        assertArrayEquals(
                IntStream.range(0, 300)
                        .mapToDouble(i -> 0.02 + Math.floor(i / 100.0) * 0.98)
                        .toArray(),
                result.x(),
                1e-12);
        assertEquals(List.of(), result.constraints());
    }

    @Test
    void kinksInsideConstraints() {
        Result result = solve("var x[4] minimize sumsq(x - [3, -1, 0.5, 2.5]) subject to ball: norm1(x) <= 3");
        assertArrayEquals(new double[] {1.75, 0, 0, 1.25}, result.x(), 1e-14);
        assertEquals(-2.5, result.constraint("ball").multiplier(), 1e-13);
    }
}
