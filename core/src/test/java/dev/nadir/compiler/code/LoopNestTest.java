package dev.nadir.compiler.code;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.compiler.derivatives.Reverse;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Inline;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Interpreter;
import dev.nadir.compiler.graph.Write;
import dev.nadir.compiler.loops.Step;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nests that are interchanged, unrolled, split or gathered, against the interpreter on the formula as it was bound. */
class LoopNestTest {
    private static final String DECLARATIONS = """
            param t[i = 1..m] = sin(i*i), A[i = 1..m, j = 1..d] = cos(i*j*j), pick[i = 1..m] = mod(i*i, K) + 1
            param user[i = 1..m] = mod(7*i*i, 40) + 1, gappy[i = 1..m, j = 1..d] = A[i, j]/(i - 77)
            var c = 0.3, a[k = 1..K] = sin(k), W[j = 1..d, k = 1..K] = cos(j*k)/d, U[i = 1..40, k = 1..K] = sin(i + k*k)
            var x[i = 1..m] = cos(3*i), X[i = 1..m, k = 1..K] = sin(i*k + k), B[i = 1..40, j = 1..40] = sin(i*i + j)
            let Z = A @ W
            minimize
            """;

    private static Compilation compile(int rows, int inner, int outer, String objective) {
        return Compilation.of(
                "param m = " + rows + ", d = " + inner + ", K = " + outer + "\n" + DECLARATIONS + objective);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(i = 1..m, log(sum(k = 1..K, exp(a[k] - c*(t[i] - a[k])^2))))",
                "sum(i = 1..m, (sum(k = 1..K, a[k]*sin(k*c*t[i] + a[k])) - x[i])^2)",
                "sum(i = 1..m, logsumexp(k = 1..K, Z[i, k]) - Z[i, pick[i]])",
                "sumsq(X @ W' - A)",
                "sum(i = 2..m, max(k = 1..K, tanh(Z[i, k] + x[i - 1]*k))*x[i])"
            })
    void theLongLoopGoesInnermost(String objective) throws ReflectiveOperationException {
        Compilation code = compile(2101, 12, 7, objective);
        assertFalse(code.program().layout.stripBuffers.isEmpty());
        assertFalse(code.program().layout.forks.isEmpty() && code.program().work() > 1e6);
        check(code, objective, 8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(i = 1..m, (sum(k = 1..K, U[user[i], k]*W[pick[i], k]) - t[i])^2)",
                "sum(i = 1..m, if(user[i] > 3, sum(j = 1..40, B[user[i] - 3, j]*B[pick[i], j]), 0)^2)",
                "sum(i = 1..m, j = 1..40, B[j, user[i]]^2*t[i])",
                "sum(i = 1..40, j = 1..40, cos(B[i, j] - B[mod(i, 40) + 1, j])*B[i, mod(j - 3, 40) + 1])",
                "sum(i = 1..m, x[mod(i + 100, 333) + 1]*x[i]^2 + mod(i - 7, m)*c)",
                "sum(i = 2..150, j = 1..i-1, (c/sqrt(1 + sum(k = 1..3, (X[i, k] - X[j, k])^2)))^12*1e6)",
                "sum(i = 1..90, j = 1..90, if(i < j, exp(x[i]*x[j]), 0)) + sum(i = 1..90, j = 1..80, if(j > i - 12, 0, x[i]*x[j]^2))",
                "sum(i = 2..90, j = 1..i-1, exp(-norm(X[i, 1..3] - X[j, 1..3])))",
                "sum(i = 1..m, ((user[i] - 8)^2/exp(a[1] + c*t[i]))^exp(a[2]))/1e5",
                "sum(i = 1..m, (sqrt(1 + x[i]^2)/(1 + c))^-6 + (2 + x[i])^-11)"
            })
    void gathersWrapsAndPairs(String objective) throws ReflectiveOperationException {
        check(compile(601, 12, 7, objective), objective, 4);
    }

    /** The lengths fill one vector, overlap the next, and take several. */
    @ParameterizedTest
    @CsvSource({"8, 8", "11, 2", "13, 4", "27, 8"})
    void lanesRunAlongGatheredRows(int length, int width) throws ReflectiveOperationException {
        String objective =
                "sum(i = 1..m, softplus(t[i]*sum(k = 1..K, U[user[i], k]*U[pick[i], k]) + sum(j = 1..d, A[i, j]*W[j, 1]))"
                        + " + if(user[i] > 3, sum(k = 1..K, (U[user[i] - 3, k] - i/m*a[k])^2), 0))";
        Compilation code = compile(601, 6, length, objective);
        assertTrue(Arrays.stream(code.program().kernels).anyMatch(kernel -> kernel.segment.row() != null));
        check(code, objective, width);
    }

    /** The sides divide into tiles, or leave some trips over. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "300; 12; 8; sumsq(tanh(Z) - X)",
                "300; 23; 22; sum(i = 1..m, k = 1..K, if(t[i] > 0, k*sin(Z[i, k]), 0))",
                "300; 13; 11; sumsq(X @ W' - A)",
                "300; 9; 10; sum(i = 1..m, logsumexp(k = 1..K, -sum(j = 1..d, (A[i, j] - W[j, k])^2)))",
                "700; 5; 12; sumsq(X' @ X)",
                "35; 70; 66; sumsq(X @ W' - A)"
            })
    void matrixProductsAreTiled(int rows, int inner, int outer, String objective) throws ReflectiveOperationException {
        Compilation code = compile(rows, inner, outer, objective);
        assertTrue(Arrays.stream(code.program().kernels)
                .anyMatch(kernel -> kernel.segment.steps().size() > 20));
        check(code, objective, 8);
    }

    @Test
    void aRowThatIsLeftOutMayBeUndefined() throws ReflectiveOperationException {
        String objective = "sum(i = 1..m, k = 1..K, if(t[i] != t[77], sin(sum(j = 1..d, gappy[i, j]*W[j, k])), 0))";
        check(compile(600, 10, 8, objective), objective, 8);
    }

    @Test
    void aTermOfOneGroupIsComputedOncePerGroup() throws ReflectiveOperationException {
        String objective = "sum(i = 1..m, (t[i]*sin(a[pick[i]]) + if(pick[i] > 1, log(1.5 + a[pick[i] - 1]), 0)"
                + " + sum(k = 1..K, exp(c*U[user[i], k])*A[i, k]))^2)";
        Compilation code = compile(601, 7, 7, objective);
        // Row by row, the functions and their slopes alone would take over 100 steps.
        assertTrue(code.program().work() < 601 * 200, "" + code.program().work());
        check(code, objective, 4);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void aGridOfShortVectorsRunsInLanes(int length) throws ReflectiveOperationException {
        String objective =
                "sum(i = 1..L, j = 1..L, sin(S[i, j, 1]) + sum(k = 1..n, S[i, j, k]^2*(S[mod(i, L) + 1, j, k] - S[i, mod(j, L) + 1, k])))";
        Compilation code = Compilation.of("param L = 75, n = " + length
                + " var S[i = 1..L, j = 1..L, k = 1..n] = sin(i*j + k*i) minimize " + objective);
        assertTrue(Arrays.stream(code.program().kernels)
                .anyMatch(kernel -> kernel.segment.steps().stream().anyMatch(Step.Store.class::isInstance)));
        check(code, objective, 32 >> length);
    }

    @Test
    void twoUsesOfOneSumShareItsLoop() {
        String sum = "sum(j = 1..d, A[i, j]*W[j, 1])";
        double once =
                compile(601, 40, 7, "sum(i = 1..m, " + sum + "^2)").program().work();
        assertTrue(compile(601, 40, 7, "sum(i = 1..m, " + sum + "*" + sum + ")")
                        .program()
                        .work()
                < 1.1 * once);
    }

    @Test
    void aHiddenLayerThatSeveralSumsUseIsComputedOnce() throws ReflectiveOperationException {
        String output = "sum(h = 1..K, B[#, h]*tanh(sum(j = 1..d, A[i, j]*W[j, h])))";
        String all = "sum(i = 1..m, logsumexp(k = 1..5, " + output.replace("#", "k") + ")";
        String objective = all + " - " + output.replace("#", "pick[i]") + ")";
        Compilation code = compile(300, 20, 7, objective);
        assertTrue(code.program().work()
                < 1.2 * compile(300, 20, 7, all + ")").program().work());
        check(code, objective, 8);
    }

    @Property(tries = 20, seed = "6")
    void randomNests(@ForAll long seed) throws ReflectiveOperationException {
        Random random = new Random(seed);
        String objective = "sum(i = 2..m, " + operation(random, nest(random), nest(random)) + ")";
        Compilation code = compile(260 + random.nextInt(300), 5 + random.nextInt(8), 5 + random.nextInt(4), objective);
        check(code, objective, 2 << random.nextInt(3));
    }

    private static String nest(Random random) {
        String term = operation(random, leaf(random), operation(random, leaf(random), leaf(random)));
        return pick(random, "sum", "sum", "mean", "logsumexp", "norm", "min") + "(k = 1..K, " + term + " + k/7)";
    }

    private static String leaf(Random random) {
        String ofBoth = pick(random, "Z[i, k]", "X[i, k]", "U[user[i], k]", "sum(j = 1..d, A[i, j]*W[j, k])");
        String ofRow = pick(random, "t[i]", "x[i]", "x[i - 1]", "(i/m)", "a[pick[i]]", "Z[i, pick[i]]");
        return pick(
                random,
                ofBoth,
                ofBoth,
                ofRow,
                ofRow,
                "a[k]",
                "c",
                "if(k > 1, a[k - 1], x[i])",
                "sum(j = 1..d, W[j, k])");
    }

    private static String operation(Random random, String a, String b) {
        return pick(
                        random,
                        "(# + @)",
                        "(#*@)",
                        "sin(# - @)",
                        "(tanh(#)*@)",
                        "(2 + sin(#))^cos(@)",
                        "if(# > 0.3141, @, c)")
                .replace("#", a)
                .replace("@", b);
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static void check(Compilation code, String objective, int width) throws ReflectiveOperationException {
        double[] scalar = code.run(1);
        double[] expected = interpreted(code);
        for (int k = 0; k < expected.length; k++)
            assertEquals(expected[k], scalar[k], 1e-10 * (1 + Math.abs(expected[k])), objective);
        code.useVectors(width);
        assertArrayEquals(scalar, code.run(3), objective);
    }

    /** Returns the gradient, then the value, with no pass of the loop optimiser. */
    private static double[] interpreted(Compilation code) {
        Expr f = Inline.all(code.binder().goals().get(0).objective());
        Interpreter interpreter = code.binder().data().interpreter(code.x());
        double[] result = new double[code.x().length + 1];
        for (Write write : Reverse.gradient(f, Compilation.GRADIENT)) {
            Expr position = write.target().position(write.subscripts());
            int offset = ((Input) write.target()).offset();
            interpreter.forAll(write.loops(), () -> {
                double value = interpreter.value(write.value());
                if (value != 0) result[offset + (int) interpreter.value(position)] += value;
                return true;
            });
        }
        result[result.length - 1] = interpreter.value(f);
        return result;
    }
}
