package dev.nadir.solver.constrained;

import static dev.nadir.solver.constrained.ConstrainedVerdictsTest.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Model;
import dev.nadir.Nadir;
import dev.nadir.Result;
import dev.nadir.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shadow prices where several sets balance the gradient, and reduced costs. The values are worked out by hand. */
class PricesTest {
    private static final String PLANT =
            "param c = 240 var t in [0, inf], s in [0, inf], idle in [0, inf] maximize 70t + 50s + idle subject to wood: 4t + 3s + idle <= c, labour: 2t + s <= 100";

    private static double[] prices(Result result) {
        assertTrue(result.converged(), result.message());
        return result.constraints().stream()
                .flatMapToDouble(each -> Arrays.stream(each.multipliers()))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var t in [0, inf], c in [0, inf] maximize 70t + 50c subject to 4t + 3c <= 0 | 17.5
            var x[3] in [0, inf] maximize [1, 2, 1] @ x subject to sum(x) <= 4, x[2] + x[3] <= 0 | 1 1
            var x[4] in [0, inf] minimize [2, 3, 4, 1] @ x subject to x[1] + x[2] <= 20, x[3] + x[4] <= 30, x[1] + x[3] >= 25, x[2] + x[4] >= 25 | -2 0 4 1
            var x, y minimize x^2 + y^2 subject to x + y == 2, 2x + 2y == 4 | 0.4 0.8
            var x, y minimize x^2 + y^2 subject to x + y <= 2, x + y >= 2 | 0 2
            var x maximize x subject to x <= 1, 3x <= 3 | 0.1 0.3
            var x, y maximize x + y subject to x^2 + y^2 <= 2, x + y <= 2 | 0.4 0.2
            var x, y minimize abs(x - 3) + abs(y) subject to x + y <= 1, y + x <= 1 | -0.5 -0.5
            var x, y minimize norm([x, y]) + 0.5x subject to x + y <= 0 | 0
            var x, y minimize norm([x, y]) - 2x - 2y subject to x + y <= 0 | -1.29289321881
            """)
    void ofManyPricesTheSmallestAreGiven(String model, String expected) {
        Result result = solve(model);
        assertArrayEquals(
                Stream.of(expected.split(" ")).mapToDouble(Double::parseDouble).toArray(), prices(result), 1e-9);
        assertFalse(result.pricesAreUnique());
        assertTrue(result.toString().contains("The prices are not unique"), result::toString);
    }

    /** In the last, the rows are dependent, and still only 0 balances a gradient of 0. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                PLANT,
                "var x, y minimize x^2 + y^2 subject to x + y >= 1, x - y <= 7",
                "var x[3] minimize norm1(x) subject to sum(x) == 1, x[1] == x[2]",
                "var x, y minimize x^2 + y^2 subject to x >= 0, y >= 0, x + y >= 0"
            })
    void uniquePricesAreNotCalledOtherwise(String model) {
        Result result = solve(model);
        assertTrue(result.converged() && result.pricesAreUnique(), result::toString);
    }

    /** R stands where the bound that holds x is raised. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "var x in [1 + R, 5], y minimize (x + 1)^2 + (y - x)^2 + y^2",
                "var x in [-5, R - 2], y maximize 7 - (x + 1)^2 - (y - x)^2 - y^2",
                "var x in [R, inf], y in [0, inf] minimize 2x + 3y subject to x + 2y >= 4",
                "var x in [1 + R, 9], y, z minimize 2abs(x) + abs(y) + norm([y - x, z - 2]) subject to y + z == 1"
            })
    void aReducedCostIsTheMeasuredChangeOfTheBestValue(String text) {
        Model model = Nadir.model("param R = 0 " + text);
        double change = (model.with("R", 1e-5).solver().solve().value()
                        - model.with("R", -1e-5).solver().solve().value())
                / 2e-5;
        Result result = model.solver().solve();
        assertTrue(Math.abs(change) > 0.1);
        assertEquals(change, result.reducedCost("x"), 1e-7);
        assertEquals(0, result.reducedCost("y"));
    }

    @Test
    void onlyAnOptimumHasReducedCosts() {
        assertArrayEquals(new double[] {0, 0, -14}, solve(PLANT).reducedCosts(), 1e-12);
        assertTrue(solve(PLANT).toString().contains("Reduced costs: idle -14."));
        assertEquals(Double.NaN, Nadir.model(PLANT).solver().maxIter(1).solve().reducedCost("idle"));
    }

    @Test
    void aRunFromAnEarlierOneGoesStraightToItsActiveConstraints() {
        Result again =
                Nadir.model(PLANT).with("c", 250).solver().from(solve(PLANT)).solve();
        assertArrayEquals(new double[] {25, 50, 0}, again.x(), 1e-12);
        assertEquals(List.of(Status.CONVERGED, 1), List.of(again.status(), again.iterations()));

        Result elsewhere =
                Nadir.model(PLANT).with("c", 100).solver().from(solve(PLANT)).solve();
        assertArrayEquals(new double[] {25, 0, 0}, elsewhere.x(), 1e-12);
        assertArrayEquals(new double[] {17.5, 0}, prices(elsewhere), 1e-12);
    }

    @Test
    void wrongPricesChangeNoAnswer() {
        Map<String, Object> prices = Map.of("wood", -1e9, "labour", new double[] {1, 2}, "absent", 3);
        assertArrayEquals(
                new double[] {15, 5},
                prices(Nadir.model(PLANT).solver().fromPrices(prices).solve()),
                1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x = 1 in [0, inf] minimize (x + 1)^2 + abs(x) | 3
            var x = 1 in [0, inf] minimize (x - 0.25)^2 + abs(x) | 0.5
            var x = -1 in [-inf, 0] minimize (x - 1)^2 + abs(x) | -3
            """)
    void aKinkOnABoundHasTheSlopeOfTheInside(String model, double cost) {
        assertEquals(cost, solve(model).reducedCost("x"), 1e-12);
    }

    @Test
    void aRepeatedRowOfALongChainLeavesTheOtherPricesAlone() {
        String chain =
                "param n = 400 var x[i = 1..n+1] = 0.6*(i - 1), y[i = 1..n+1] = -0.5*(i - 1)*(n + 1 - i)/n minimize sum(y)/n subject to link[i = 1..n]: (x[i+1] - x[i])^2 + (y[i+1] - y[i])^2 <= 1, x[1] == 0, y[1] == 0, x[n+1] == 0.6*n, y[n+1] == 0";
        Result once = solve(chain);
        Result twice = solve(chain + ", x[1] + y[1] == 0");
        assertTrue(once.pricesAreUnique());
        assertFalse(twice.pricesAreUnique());
        assertArrayEquals(Arrays.copyOf(prices(once), 400), Arrays.copyOf(prices(twice), 400), 1e-9);
    }

    @Test
    void anEntropyIsProvedConcave() {
        Result result = solve("var p[3] = 0.3 in [0, 1] maximize -sum(p*log(p)) subject to sum(p) == 1");
        assertEquals(Math.log(3) - 1, prices(result)[0], 1e-12);
        assertTrue(result.message().contains("global maximum"), result.message());
    }
}
