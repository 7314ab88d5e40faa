package dev.nadir.compiler.constraints;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.compiler.binding.BoundConstraint;
import dev.nadir.compiler.binding.Limited;
import dev.nadir.compiler.graph.Interpreter;
import dev.nadir.compiler.graph.RowLoop;
import dev.nadir.compiler.model.BoundModel;
import dev.nadir.compiler.model.FormulaProblem;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.Gradient;
import dev.nadir.objective.HessianProducts;
import dev.nadir.objective.ScalarFunction;
import dev.nadir.objective.SparseHessian;
import dev.nadir.objective.algebra.HessianColouring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The values of rows against the interpreter, and their derivatives and patterns against differences. */
class RowDerivativesTest {
    private static final String ARRAYS = """
            var x[n], z[n], s, M[3, 3]
            param A[i = 1..n, j = 1..n] = if(mod(i + 2*j, 3) == 0, 0, sin(i + j*j)/n)
            param next[i = 1..n] = mod(3*i, n) + 1, count[i = 1..n] = mod(i, 3)
            let t = x*exp(z/3), u = A @ x
            let r[i = 1..n] = if(i == 1, z[1], 0.5*sin(r[i-1]) + x[i])
            """;

    private static final List<String> ELEMENTS = List.of(
            "x[i]",
            "z[i]",
            "s",
            "x[1]",
            "x[next[i]]",
            "t[i]",
            "u[i]",
            "r[i]",
            "t[next[i]]",
            "if(i > 1, x[i-1], s)",
            "z[mod(i, n) + 1]",
            "sum(k = 1..i, z[k])/n",
            "sum(k = 1..count[i], x[k]*z[i])",
            "mean(x)",
            "norm(z)/n",
            "if(count[i] == 1, z[i], 2)",
            "i/n",
            "logsumexp(k = 1..3, x[k]*z[i])",
            "max(x[i], z[i]^2)",
            "M[count[i] + 1, 2]",
            "logdet(M @ M' + 3*eye(3))",
            "sum(k = 1..n, A[i, k]*z[k]^2)");

    private static String formula(Random random, int depth) {
        if (depth == 0) return ELEMENTS.get(random.nextInt(ELEMENTS.size()));
        String a = formula(random, depth - 1);
        String b = formula(random, random.nextInt(depth));
        return switch (random.nextInt(7)) {
            case 0, 1 -> "(" + a + " + 2*" + b + ")";
            case 2 -> "(" + a + " - " + b + ")";
            case 3 -> a + "*" + b;
            case 4 -> a + "/(3 + (" + b + ")^2)";
            case 5 -> "sin(" + a + ")";
            default -> "(" + a + ")^2/4";
        };
    }

    private static String constraint(Random random, int number) {
        String body = formula(random, random.nextInt(3));
        return switch (random.nextInt(6)) {
            case 0 -> "c" + number + "[i = 2..n, j = 1..count[i]]: " + body + " <= x[j]*z[i-1]";
            case 1 -> "sum(i = 1..n, " + body + ")/n == s";
            case 2 -> "[i = 1..n, " + body + "] >= z";
            case 3 -> "c" + number + "[i = 1..n]: s <= " + body + " + z[i] <= 3";
            case 4 -> "c" + number + "[i = 2..3]: [x[i], " + body + "] <= z[1..2]";
            default -> "c" + number + "[i = 2..n-1]: " + body + " + x[i+1] == 1";
        };
    }

    @Test
    void randomModels() {
        for (int seed = 0; seed < Integer.getInteger("models", 24); seed++) {
            Random random = new Random(seed * 7919L);
            StringJoiner constraints = new StringJoiner(",\n");
            for (int k = random.nextInt(3); k >= 0; k--) constraints.add(constraint(random, k));
            check(
                    "param n = " + (seed % 3 == 0 ? 37 : 4 + random.nextInt(5)) + "\n" + ARRAYS
                            + "minimize sum(i = 1..n, " + formula(random, 2) + ") subject to " + constraints,
                    random);
        }
    }

