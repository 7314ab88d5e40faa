package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code global} on functions whose lowest values are known, and the draws of {@code rand}. */
class GlobalTest {
    private static final String RASTRIGIN =
            "var x[3] = -4 in [-5, 5] let z = x - [1.3, -2.1, 0.7] minimize < sum(z^2 + 10 - 10*cos(2*pi*z)); global >";

    private static Result solve(String text) {
        return Nadir.model(text).solver().solve();
    }

    @Test
    void findsTheLowestWhateverTheThreads() {
        Solver solver = Nadir.model(RASTRIGIN).solver();
        Result one = solver.threads(1).solve();
        assertTrue(one.converged(), one::toString);
        assertArrayEquals(new double[] {1.3, -2.1, 0.7}, one.x(), 1e-10);
        assertEquals(50, one.minima().size());
        Result three = solver.threads(3).solve();
        assertEquals(one.minima().toString(), three.minima().toString());
        assertEquals(one.evaluations(), three.evaluations());
    }

    @Test
    void listsEachMinimumOnceBestFirst() {
        Result result = solve("var x, y minimize < (x^2 + y - 11)^2 + (x + y^2 - 7)^2; global(starts = 120) >");
        assertEquals(4, result.minima().size(), result::toString);
        assertTrue(result.minima().stream().mapToInt(Minimum::count).sum() <= 120);
        assertTrue(result.minima().stream()
                .anyMatch(minimum -> Math.hypot(minimum.get("x") - 3, minimum.get("y") - 2) < 1e-10));
        Result tilted = solve("var x = -2 maximize < x - (x^2 - 4)^2; global >");
        assertArrayEquals(tilted.x(), tilted.minima().get(0).x());
        assertTrue(tilted.get("x") > 2 && tilted.minima().get(1).value() < tilted.value(), tilted::toString);
    }

    @Test
    void findsANarrowWellAlongEachUnknownOfAWideBox() {
        Result result =
                solve("var x[5] in [-600, 600] minimize < sum((x - 123.4)^2/1000 - 10*cos(5*(x - 123.4))); global >");
        assertEquals(-50, result.value(), 1e-9, result::toString);
    }

    @Test
    void aValleyOfMinimaCountsOnce() {
        assertEquals(
                1,
                solve("var x = 1, y minimize < 1 + cosh(x^2 + y^2 - 4); global(starts = 40) >")
                        .minima()
                        .size());
    }

    @Test
    void chargesOnASphereHaveAMinimumWhateverTheirRadii() {
        Result result = solve("""
                var x[4] = randn(), y[4] = randn(), z[4] = randn()
                let r = sqrt(x^2 + y^2 + z^2)
                minimize < sum(i = 2..4, j = 1..i-1, 1/sqrt(2 - 2*(x[i]*x[j] + y[i]*y[j] + z[i]*z[j])/(r[i]*r[j]))); global(starts = 16) >""");
        assertTrue(result.converged(), result::toString);
        assertEquals(6 / Math.sqrt(8.0 / 3), result.value(), 1e-13);
    }

    @Test
    void keepsToItsLimitsAndToTheBounds() {
        Solver solver = Nadir.model(RASTRIGIN).solver();
        assertTrue(solver.maxEvals(500).solve().evaluations().f() <= 500);
        assertEquals(Status.CANCELLED, solver.cancelWhen(() -> true).solve().status());
        assertEquals("target", solver.target(5).solve().test());
        assertTrue(solver.method(Methods.global().starts(7)).solve().message().contains("best of 7 local runs"));
        Thread caller = Thread.currentThread();
        Objective inside = Objective.withoutGradient(x -> {
            assertTrue(Math.abs(x[0]) <= 3 && Thread.currentThread().equals(caller));
            return Math.sin(5 * x[0]) + x[0];
        });
        Result result = Nadir.minimize(inside, 1)
                .bounds("x", -3, 3)
                .method(Methods.global().starts(60))
                .solve();
        assertEquals((-Math.acos(-0.2) - 4 * Math.PI) / 5, result.x()[0], 1e-7);
    }

    @Test
    void saysWhereThereIsNoLowestPoint() {
        assertEquals(
                Status.UNBOUNDED,
                solve("var x = 1 minimize < x^3 - 3x; global(starts = 60) >").status());
    }

    @Test
    void drawsAreSeededAndIndependent() {
        String text =
                "param u[20000] = rand(), z[20000] = randn() let f = [mean(u), mean(u^2), mean(z), mean(z^2), mean(z^4), mean(u*z), mean(i = 2..20000, z[i]*z[i-1])]";
        double[] moments = Nadir.parse(text).evaluateArray(Map.of());
        assertArrayEquals(new double[] {0.5, 1.0 / 3}, Arrays.copyOf(moments, 2), 0.01);
        assertEquals(3, moments[4], 0.3);
        assertArrayEquals(
                new double[] {0, 1, 0, 0}, new double[] {moments[2], moments[3], moments[5], moments[6]}, 0.04);
        assertArrayEquals(moments, Nadir.parse("param other = rand() " + text).evaluateArray(Map.of()));
        assertNotEquals(moments[0], Nadir.reader().seed(2).parse(text).evaluateArray(Map.of())[0]);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var x[2, 3] = rand()",
                "var x = 0*[1, 2, 3, 4, 5, 6] + randn()",
                "let g(u) = u + rand() var x = [g(0), g(0), g(0), g(0), g(0), g(0)]"
            })
    void eachElementIsDrawnAnew(String declaration) {
        assertEquals(
                6,
                Arrays.stream(Nadir.parse(declaration + " let f = x").evaluateArray(Map.of()))
                        .distinct()
                        .count());
    }

    @Test
    void anObjectiveCannotDraw() {
        assertTrue(assertThrows(NadirException.class, () -> Nadir.parse("(x - rand())^2"))
                .getMessage()
                .contains("only in a start or a param"));
    }
}
