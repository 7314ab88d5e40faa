package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a result says of its constraints. */
class ConstraintResultTest {
    private static final String CAPPED = """
            var x[4] minimize sumsq(x - [1, 2, 3, 4])
            subject to cap: x <= 2.5, x[1] + x[2] <= 10, first: x[1] == 0
            """;

    private static Result solved(String text) {
        return Nadir.model(text).solver().solve();
    }

    /** R stands where the right side, or the limit that holds, is raised. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x + y <= 1 + R",
                "1 >= x + y + R",
                "x*y == 1 + R",
                "x <= y^2/9 + R",
                "9 + R <= x + y <= 12",
                "1 + R >= x + y >= -1",
                "-y <= x <= y - 1 + R",
                "y + 2 + R <= x <= y + 5"
            })
    void theShadowPriceIsTheMeasuredChangeOfTheBestValue(String constraint) {
        for (String goal : List.of("minimize (x - 3)^2 + 2(y - 2)^2", "maximize 7 - (x - 3)^2 - 2(y - 2)^2")) {
            Model model = Nadir.model("param R = 0 var x = 1, y = 1 " + goal + " subject to " + constraint);
            Result result = model.solver().solve();
            double above = model.with("R", 1e-4).solver().from(result).solve().value();
            double below = model.with("R", -1e-4).solver().from(result).solve().value();
            ConstraintResult found = result.constraints().get(0);
            assertTrue(found.isActive());
            assertEquals((above - below) / 2e-4, found.multiplier(), 1e-6, goal);
        }
    }

    @Test
    void constraintsAreFoundByNameTextAndElement() {
        Result result = solved(CAPPED);
        assertEquals(
                List.of("cap", "x[1] + x[2] <= 10", "first"),
                result.constraints().stream().map(ConstraintResult::name).toList());
        ConstraintResult cap = result.constraint("cap");
        assertArrayEquals(new double[] {0, 2, 2.5, 2.5}, cap.values(), 1e-9);
        assertArrayEquals(new boolean[] {false, false, true, true}, cap.active());
        assertArrayEquals(new double[] {0, 0, -1, -3}, cap.multipliers(), 1e-8);
        assertEquals("cap: 2 of 4 active", cap.toString());
        assertEquals(
                "cap[4]: value 2.5, active, shadow price -3",
                result.constraint("cap[4]").toString());
        assertEquals(0.0, result.constraint("x[1]+x[2]<=10").multiplier());
        assertTrue(assertThrows(NadirException.class, cap::value).getMessage().contains("values()"));
        assertTrue(assertThrows(NadirException.class, () -> result.constraint("cup"))
                .getMessage()
                .contains("has cap, "));
    }

    @Test
    void marginsAreGivenAtAnyPoint() {
        Result result =
                solved("var x in [0, 9], y minimize x + y^2 subject to x^2 == y, 1 == x, x >= y - 4, -y <= x <= 4");
        double[] point = {3, 2};
        assertArrayEquals(
                new double[] {7, -2, 5, 1},
                result.constraints().stream()
                        .mapToDouble(each -> each.marginsAt(point)[0])
                        .toArray());
        assertEquals(
                List.of(true, true, false, false),
                result.constraints().stream().map(ConstraintResult::isEquation).toList());
        assertArrayEquals(new double[] {9, Double.POSITIVE_INFINITY}, result.upperBounds());
        assertThrows(NadirException.class, () -> result.constraints().get(0).marginsAt(new double[3]));
    }

    @Test
    void theSummaryListsTheActiveConstraintsAlone() {
        String text = solved(CAPPED).toString();
        assertTrue(text.contains("""
                active constraint   value   shadow price
                cap[3]              2.5     -1
                cap[4]              2.5     -3
                first               0       -2
                """), text);
    }

    @Test
    void ofManyActiveElementsTheDearestAreShown() {
        String text = solved("var x[500] minimize sum(i = 1..500, (x[i] - i)^2) subject to cap: x <= 0.5")
                .toString();
        assertTrue(
                text.matches("(?s).*price\ncap\\[499] +0.5 +-997\ncap\\[500] +0.5 +-999\n... 498 more of cap\n.*"),
                text);
    }

    @Test
    void anInfeasibleRunListsWhatFails() {
        Result result = solved("minimize x^2 + y^2 subject to low: x <= 1, high: x >= 3, loose: y <= 5");
        assertEquals(Status.INFEASIBLE, result.status());
        double x = result.get("x");
        assertEquals(Math.max(x - 1, 3 - x), result.violation(), 1e-12);
        assertEquals(Math.max(0, 3 - x), result.constraint("high").violation(), 1e-8);
        assertTrue(result.toString().contains("violated constraint"), result::toString);
        assertFalse(result.toString().contains("loose"), result::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            minimize x + y subject to x^2 + y^2 <= 1                        | The point is a global minimum, as the problem is convex.
            var x = 1, y maximize x + y subject to x^2 + y^2 == 1           | The point is a local maximum.
            minimize x subject to x^2 + y^2 <= 1, x + y >= 3                | so no point meets them all
            var x = 1, y = 0.5 minimize x subject to x^2 + y^2 == 1, x + y == 3 | A point elsewhere may still meet them
            var x = 3, y minimize 0 subject to x^2 + y^2 == 4, x*y == 1     | The objective is constant
            minimize (x - 1)^2 subject to x <= 5                            | The point is a global minimum
            minimize x + y subject to x <= y                                | add bounds or constraints
            minimize x + y subject to x^2 + y^2 <= 1 with maxIter = 1       | Raise the limit.
            """)
    void theMessageSaysHowFarTheVerdictReaches(String model, String sentence) {
        String message = solved(model).message();
        assertTrue(message.contains(sentence), message);
    }

    @Test
    void anIterateHasItsViolation() {
        for (Iterate iterate : Nadir.model("var x = 4, y = 3 minimize x + y subject to x^2 + y^2 == 1")
                .solver()
                .iterates())
            assertEquals(
                    Math.abs(Math.pow(iterate.get("x"), 2) + Math.pow(iterate.get("y"), 2) - 1),
                    iterate.violation(),
                    1e-12);
    }

    @Test
    void aProblemWithoutConstraintsHasNone() {
        for (String method : List.of("auto", "interiorPoint")) {
            Result result = solved("minimize < (x - 1)^2; " + method + " >");
            assertEquals(List.of(), result.constraints());
            assertEquals(0, result.violation());
            assertFalse(result.toString().contains("violation"));
        }
    }
}
