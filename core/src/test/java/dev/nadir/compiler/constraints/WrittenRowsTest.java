package dev.nadir.compiler.constraints;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Model;
import dev.nadir.Nadir;
import dev.nadir.NadirException;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.Smoothness;
import dev.nadir.objective.WrittenConstraint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rows, limits and names that the text of constraints becomes, and what is refused. */
class WrittenRowsTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    @Test
    void aSideWithoutUnknownsIsTheLimit() {
        Constraints rows =
                Rows.of("minimize 0 subject to x <= 1, 4 <= x + y, x*y == y, 2 >= y >= -1, 1 <= x <= y, y <= 7 <= x");
        assertArrayEquals(new double[] {3, 8, 10, 5, 3, -2, 5, 3}, Rows.values(rows, 3, 5));
        assertArrayEquals(
                new double[] {-INF, 4, 0, -1, 1, -INF, -INF, 7}, rows.limits().lower());
        assertArrayEquals(
                new double[] {1, INF, 0, 2, INF, 0, 7, INF}, rows.limits().upper());
        assertArrayEquals(
                new int[] {1, -1, 1, 1, 1, 1, -1, -1},
                rows.written().stream()
                        .flatMap(one -> one.rows().stream())
                        .mapToInt(WrittenConstraint.Rows::price)
                        .toArray());
        assertArrayEquals(
                new double[] {3, 4, 15, 5, 3, 7},
                rows.written().stream()
                        .mapToDouble(one -> one.shown(new double[] {3, 5})[0])
                        .toArray());
        assertEquals(
                List.of(2),
                IntStream.range(0, 8).filter(row -> !rows.linear(row)).boxed().toList());
    }

    @Test
    void rangesAreNumberedWithoutGaps() {
        Constraints rows = Rows.of("""
                param k = [2, 0, 1] var x[3]
                minimize 0 subject to apart[i = 1..3, j = 1..i-1]: 10*x[i] + x[j] >= j, none[i = 3..2]: x[i + 9] <= 0,
                    some[i = 1..3, j = 1..k[i]]: j*x[1..2] <= i, x >= 0""");
        assertArrayEquals(new double[] {21, 31, 32, 1, 2, 2, 4, 1, 2, 1, 2, 3}, Rows.values(rows, 1, 2, 3));
        assertArrayEquals(
                new double[] {INF, INF, INF, 1, 1, 1, 1, 3, 3, INF, INF, INF},
                rows.limits().upper());
        assertEquals(
                List.of("apart[3, 2]", "some[1, 2, 1]", "some[3, 1, 2]", "(x >= 0)[2]"),
                IntStream.of(2, 5, 8, 10).mapToObj(rows::label).toList());
        assertEquals(0, rows.written().get(1).size());
        assertTrue(rows.written().get(1).isList());
        assertEquals(0, Rows.values(Rows.of("minimize x subject to c[i = 1..0]: x <= i"), 1).length);
    }

    @Test
    void columnsAndLabelsWorkInside(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("d.csv"), "g,y,cap\na,1,5\nb,2,6\na,3,7\n");
        Constraints rows = Rows.of("data d = \"" + file
                + "\" var m[levels(d.g)] fit d.y ~ m[d.g] subject to m[d.g] <= d.cap, m[\"b\"] >= 2*m[\"a\"]");
        assertArrayEquals(new double[] {10, 30, 10, 10}, Rows.values(rows, 10, 30));
        assertArrayEquals(new double[] {5, 6, 7, INF}, rows.limits().upper());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            minimize x + 2 subject to x>=0                         | x>=0
            minimize (x-1)^2 subject to (x) ≤ 2                    | (x) ≤ 2
            minimize x² subject to x ≥ 2 with maxIter = 5          | x ≥ 2
            minimize < x; bfgs > subject to -x <= 2x^2             | -x <= 2x^2
            minimize 2 subject + to subject to to: subject <= to   | to
            var x[2] minimize 0 subject to x[1] <= 2               | x[1] <= 2
            var x[2] minimize 0 subject to x[i = 1..2]: x[i] <= 2  | x
            var x[2] minimize 0 subject to [i = 1..2]: x[i] <= i   | [i = 1..2]: x[i] <= i
            x^2 subject to x >= 1                                  | x >= 1
            x^2 + y^2 == 4, x*y == 1                               | x^2 + y^2 == 4
            circle: x^2 + y^2 == 4, x >= 0 with maxIter = 9        | circle
            var x = 1, y = 2\\n(x - y)^2 == 4, x == 1              | (x - y)^2 == 4
            var x = 1 subject to x^2 == 2                          | x^2 == 2
            minimize x subject to x + # why\\n y <= 1              | x + y <= 1
            minimize 2 st + x subject to 2 st <= 1                 | 2 st <= 1
            minimize x subject to 0.1 + 0.2 == 0.3                 | 0.1 + 0.2 == 0.3
            """)
    void theFirstIsNamed(String text, String name) {
        assertEquals(name, Rows.of(text.replace("\\n", "\n")).written().get(0).name());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            minimize x subject to x < 1                        | 1:25: a constraint cannot be strict | write <=
            minimize x subject to 2 >= x > 1                   | 1:30: a constraint cannot be strict | write >=
            minimize x subject to x != 1                       | 1:25: '!=' makes no constraint |
            minimize x subject to x = 1                        | 1:25: '=' cannot stand in a constraint | ==
            minimize x subject to 0 <= x >= 1                  | 1:30: the two comparisons point different ways |
            minimize x subject to x == y == 1                  | 1:30: an equation has two sides |
            minimize x subject to 0 <= x <= y <= 1             | 1:35: a constraint has at most three sides |
            minimize x subject to x + 1                        | 1:23: a constraint needs a comparison |
            minimize x subject to x >= 0 and y >= 0            | 1:30: a comma must part two constraints |
            minimize x subject to x >= 0\\ny >= 0              | 2:1: a comma must part two constraints |
            minimize x subject to x >= 0 or y >= 0             | 1:30: 'or' cannot join constraints |
            minimize x subject to x in [0, 1]                  | 1:25: 'in' stands only in a declaration |
            minimize x subject to                              | the text ends after 'subject to' |
            minimize x subject to x >= 0,                      | the text ends after ',' |
            minimize x with maxIter = 5 subject to x >= 0      | 1:29: 'subject to' comes before 'with' |
            minimize < x subject to x >= 0 >                   | 1:14: 'subject to' stands after the closing '>' |
            minimize x let y = x subject to y >= 0             | 1:22: 'subject to' must follow minimize |
            minimize x subject to x >= 0 subject to x <= 1     | 1:30: 'subject to' stands once |
            minimize (x-1)^2 s.t. x >= 0                       | 1:18: 's.t.' starts no constraints | subject to
            minimize (x-1)^2 st x >= 0                         | 1:18: 'st' starts no constraints | subject to
            minimize < x > Subject To x >= 0                   | 1:16: 'Subject To' starts no constraints |
            minimize x subject to c[3]: x >= 0                 | 1:25: the brackets after a constraint's name |
            minimize x subject to a: x >= 0, a: x <= 1         | 1:34: two constraints are named 'a' |
            var x[2] minimize 0 subject to x <= [1, 2, 3]      | 1:32: '<=' works element by element |
            var x[2] minimize 0 subject to c[i=1..3]: x[i] <= 1 | of x is 3 at i = 3 |
            minimize x subject to c[i = 1..x]: x <= 1          | a range cannot depend on an unknown |
            minimize x subject to c[i = 1..3]: i <= 2          | 1:23: 'c[3]' has no unknown and is false | 3 is not at most 2
            minimize x subject to x <= 0/0                     | 1:23: a limit of 'x <= 0/0' is NaN |
            minimize x subject to c[i = 1..3]: i <= x <= 2     | the lower limit of 'c[3]', 3, is above its upper limit, 2 |
            minimize x subject to x >= inf                     | no number can meet the limit |
            minimize x subject to c[i = 1..1e6, j = 1..1e6]: x >= i | past the limit |
            """)
    void isRefused(String text, String problem, String advice) {
        String message = String.valueOf(assertThrows(NadirException.class, () -> Nadir.model(text.replace("\\n", "\n")))
                .getMessage());
        assertTrue(message.contains(problem) && (advice == null || message.contains(advice)), message);
    }

    @Test
    void limitsAreCheckedAgainAfterAParamChanges() {
        Model model = Nadir.model("param low = 0, k = 1 minimize x^2 subject to low <= x <= 1, k >= 0");
        for (Model changed : List.of(model.with("low", 2), model.with("low", Double.NaN), model.with("k", -1)))
            assertThrows(NadirException.class, () -> changed.solver().solve());
    }

    @Test
    void whatIsProved() {
        assertNull(Rows.problem("minimize x^2").constraints(1));
        assertTrue(Rows.of("minimize 0 subject to x^2 + y^2 <= 1, log(x) >= y, x == y")
                .convex());
        assertFalse(Rows.of("minimize 0 subject to x^2 >= 1").convex());
        assertFalse(Rows.of("minimize 0 subject to x^2 == y").convex());
        assertEquals(
                Smoothness.CREASES,
                Rows.of("minimize 0 subject to x <= 1, abs(x) <= y").smoothness());
        assertEquals(0, Rows.of("minimize 0 subject to 1 <= 2").pattern().entries());
    }
}
