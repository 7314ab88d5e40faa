package dev.nadir.compiler.constraints;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.compiler.binding.Inputs;
import dev.nadir.compiler.model.BoundModel;
import dev.nadir.compiler.model.FormulaProblem;
import dev.nadir.compiler.model.SyntaxErrors;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.WorkLimit;
import dev.nadir.objective.algebra.HessianColouring;
import dev.nadir.objective.algebra.RowPattern;
import dev.nadir.syntax.Syntax;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;

/** Reads problems with constraints, and checks their derivatives against central differences. */
final class Rows {
    private static final double STEP = 1e-5;

    private Rows() {}

    static BoundModel model(String text) {
        return new BoundModel(
                SyntaxErrors.translated(() -> Syntax.statements("model", text)),
                new Inputs(Map.of(), Set.of(), true, Path.of(""), null, 1),
                WorkLimit.NONE,
                0);
    }

    static FormulaProblem problem(BoundModel model) {
        boolean maximize = model.cache.binder.goals().get(0).statement().maximize();
        return new FormulaProblem(model, model.cache.formulas.get(0), maximize ? -1 : 1, 0);
    }

    static FormulaProblem problem(String text) {
        return problem(model(text));
    }

    static Constraints of(String text) {
        return requireNonNull(problem(text).constraints(1));
    }

    static double[] values(Constraints rows, double... x) {
        double[] c = new double[rows.size()];
        Arrays.fill(c, Double.NaN);
        rows.values(x, c);
        return c;
    }

    static double[] jacobian(Constraints rows, double... x) {
        double[] entries = new double[rows.pattern().entries()];
        Arrays.fill(entries, 77);
        rows.jacobian(x, entries);
        return entries;
    }

    static double[] point(int n, Random random) {
        return random.doubles(n, 0.5, 1.5).toArray();
    }

    /** Checks every element of J, of Jᵀy and of Σ yᵢ∇²cᵢ, those outside the patterns included. */
    static void checkDerivatives(Constraints rows, double[] x, Random random, String what) {
        RowPattern pattern = rows.pattern();
        double[] entries = jacobian(rows, x);
        double[] y = random.doubles(rows.size(), -1, 1).toArray();
        double[][] dense = new double[x.length][rows.size()];
        for (int i = 0; i < y.length; i++) {
            for (int k = pattern.starts()[i]; k < pattern.starts()[i + 1]; k++) {
                assertTrue(k == pattern.starts()[i] || pattern.columns()[k - 1] < pattern.columns()[k], what);
                dense[pattern.columns()[k]][i] = entries[k];
            }
        }
        double[] transposed = point(x.length, random);
        rows.transposeTimes(x, y, transposed);
        for (int j = 0; j < x.length; j++) {
            double[] slopes = differences(rows::values, x, j, y.length);
            double sum = 0;
            for (int i = 0; i < y.length; i++) {
                near(slopes[i], dense[j][i], what, i, j);
                sum += y[i] * slopes[i];
            }
            near(sum, transposed[j], what, -1, j);
        }
        checkHessian(
                requireNonNull(rows.hessianColouring()),
                (v, out) -> rows.hessianTimes(x, y, v, out),
                (at, out) -> rows.transposeTimes(at, y, out),
                x,
                what);
    }

    static void checkHessian(
            HessianColouring colouring,
            BiConsumer<double[], double[]> product,
            BiConsumer<double[], double[]> gradient,
            double[] x,
            String what) {
        int n = x.length;
        double[] entries = new double[colouring.rows().length];
        colouring.fill(product, x.clone(), x.clone(), entries);
        double[][] dense = new double[n][n];
        for (int k = 0; k < entries.length; k++) {
            int i = colouring.rows()[k];
            int j = colouring.columns()[k];
            dense[i][j] += entries[k];
            if (i != j) dense[j][i] += entries[k];
        }
        for (int j = 0; j < n; j++) {
            double[] column = differences(gradient, x, j, n);
            for (int i = 0; i < n; i++) near(column[i], dense[i][j], what, i, j);
        }
    }

    private static double[] differences(BiConsumer<double[], double[]> function, double[] x, int j, int length) {
        double[] above = new double[length];
        double[] below = new double[length];
        double[] moved = x.clone();
        moved[j] = x[j] + STEP;
        function.accept(moved, above);
        moved[j] = x[j] - STEP;
        function.accept(moved, below);
        for (int i = 0; i < length; i++) above[i] = (above[i] - below[i]) / (2 * STEP);
        return above;
    }

    private static void near(double expected, double actual, String what, int i, int j) {
        assertTrue(Double.isFinite(expected), what);
        assertEquals(expected, actual, 1e-5 * (1 + Math.abs(expected)), () -> what + " at " + i + ", " + j);
    }
}
