package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** NIST's nonlinear regression problems. The folder, with its tables and cases.jsonl, is named by -Dnadir.nist. */
class NistTest {
    private static final Pattern ARGUMENTS = Pattern.compile("\"fit\", \"(.*?)\", \"(.*?)\", \"--from\", \"(.*?)\"");
    private static final Pattern CERTIFIED = Pattern.compile("\"x\\.(\\w+)\": ([-+.e\\d]+)");

    @ParameterizedTest
    @CsvSource({"1, 1", "1e12, 1e6", "1e-12, 1e-6", "1e-12, 1e6", "1e12, 1e-6"})
    void everyFitHasEightDigitsAndTheMeanIsTen(double factor, double unit) throws IOException {
        assumeFalse(System.getProperty("nadir.nist", "").isEmpty(), "NIST's tables are not part of the project");
        Path folder = Path.of(System.getProperty("nadir.nist"));
        List<Double> digits = new ArrayList<>();
        for (String line : Files.readAllLines(folder.resolve("cases.jsonl"))) {
            Matcher arguments = ARGUMENTS.matcher(line);
            assertTrue(arguments.find());
            Map<String, Double> start = Stream.of(arguments.group(3).split(","))
                    .collect(Collectors.toMap(
                            pair -> pair.split("=", -1)[0], pair -> Double.parseDouble(pair.split("=", -1)[1]) / unit));
            String relation =
                    "fit " + arguments.group(1).replaceAll("b\\d", "(" + unit + "*$0)") + " with weights = " + factor;
            Result result = Nadir.fit(relation, folder.resolve(arguments.group(2)))
                    .from(start)
                    .solve();
            double worst = CERTIFIED
                    .matcher(line)
                    .results()
                    .mapToDouble(value ->
                            Math.abs(unit * result.get(value.group(1)) / Double.parseDouble(value.group(2)) - 1))
                    .max()
                    .orElseThrow();
            assertTrue(result.converged() && worst <= 1e-8, () -> arguments.group() + "\n" + result);
            digits.add(Math.min(11, -Math.log10(worst)));
        }
        double mean = digits.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "NIST: %d fits, mean %.2f digits, least %.2f%n",
                digits.size(),
                mean,
                Collections.min(digits));
        assertTrue(mean >= 10, "mean " + mean);
    }
}