    @Test
    void arraysListsAndMatrixFunctions(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("S.mtx"),
                "%%MatrixMarket matrix coordinate real general\n3 5 4\n1 1 2\n1 4 -1\n3 2 5\n3 5 1.5\n");
        String load = "param n = 5, S = load(\"" + file + "\")\n" + ARRAYS + "minimize 0 subject to ";
        assertEquals(4, Rows.of(load + "S @ x <= 1").pattern().entries());
        check(
                load + "S @ t <= 1, S' @ z[1..3] == x, M @ M' == eye(3), [s*s, x[1], 2] <= [1, z[2], 3],"
                        + " solve(M + 5*eye(3), x[1..3]) >= M[2, :], cumsum(t) <= 9, x[2..n] >= x[1..n-1]^2",
                new Random(1));
    }

    private static void check(String text, Random random) {
        BoundModel model = Rows.model(text);
        FormulaProblem problem = Rows.problem(model);
        Constraints rows = requireNonNull(problem.constraints(1));
        double[] x = Rows.point(problem.variables().size, random);
        double[] c = Rows.values(rows, x);
        double[] rounding = new double[c.length];
        rows.rounding(x, rounding);
        Interpreter interpreter = model.data.interpreter(x);
        int[] row = {0};
        for (BoundConstraint constraint : model.cache.binder.goals().get(0).constraints()) {
            for (Limited part : constraint.limited()) {
                interpreter.forAll(part.rows().loops(), () -> {
                    double expected = interpreter.value(part.rows().body());
                    assertEquals(expected, c[row[0]], 8 * Math.ulp(1.0) * rounding[row[0]], text);
                    assertTrue(rounding[row[0]++] < 1e6, text);
                    return true;
                });
            }
        }
        assertEquals(c.length, row[0], text);
        Rows.checkDerivatives(rows, x, random, text);
        ScalarFunction f = problem.function(1);
        HessianColouring colouring = colouring(f);
        if (colouring == null) return;
        Rows.checkHessian(
                colouring,
                (v, out) -> requireNonNull(f.find(HessianProducts.class)).hessianTimes(x, v, out),
                (at, out) -> requireNonNull(f.find(Gradient.class)).gradient(at, out),
                x,
                text);
    }

    private static @Nullable HessianColouring colouring(ScalarFunction f) {
        return requireNonNull(f.find(SparseHessian.class)).colouring();
    }

    @Test
    void theHessianOfAnObjectiveHasOnlyItsOwnEntries() {
        String start = "var x[50], s minimize ";
        assertEquals(0, entries(start + "sum(x) + s"));
        assertEquals(50, entries(start + "sumsq(x) + s"));
        assertEquals(50, entries(start + "s*sum(x)"));
        assertEquals(99, entries(start + "sumsq(x[2..50] - x[1..49])"));
        assertNull(colouring(Rows.problem(start + "(sum(x) + s)^2").function(1)));
        ScalarFunction arrow = Rows.problem(start + "sum(exp(s*x))").function(1);
        assertEquals(2, requireNonNull(colouring(arrow)).colours());
    }

    private static int entries(String text) {
        return requireNonNull(colouring(Rows.problem(text).function(1))).rows().length;
    }

    @Test
    void aLongRowCostsOneProduct() {
        BoundModel model = Rows.model(
                "var x[300] let t = exp(sin(x)) minimize 0 subject to dot(t, t + 1) + t[1] == 1, t[2..300]*t[1..299] <= 1");
        Constraints rows = requireNonNull(Rows.problem(model).constraints(1));
        List<RowLoop> loops = model.cache.binder.goals().get(0).constraints().stream()
                .map(constraint -> constraint.limited().get(0).rows())
                .toList();
        assertEquals(3, new JacobianPlan(rows.pattern(), 300, loops).products());
        Random random = new Random(2);
        Rows.checkDerivatives(rows, Rows.point(300, random), random, "a long row");
    }

    @Test
    void threadsChangeNoBit() {
        Constraints alone = Rows.of("""
                param n = 300 var x[n], u[40000]
                minimize 0 subject to pair[i = 2..n, j = 1..i-1]: exp(x[i]*x[j]) <= 9,
                    part[i = 1..n]: sum(j = 1..i, sin(x[j]*i)) <= 1, exp(u[2..40000])*u[1..39999] == x[1]""");
        Constraints shared = alone.copy(3);
        Random random = new Random(5);
        double[] x = Rows.point(40300, random);
        double[] y = Rows.point(alone.size(), random);
        assertArrayEquals(Rows.values(alone, x), Rows.values(shared, x));
        double[] entries = Rows.jacobian(shared, x);
        assertArrayEquals(Rows.jacobian(alone, x), entries);
        double[] expected = new double[x.length];
        for (int i = 0, k = 0; i < y.length; i++) {
            for (; k < alone.pattern().starts()[i + 1]; k++)
                expected[alone.pattern().columns()[k]] += y[i] * entries[k];
        }
        double[] actual = new double[x.length];
        shared.transposeTimes(x, y, actual);
        assertArrayEquals(expected, actual, 1e-7);
        alone.hessianTimes(x, y, x, expected);
        shared.hessianTimes(x, y, x, actual);
        assertArrayEquals(expected, actual);
    }

    @Test
    void aFaultyRowSpoilsNoOther() {
        Constraints rows = Rows.of("var x[3] minimize 0 subject to root: sqrt(x) <= 2, sumsq(x) <= 1");
        double[] x = {4, 0, -1};
        double[] entries = Rows.jacobian(rows, x);
        assertEquals(0.25, entries[0]);
        assertArrayEquals(new double[] {8, 0, -2}, Arrays.copyOfRange(entries, 3, 6));
        double[] y = {1, 0, 0, 1};
        double[] out = new double[3];
        rows.transposeTimes(x, y, out);
        assertArrayEquals(new double[] {8.25, 0, -2}, out, 0);
        rows.hessianTimes(x, y, new double[] {1, 1, 1}, out);
        assertArrayEquals(new double[] {2 - 1.0 / 32, 2, 2}, out, 1e-15);
        assertEquals(
                "in root[3], sqrt(x[3]) is undefined at x[3] = -1",
                rows.blame(x).orElseThrow());
        assertTrue(rows.blame(new double[] {4, 0, 1}).orElseThrow().startsWith("in root[2], the slope of sqrt"));
        assertTrue(rows.blame(new double[] {4, 1, 1}).isEmpty());
    }

    @Test
    void aTermThatDataMakeInfiniteHasNoSlope() {
        String text = "param dose = [0, 1, 2] var c, d minimize 0 subject to 1/(1 + (c/dose)^d) <= 0.9";
        Rows.checkDerivatives(Rows.of(text), new double[] {1.5, 2}, new Random(1), text);
    }

    @Test
    void aPatternIsKeptUntilAParamChangesThatItRestsOn() {
        BoundModel model =
                Rows.model("param A = [[1, 0], [0, 2]], b = 3 var x[2] minimize 0 subject to b*(A @ x) <= 1");
        Constraints first = requireNonNull(Rows.problem(model).constraints(1));
        assertArrayEquals(new double[] {3, 6}, Rows.jacobian(first, 1, 1));
        Constraints scaled = with(model, "b", 5);
        assertSame(first.pattern(), scaled.pattern());
        assertArrayEquals(new double[] {5, 10}, Rows.jacobian(scaled, 1, 1));
        Constraints filled = with(model, "A", new double[][] {{1, 4}, {0, 2}});
        assertNotSame(first.pattern(), filled.pattern());
        assertArrayEquals(new double[] {3, 12, 6}, Rows.jacobian(filled, 1, 1));
        assertArrayEquals(new double[] {3, 6}, Rows.jacobian(first, 1, 1));
    }

    private static Constraints with(BoundModel model, String param, Object value) {
        return requireNonNull(
                Rows.problem(model.with(Map.of(param, value), fault -> fault)).constraints(1));
    }
}
