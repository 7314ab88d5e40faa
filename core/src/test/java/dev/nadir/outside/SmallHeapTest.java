package dev.nadir.outside;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Nadir;
import dev.nadir.NadirException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Solves large texts in a JVM of their own, whose heap is limited. */
class SmallHeapTest {
    private static final String LITERAL =
            "param d = [" + joined(500_000, ",", k -> k % 2 == 0 ? "0.125" : "0.375") + "] minimize sumsq(d - x1)";

    @TempDir
    Path folder;

    /** Prints x1 at the minimum of the model in a file, or why it was refused. */
    static final class Solve {
        public static void main(String[] words) throws IOException {
            try {
                System.out.print(Nadir.model(Files.readString(Path.of(words[0])))
                        .solver()
                        .solve()
                        .get("x1"));
            } catch (NadirException refused) {
                System.out.print(refused.getMessage());
            }
        }
    }

    private static String joined(int count, String separator, IntFunction<String> part) {
        return IntStream.rangeClosed(1, count).mapToObj(part).collect(Collectors.joining(separator));
    }

    private String solve(int megabytes, String text) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx" + megabytes + "m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Solve.class.getName(),
                        Files.writeString(folder.resolve("model"), text).toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output;
    }

    @Test
    void halfAMillionNumbersSolveIn512Megabytes() throws Exception {
        assertEquals(0.25, Double.parseDouble(solve(512, LITERAL)), 1e-12);
    }

    @Test
    void fiftyThousandTermsSolveIn512Megabytes() throws Exception {
        String decay =
                joined(50_000, " + ", k -> "(a*exp(-x1*" + k + "e-4) - " + (float) (2 * Math.exp(-0.5e-4 * k)) + ")^2");
        assertEquals(0.5, Double.parseDouble(solve(512, "var a = 1, x1 = 1 minimize " + decay)), 1e-7);
        String separate = joined(50_000, " + ", k -> "(x" + k + " - " + k + ".5)^2");
        assertEquals(1.5, Double.parseDouble(solve(512, separate)), 1e-9);
    }

    @Test
    void anExhaustedHeapIsBadInputInReadingAndInSolving() throws Exception {
        String reading = solve(48, LITERAL);
        assertTrue(reading.startsWith("reading the model is past the limit of the heap"), reading);
        String solving = solve(48, "var x1, x[300000] minimize < sum(cosh(x - 1)) + x1^2; lbfgs(memory = 3) >");
        assertTrue(solving.contains("heap"), solving);
    }
}
