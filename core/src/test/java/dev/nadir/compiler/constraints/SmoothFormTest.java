package dev.nadir.compiler.constraints;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.compiler.model.BoundModel;
import dev.nadir.objective.Box;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.Form;
import dev.nadir.objective.Problem;
import dev.nadir.objective.ScalarFunction;
import dev.nadir.objective.SmoothForm;
import dev.nadir.objective.Smoothness;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A smooth form equals its problem where the new unknowns are tight, and moving one of them gains nothing. */
class SmoothFormTest {
    private static final String DATA = """
            param n = 5, y = [0.9, 1.4, 0.2, 1.1, 0.7], w = [1, 0, 2, 0, 3], count = [2, 0, 1, 3, 0], lambda = 0.5
            param A[i = 1..n, j = 1..n] = sin(i*j + j), next = [2, 3, 1, 1, 4]
            var x[n], s
            let r = A @ x - y, sizes = abs(r)
            """;

    private static Form form(ScalarFunction f) {
        return requireNonNull(f.find(Form.class));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            4  | 8  | true  | minimize sumsq(x - y) + lambda*sum(i = 1..n-1, abs(x[i+1] - x[i]))
            5  | 10 | true  | minimize norm1(r)/n + 7
            1  | 10 | true  | minimize norminf(r)
            1  | 6  | true  | maximize min(min(r), 2 - s^2)
            5  | 10 | true  | maximize -sum(max(0, 1 - y*r)) - sumsq(x)
            5  | 10 | true  | minimize sum(max(0.3*r, (0.3 - 1)*r))
            3  | 6  | true  | minimize dot(w, abs(r))
            3  | 6  | true  | minimize sum(-w*min(r, s))
            4  | 8  | true  | minimize sum(i = 1..n, if(i > 1, abs(x[i] - x[i-1]), s^2))
            10 | 20 | true  | minimize sum(i = 1..n, j = 1..i-1, abs(x[i] - x[j]))
            3  | 6  | true  | minimize sum(i = 1..n, j = 1..i-1, if(w[i]*w[j] > 0, abs(x[i] - x[j]), 0))
            3  | 6  | true  | minimize sum(i = 1..n, j = 1..count[i], abs(x[i]))
            6  | 12 | true  | minimize sum(i = 1..n, j = 1..count[i], abs(x[i] - j*s))
            5  | 17 | true  | minimize sum(i = 1..n, norminf(j = 1..count[i], x[j] - i))
            5  | 15 | true  | minimize sum(i = 1..n, max(j = 1..i, x[j]*y[i]))
            5  | 10 | true  | minimize sum(sizes[next])
            6  | 12 | true  | minimize max(norm1(x), s) + s^2
            5  | 10 | true  | minimize logsumexp(abs(r))
            5  | 10 | true  | minimize norm1(x)^2
            5  | 10 | false | minimize sum(log(1 + abs(sin(r))))
            5  | 10 | false | minimize norm1(r)/exp(s) + n*s
            5  | 11 | true  | minimize sumsq(r) subject to norm1(x) <= 3
            2  | 7  | true  | minimize s subject to 1 >= abs(x[1] - s), min(x[1..2]) >= s, sum(x) == 1
            6  | 25 | true  | minimize norminf(x) subject to abs(r) <= s
            """)
    void isEquivalent(int unknowns, int rows, boolean convex, String statement) {
        Problem problem = Rows.problem(DATA + statement);
        SmoothForm smooth = requireNonNull(problem.smoothForm());
        assertEquals(6 + unknowns, smooth.variables().size);
        assertEquals(rows, smooth.constraints(1).size());
        assertEquals(
                convex,
                form(smooth.function(1)).convex() && smooth.constraints(1).convex());
        assertEquals(Smoothness.SMOOTH, form(smooth.function(1)).smoothness());
        assertEquals(Smoothness.SMOOTH, smooth.constraints(1).smoothness());
        check(problem, smooth, true);
    }

    private static void check(Problem problem, SmoothForm smooth, boolean derivatives) {
        Random random = new Random(3);
        int n = problem.variables().size;
        double[] x = random.doubles(n, -2, 2).toArray();
        double[] z = smooth.extended(x);
        assertArrayEquals(x, Arrays.copyOf(z, n));
        ScalarFunction original = problem.function(1);
        ScalarFunction f = smooth.function(1);
        double value = f.value(z);
        assertEquals(
                original.value(x) + form(original).offset(), value + form(f).offset(), 1e-13 * (1 + Math.abs(value)));
        Constraints own = problem.constraints(1);
        Constraints rows = smooth.constraints(1);
        int m = own == null ? 0 : own.size();
        double[] c = Rows.values(rows, z);
        if (own != null) {
            assertArrayEquals(Rows.values(own, x), Arrays.copyOf(c, m), 1e-13);
            assertArrayEquals(
                    own.written().get(0).shown(x), rows.written().get(0).shown(z), 1e-13);
        }
        assertTrue(violation(rows, z, m, c.length) <= 1e-13);
        for (int j = n; j < z.length; j++) {
            double worst = 0;
            for (double step : new double[] {-1e-3, 1e-3}) {
                double[] moved = z.clone();
                moved[j] += step;
                double violation = violation(rows, moved, m, c.length);
                worst = Math.max(worst, violation);
                // The unknown can only be slackened, and that must cost something.
                if (violation > 1e-13) continue;
                assertTrue(f.value(moved) >= value - 1e-13);
                double[] there = Rows.values(rows, moved);
                Box limits = rows.limits();
                for (int i = 0; i < m; i++) {
                    if (Double.isFinite(limits.upper()[i])) assertTrue(there[i] >= c[i]);
                    if (Double.isFinite(limits.lower()[i])) assertTrue(there[i] <= c[i]);
                }
            }
            assertEquals(1e-3, worst, 1e-12, "each new unknown is tight");
        }
        if (derivatives) Rows.checkDerivatives(rows, z, random, "the smooth form");
    }

    private static double violation(Constraints rows, double[] z, int from, int to) {
        double[] c = Rows.values(rows, z);
        Box limits = rows.limits();
        double worst = 0;
        for (int i = from; i < to; i++)
            worst = Math.max(worst, Math.max(limits.lower()[i] - c[i], c[i] - limits.upper()[i]));
        return worst;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize sumsq(r)",
                "maximize norm(r)",
                "minimize sum(i = 1..1e5, j = 1..1e4, abs(i*s - j))",
                "maximize norm1(r)",
                "minimize min(r)",
                "minimize dot(y - 1, abs(r))",
                "minimize norm1(r) - abs(s)",
                "minimize norm1(r) + floor(s)",
                "minimize abs(abs(s) - 1)",
                "minimize max(s, min(r))",
                "minimize (norm1(r) - 3)^2",
                "minimize s*norm1(r)",
                "minimize sin(norm1(r))",
                "minimize sum(sqrt(abs(r)))",
                "minimize if(s > 0, norm1(r), 0)",
                "minimize s subject to norm1(x) >= 1, norm1(r) == 1, 1 <= abs(s) <= 2"
            })
    void hasNone(String statement) {
        assertNull(Rows.problem(DATA + statement).smoothForm());
    }

    @Test
    void aProblemWithConstraintsMayKeepOtherKinks() {
        Problem problem = Rows.problem(DATA + "minimize norm1(r) subject to abs(s) >= 1");
        SmoothForm smooth = requireNonNull(problem.smoothForm());
        assertEquals(Smoothness.CREASES, smooth.constraints(1).smoothness());
        check(problem, smooth, false);
    }

    @Test
    void aLongSumThatWasWrittenOutIsOneLoop() {
        StringJoiner terms = new StringJoiner(" + ");
        for (int i = 1; i <= 600; i++) terms.add("abs(a*" + (i + 1) + " + b - " + (i % 7 + 1) + ")");
        Problem problem = Rows.problem(terms.toString());
        SmoothForm smooth = requireNonNull(problem.smoothForm());
        assertEquals(602, smooth.variables().size);
        assertTrue(smooth.variables().list.size() < 10);
        check(problem, smooth, false);
    }

    @Test
    void followsTheSignsOfParams() {
        BoundModel model = Rows.model(DATA + "minimize abs(s) + lambda*dot(w, abs(r))");
        SmoothForm first = requireNonNull(Rows.problem(model).smoothForm());
        assertSame(first, Rows.problem(model).smoothForm());
        assertSame(first.variables(), requireNonNull(with(model, "lambda", 3)).variables());
        assertEquals(7, requireNonNull(with(model, "lambda", 0)).variables().size);
        assertEquals(
                11,
                requireNonNull(with(model, "w", new double[] {0, 1, 1, 1, 1})).variables().size);
        assertNull(with(model, "lambda", -1));
        assertNotNull(with(model, "lambda", 1));
    }

    private static @Nullable SmoothForm with(BoundModel model, String param, Object value) {
        Problem problem = Rows.problem(model.with(Map.of(param, value), fault -> fault));
        SmoothForm smooth = problem.smoothForm();
        if (smooth != null) check(problem, smooth, false);
        return smooth;
    }
}
