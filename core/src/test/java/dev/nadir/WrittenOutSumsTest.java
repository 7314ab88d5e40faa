package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A long sum is rolled into loops. Its pieces are too short for that, so their total is an independent answer. */
class WrittenOutSumsTest {
    private static final int TERMS = 600;
    private static final int PIECE = 100;

    private static String joined(int count, String separator, IntFunction<String> part) {
        return IntStream.rangeClosed(1, count).mapToObj(part).collect(Collectors.joining(separator));
    }

    /** In a pattern, K counts the terms, R is a random one of them, and C is a random number. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "+ (a*exp(-C*b) - C)^2",
                "+ (v[K] - C)^2 * sK",
                "- C*sin(v[R]*sR) + a*sK",
                "+ (sK - K)^2",
                "+ (sR - s1)^2 + v[K]^2",
                "+ (r[R] - d[K])^3 + shared*C*sK",
                "+ if(v[K] > C, sR^2, C*b) + abs(v[R] - C)",
                "+ (a + C)^(1 + mod(K, 3)) + polygamma(1 + mod(K, 2), b + C)"
            })
    void aRolledSumHasTheDerivativesOfItsPieces(String pattern) {
        Random random = new Random(pattern.hashCode());
        String declarations =
                "var a = 0.5, v[i = 1..600] = i/700, " + joined(TERMS, ", ", k -> "s" + k + " = " + k / 900.0)
                        + ", b = 0.7 param d[i = 1..600] = 1/i let r = sin(v)*a, shared = sum(v^2)/100 minimize 0";
        List<String> terms = new ArrayList<>();
        for (int k = 1; k <= TERMS; k++) {
            String term = pattern.replace("K", String.valueOf(k));
            while (term.contains("R")) term = term.replaceFirst("R", String.valueOf(1 + random.nextInt(TERMS)));
            while (term.contains("C")) term = term.replaceFirst("C", String.valueOf(0.1 + random.nextDouble()));
            terms.add(term);
        }
        double[] direction = random.doubles(2 * TERMS + 2).toArray();
        double[] expected = new double[2 * direction.length + 1];
        for (int first = 0; first < TERMS; first += PIECE) {
            double[] piece = measures(declarations + String.join(" ", terms.subList(first, first + PIECE)), direction);
            for (int j = 0; j < expected.length; j++) expected[j] += piece[j];
        }
        double[] actual = measures(declarations + String.join(" ", terms), direction);
        for (int j = 0; j < expected.length; j++)
            assertEquals(expected[j], actual[j], 1e-11 * (1 + Math.abs(expected[j])), "measure " + j);
    }

    /** Returns the gradient, the Hessian times the direction, and the value. */
    private static double[] measures(String text, double[] direction) {
        Formula f = Nadir.parse(text);
        int n = direction.length;
        double[] all = new double[2 * n + 1];
        System.arraycopy(f.gradientAt(Map.of()), 0, all, 0, n);
        System.arraycopy(f.hessianTimes(Map.of(), direction), 0, all, n, n);
        all[2 * n] = f.evaluate(Map.of());
        return all;
    }

    /** Squares of linear rows with any signs and lengths, in weighted groups, against plain arithmetic. */
    @ParameterizedTest
    @CsvSource({"2, 6, 1", "1, 1, 20", "2, 4, 20", "80, 80, 1"})
    void rowsAndGroupsHaveTheirValueAndGradient(int shortest, int longest, int group) {
        Random random = new Random(longest);
        double[] x = random.doubles(100).toArray();
        double[] choices = {1, -1, 2, -3, 0.25};
        double[] gradient = new double[x.length];
        double value = 0;
        StringBuilder text = new StringBuilder("var x[100] minimize 0");
        for (int first = 0; first < TERMS; first += group) {
            double weight = random.nextInt(1, 4) * (random.nextBoolean() ? 0.5 : -1);
            text.append(weight < 0 ? " - " : " + ").append(Math.abs(weight)).append("*(0");
            for (int k = first; k < first + group; k++) {
                double[] row = new double[x.length];
                double residual = k + 0.5;
                text.append(" + (").append(residual);
                for (int count = random.nextInt(shortest, longest + 1); count > 0; count--) {
                    int j = random.nextInt(x.length);
                    double c = choices[random.nextInt(choices.length)];
                    text.append((c < 0 ? " - " : " + ") + Math.abs(c) + "*x[" + (j + 1) + "]");
                    row[j] += c;
                    residual += c * x[j];
                }
                text.append(")^2");
                value += weight * residual * residual;
                for (int j = 0; j < x.length; j++) gradient[j] += 2 * weight * residual * row[j];
            }
            text.append(")");
        }
        Formula f = Nadir.parse(text.toString());
        assertEquals(value, f.evaluate(Map.of("x", x)), 1e-12 * Math.abs(value));
        assertArrayEquals(gradient, f.gradientAt(Map.of("x", x)), 1e-8);
    }

    @Test
    void methodsThatUseStructureSolveOverScalarUnknowns() {
        String chain = joined(TERMS, " + ", k -> "(x" + k + " - " + k + ")^2 + (x" + (k + 1) + " - x" + k + " - 1)^2");
        double[] expected = IntStream.rangeClosed(1, TERMS + 1).asDoubleStream().toArray();
        for (Method method : List.of(Methods.auto(), Methods.newton(), Methods.lm()))
            assertArrayEquals(
                    expected, Nadir.model(chain).solver().method(method).solve().x(), 1e-8);
        Model lasso = Nadir.model(joined(TERMS, " + ", k -> "(x" + k + " - " + k + ")^2 + 4*abs(x" + k + ")"));
        assertArrayEquals(
                IntStream.rangeClosed(1, TERMS)
                        .mapToDouble(k -> Math.max(0, k - 2))
                        .toArray(),
                lasso.solver().method(Methods.proximal()).solve().x(),
                1e-8);
    }

    @Test
    void weightsOfBothSignsAreNoSumOfSquares() {
        String text = joined(TERMS, " + ", k -> (k % 2 == 0 ? "(-1.5)" : "3.5") + "*(x - " + k + ")^2");
        assertEquals(
                (3.5 * 90_000 - 1.5 * 90_300) / 600,
                Nadir.model(text).solver().solve().get("x"),
                1e-9);
    }

    @Test
    void aModelThatWasCopiedBeforeCompilingSeesTheRolledNumbers() {
        Model model = Nadir.model("param c = 0 minimize " + joined(TERMS, " + ", k -> "(x - c - " + k + ".5)^2"));
        assertEquals(311, model.with("c", 10).solver().solve().get("x"), 1e-9);
    }
}
