package dev.nadir.solver.constrained;

import dev.nadir.Nadir;
import dev.nadir.Result;
import java.util.Arrays;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A random strictly convex program with a known interior point. Its functions and gradients are also written out here by
 * hand, so that an answer can be checked with nothing of Nadir's.
 */
final class ConvexProgram {
    /** Σ aⱼxⱼ + Σ qⱼ(xⱼ − cⱼ)² + w·exp(Σ eⱼxⱼ). */
    static final class Function {
        final double[] a;
        final double[] q;
        final double[] c;
        final double[] e;
        final double w;

        Function(Random random, int n, boolean curved) {
            a = random.doubles(n, -2, 2).toArray();
            q = random.doubles(n, 0.1, 1).map(u -> curved ? u : 0).toArray();
            c = random.doubles(n, -2, 2).toArray();
            e = random.doubles(n, -0.5, 0.5).toArray();
            w = curved ? random.nextDouble() : 0;
        }

        private double growth(double[] x) {
            return w
                    * Math.exp(IntStream.range(0, x.length)
                            .mapToDouble(j -> e[j] * x[j])
                            .sum());
        }

        double value(double[] x) {
            return growth(x)
                    + IntStream.range(0, x.length)
                            .mapToDouble(j -> a[j] * x[j] + q[j] * (x[j] - c[j]) * (x[j] - c[j]))
                            .sum();
        }

        double slope(double[] x, int j) {
            return a[j] + 2 * q[j] * (x[j] - c[j]) + e[j] * growth(x);
        }

        String text() {
            String linear = "dot(" + Arrays.toString(a) + ", x)";
            return w == 0
                    ? linear
                    : linear + " + dot(" + Arrays.toString(q) + ", (x - " + Arrays.toString(c) + ")^2) + " + w
                            + "*exp(dot(" + Arrays.toString(e) + ", x))";
        }
    }

    final int n;
    final int equations;
    final Function f;
    final Function[] rows;
    final double[] limits;

    /** The units in which the program is written: of f, of each unknown and of each row. */
    double fUnit = 1;

    final double[] xUnits;
    final double[] rowUnits;

    private final double[] start;

    ConvexProgram(long seed) {
        Random random = new Random(seed * 7919);
        n = 2 + random.nextInt(6);
        equations = random.nextInt(Math.min(3, n));
        f = new Function(random, n, true);
        rows = new Function[equations + 1 + random.nextInt(6)];
        limits = new double[rows.length];
        double[] inside = random.doubles(n, -1, 1).toArray();
        for (int i = 0; i < rows.length; i++) {
            rows[i] = new Function(random, n, i >= equations && random.nextBoolean());
            limits[i] = rows[i].value(inside) + (i < equations ? 0 : 0.1 + random.nextDouble());
        }
        start = random.nextBoolean() ? new double[n] : random.doubles(n, -5, 5).toArray();
        xUnits = new double[n];
        rowUnits = new double[rows.length];
        Arrays.fill(xUnits, 1);
        Arrays.fill(rowUnits, 1);
    }

    void rescale(Random random) {
        fUnit = Math.pow(10, random.nextDouble(-12, 12));
        Arrays.setAll(xUnits, j -> Math.pow(10, random.nextDouble(-9, 9)));
        Arrays.setAll(rowUnits, i -> Math.pow(10, random.nextDouble(-12, 12)));
    }

    Result solve() {
        return solve("auto", "");
    }

    /** Takes the method and any search, and more constraints on x. */
    Result solve(String method, String more) {
        StringJoiner constraints = new StringJoiner(", ");
        for (int i = 0; i < rows.length; i++)
            constraints.add(rowUnits[i] + "*(" + rows[i].text() + (i < equations ? ") == " : ") <= ")
                    + rowUnits[i] * limits[i]);
        return Nadir.model("var " + each(j -> "u" + j + " = " + start[j] * xUnits[j]) + "\nlet x = ["
                        + each(j -> "u" + j + "/" + xUnits[j]) + "]\nminimize < " + fUnit + "*(" + f.text() + "); "
                        + method + " >\nsubject to " + constraints + more)
                .solver()
                .solve();
    }

    private String each(IntFunction<String> item) {
        return IntStream.range(0, n).mapToObj(item).collect(Collectors.joining(", "));
    }
}
