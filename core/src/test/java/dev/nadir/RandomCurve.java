package dev.nadir;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;

/** A formula in x that is put together at random, with true parameters and noisy data in random units. */
final class RandomCurve {
    final Map<String, Double> truth = new LinkedHashMap<>();
    final String formula;
    private final Random random;
    private final double xUnit;
    private final double yUnit;

    RandomCurve(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        xUnit = Math.pow(10, between(-6, 6));
        yUnit = Math.pow(10, between(-6, 6));
        String first = shape();
        String text = amplitude() + "*" + first;
        switch (random.nextInt(4)) {
            case 0 -> text += " + " + amplitude() + "*" + shape();
            case 1 -> text += "*" + envelope();
            case 2 -> text += " + " + parameter(between(-0.1, 0.1) * yUnit / xUnit) + "*x";
            default -> {}
        }
        formula = random.nextBoolean() ? text + " + " + amplitude() : text;
    }

    private String shape() {
        return switch (random.nextInt(9)) {
            case 0 -> "exp(-" + centred() + "^2)";
            case 1 -> "1/(1 + " + centred() + "^2)";
            case 2 -> "tanh(" + centred() + ")";
            case 3 -> "atan(" + centred() + ")";
            case 4 -> "sqrt(1 + " + centred() + "^2)";
            case 5 -> "sin(" + scaled(0.3, 1) + " + " + parameter(between(-3, 3)) + ")";
            case 6 -> "log(1 + " + scaled(0.3, 2) + ")";
            case 7 -> "1/(1 + (" + scaled(2, 6) + ")^" + parameter(between(2, 5)) + ")";
            default -> envelope();
        };
    }

    private String envelope() {
        return "exp(-" + scaled(2, 5) + ")";
    }

    private String centred() {
        return "((x - " + parameter(between(2.5, 7.5) * xUnit) + ")/" + parameter(between(0.5, 1.5) * xUnit) + ")";
    }

    /** Returns x over a length, written with a length or with a rate. */
    private String scaled(double least, double most) {
        double length = between(least, most) * xUnit;
        return random.nextBoolean() ? "x/" + parameter(length) : parameter(1 / length) + "*x";
    }

    private String amplitude() {
        return parameter((random.nextBoolean() ? 1 : -1) * between(1, 3) * yUnit);
    }

    private String parameter(double value) {
        String name = "p" + truth.size();
        truth.put(name, value);
        return name;
    }

    private double between(double least, double most) {
        return least + (most - least) * random.nextDouble();
    }

    /** Returns the fit, with no start. */
    Model model() {
        double[] x = random.doubles(50 + random.nextInt(100), 0.01, 10)
                .map(u -> u * xUnit)
                .sorted()
                .toArray();
        String unknowns = "var " + String.join(", ", truth.keySet());
        ModelReader reader = Nadir.reader().with("x", x);
        double[] exact = reader.parse(unknowns + " let y = " + formula).evaluateArray(truth);
        double range = Arrays.stream(exact).max().orElseThrow()
                - Arrays.stream(exact).min().orElseThrow();
        double[] y = Arrays.stream(exact)
                .map(u -> u + 0.003 * range * random.nextGaussian())
                .toArray();
        return reader.with("y", y).model(unknowns + " fit y ~ " + formula);
    }
}
