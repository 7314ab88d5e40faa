package dev.nadir;

import dev.nadir.objective.Form;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Looks for a path downhill from a point, by values alone, so that it shares nothing with the stopping test. It is the
 * (1+1) evolution strategy of Igel, Suttorp and Hansen (2006), which learns the shape of a valley. It accepts level
 * moves, so it can cross a plateau, and only short ones whose midpoint is no higher, so it does not hop a ridge.
 */
final class Downhill {
    private static final double LONGEST = 0.02;

    private Downhill() {}

    /** Returns the lowest value that it reaches. */
    static double lowest(ToDoubleFunction<double[]> f, double[] from, int trials) {
        int n = from.length;
        Random random = new Random(1);
        double[] x = from.clone();
        double[][] shape = new double[n][n];
        for (int j = 0; j < n; j++) shape[j][j] = size(x[j]);
        double value = f.applyAsDouble(x);
        double sigma = LONGEST;
        double learning = 2.0 / (n * n + 6);
        for (int trial = 0; trial < trials; trial++) {
            double[] z = random.doubles(n).map(u -> random.nextGaussian()).toArray();
            double[] move = new double[n];
            double longest = 0;
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) move[i] += shape[i][j] * z[j];
                longest = Math.max(longest, Math.abs(move[i]) / size(x[i]));
            }
            sigma = Math.min(sigma * longest < 1e-13 ? 1 : sigma, LONGEST / longest);
            double[] next = moved(x, sigma, move);
            double reached = f.applyAsDouble(next);
            boolean better = reached <= value && f.applyAsDouble(moved(x, sigma / 2, move)) <= value;
            sigma *= better ? 1.3 : 0.94;
            if (!better) continue;
            x = next;
            value = reached;
            double squares = Arrays.stream(z).map(u -> u * u).sum();
            double stretch = (Math.sqrt(1 + learning * squares / (1 - learning)) - 1) / squares;
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++)
                    shape[i][j] = Math.sqrt(1 - learning) * (shape[i][j] + stretch * move[i] * z[j]);
            }
        }
        return value;
    }

    private static double size(double x) {
        return Math.abs(x) + 1e-3;
    }

    private static double[] moved(double[] x, double step, double[] move) {
        return IntStream.range(0, x.length)
                .mapToDouble(j -> x[j] + step * move[j])
                .toArray();
    }

    /** Returns the model's objective as a function of a flat point. */
    static ToDoubleFunction<double[]> values(Model model) {
        Formula formula = model.formula();
        var f = formula.compiled(1, formula.model.cache.binder.unknowns()).function(formula.model.data, 1);
        double offset = f.find(Form.class).offset();
        return x -> f.value(x) + offset;
    }
}
