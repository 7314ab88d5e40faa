package dev.nadir.bench;

import dev.nadir.Methods;
import dev.nadir.ModelReader;
import dev.nadir.Nadir;
import dev.nadir.Result;
import dev.nadir.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** How often a fit with no start ends as low as {@code lm} does from the true parameters. */
final class Unstarted {
    private static final int TABLES = 10;
    private static final int[] ROWS = {40, 80, 150, 400, 3000};

    /** The noise's standard deviation, as a share of the curve's range. */
    private static final double[] NOISE = {0.002, 0.01, 0.03};

    private final String formula;
    private final Map<String, Double> truth = new LinkedHashMap<>();
    private final Solver solver;

    private Unstarted(String line, Random random) {
        String[] parts = line.split("\\|", -1);
        formula = parts[0].strip();
        Map<Character, Double> units = new HashMap<>();
        for (char unit : "XY".toCharArray()) {
            double size = Math.pow(10, 10 * random.nextDouble() - 5);
            units.putAll(Map.of(unit, size, Character.toLowerCase(unit), 1 / size));
        }
        for (String parameter : parts[1].strip().split(" ", -1)) {
            String[] words = parameter.split("=|\\.\\.|:", -1);
            double value = between(words[1], words[2], random.nextDouble());
            for (char unit : (words.length > 3 ? words[3] : "").toCharArray()) value *= units.getOrDefault(unit, 1.0);
            truth.put(words[0], value);
        }
        double[] x = abscissas(parts[2].strip().split("\\.\\.| ", -1), units.getOrDefault('X', 1.0), random);
        String unknowns = "var " + String.join(", ", truth.keySet());
        ModelReader reader = Nadir.reader().with("x", x);
        double[] y = reader.parse(unknowns + " let y = " + formula).evaluateArray(truth);
        double range =
                Arrays.stream(y).max().orElseThrow() - Arrays.stream(y).min().orElseThrow();
        double noise = range * NOISE[random.nextInt(NOISE.length)];
        Arrays.setAll(y, row -> y[row] + noise * random.nextGaussian());
        solver = reader.with("y", y).model(unknowns + " fit y ~ " + formula).solver();
    }

    private static double[] abscissas(String[] range, double unit, Random random) {
        double[] x = new double[ROWS[random.nextInt(ROWS.length)]];
        boolean even = random.nextBoolean();
        double least = Double.parseDouble(range[0]);
        for (int row = 0; row < x.length; row++) {
            double share = even ? row / (x.length - 1.0) : random.nextDouble();
            x[row] = unit
                    * (range.length > 2
                            ? least * Math.pow(Double.parseDouble(range[1]) / least, share)
                            : between(range[0], range[1], share));
        }
        return x;
    }

    private static double between(String least, String most, double share) {
        return Double.parseDouble(least) + share * (Double.parseDouble(most) - Double.parseDouble(least));
    }

    static void run() throws IOException {
        int compared = 0;
        int byDefault = 0;
        List<String> missed = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of("bench", "models", "curves.txt"))) {
            Random random = new Random(line.hashCode());
            for (int table = 0; table < TABLES && !line.startsWith("#"); table++) {
                Unstarted fit = new Unstarted(line, random);
                Result reference = fit.solver
                        .from(fit.truth)
                        .method(Methods.lm())
                        .maxIter(500)
                        .solve();
                if (!reference.converged()) continue;
                compared++;
                Map<String, Double> ones = new HashMap<>(fit.truth);
                ones.replaceAll((name, value) -> 1.0);
                if (reaches(
                        fit.solver.from(ones).method(Methods.lm()).maxIter(500).solve(), reference)) byDefault++;
                Result found = fit.solver.solve();
                if (!reaches(found, reference))
                    missed.add("`" + fit.formula + "`: " + found.status() + " at "
                            + (float) (found.value() / reference.value()) + " times the reference");
            }
        }
        System.out.println("| fits | solved with no start | by `lm` from a start of ones |\n|---|---|---|");
        System.out.println("| " + compared + " | " + (compared - missed.size()) + " | " + byDefault + " |\n");
        missed.forEach(miss -> System.out.println("- " + miss));
    }

    private static boolean reaches(Result found, Result reference) {
        return found.converged() && found.value() <= reference.value() * (1 + 1e-6);
    }
}
