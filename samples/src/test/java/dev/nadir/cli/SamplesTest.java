package dev.nadir.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every sample and checks its answer. */
class SamplesTest {
    private static final Map<String, String> ANSWERS = Map.ofEntries(
            Map.entry("two-steps.nadir", "(?s)x = 1\ny = 1\n.*after 2 iterations.*"),
            Map.entry("hanging-chain.nadir", "(?s).*is a local minimum.*At the lower bound: y\\[13], .* y\\[27] .*"),
            Map.entry("lasso.nadir", "(?s)x = \\[0, 0, 1.04937.*f = 0.37953404.*"),
            Map.entry("lasso-smoothed.nadir", "(?s).*f = 0.37632631.*"),
            Map.entry("psd-completion.nadir", "(?s)X = \\[\\[1, 0.9, .*reached the target.*"),
            Map.entry("many-wells.nadir", "(?s).*\nf = -1.0316284534.*6 distinct minima.*"),
            Map.entry("garch.nadir", "(?s).*omega = 0.11.*alpha = 0.15.*beta = 0.72.*Converged.*"),
            Map.entry("runge-kutta.nadir", "(?s).*\nr +0.80000.*\nK +50.0000.*\nN0 +2.0000.*Converged.*"),
            Map.entry("gaussian-process.nadir", "(?s).*noise = 0.10.*Converged.*"),
            Map.entry("decay.nadir", "(?s).*\na +10.1\\d+ .*\nk +0.50\\d+ .*"),
            Map.entry("renewals.nadir", "(?s).*\na\\[family] +-1.18 +0.50 .*log-likelihood = -53.02513.*"),
            Map.entry(
                    "portfolio.nadir",
                    "(?s)w = \\[0.07671\\d+, 0.3, .*f = 0.01331907055.*\nspread\\[2] +0.3 .*Converged.*"),
            Map.entry("soft-landing.nadir", "(?s).*\nf = 80.3158096.*\nlimit\\[\\d] +-10.1 .*global minimum.*"),
            Map.entry("rosenbrock.nadir.kts", "(?s)x = 1\ny = 1\n.*"),
            Map.entry("angle.nadir.kts", "x = 1.0, df/dy = 200\\*\\(y - x\\^2\\)\n"),
            Map.entry("race.nadir.kts", "(?s).*cg\\(fr\\)/exact +converged +\\S+ +2 .*newton +converged +\\S+ +1 .*"),
            Map.entry("likelihood.nadir.kts", "shape = 2.19\\d+ ± 0.9\\d+\nmean = 2.0\n"),
            Map.entry("watch.nadir.kts", "(?s)iteration 0: f = 121,.*z = \\[1, 1, .*"));

    static Stream<Path> samples() throws IOException {
        try (Stream<Path> models = Files.list(Path.of("samples", "models"));
                Stream<Path> scripts = Files.list(Path.of("samples", "scripts"))) {
            return Stream.concat(models, scripts)
                    .filter(file -> file.toString().contains(".nadir"))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void givesItsAnswer(Path sample) {
        String output = Shell.nadir(sample.toString().endsWith(".kts") ? "run" : "solve", sample.toString());
        assertTrue(output.matches(ANSWERS.get(sample.getFileName().toString())), output);
    }

    @Test
    void aScriptSavesAChartAndAReport(@TempDir Path folder) throws IOException {
        Shell.nadir(
                "run",
                "samples/scripts/race.nadir.kts",
                folder.resolve("race.svg").toString(),
                folder.resolve("race.html").toString());
        assertTrue(Files.readString(folder.resolve("race.svg")).startsWith("<svg"));
        assertTrue(Files.readString(folder.resolve("race.html")).contains("cg(fr)/exact"));
    }

    @Test
    void theApplicationsRun() {
        String java = Shell.printedBy(() -> example.Rosenbrock.main(new String[0]));
        assertTrue(
                java.startsWith("200*(y - x^2) is -600.0 at (2, 1)\nx = 1\ny = 1\n") && java.endsWith("a = 3: y = 9\n"),
                java);
        String kotlin = Shell.printedBy(example.MainKt::main);
        assertTrue(kotlin.startsWith("x = 1.0\nz = [1, 1, "), kotlin);
    }
}
