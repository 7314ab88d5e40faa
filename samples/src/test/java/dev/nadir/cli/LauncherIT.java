package dev.nadir.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged archive, unpacked elsewhere and started as a user would start it. */
class LauncherIT {
    @TempDir
    static Path folder;

    private static Path launcher;

    @BeforeAll
    static void unpack() throws IOException, InterruptedException {
        String name = "nadir-" + System.getProperty("nadir.version");
        Path home = Files.createDirectory(folder.resolve("with a space"));
        assertEquals(
                0,
                new ProcessBuilder("tar", "xzf", "cli/target/" + name + ".tar.gz", "-C", home.toString())
                        .inheritIO()
                        .start()
                        .waitFor());
        launcher = Files.createSymbolicLink(folder.resolve("link"), home.resolve(name + "/bin/nadir"));
    }

    private static Process start(String commandLine) throws IOException {
        return start(commandLine, "");
    }

    private static Process start(String commandLine, String sparkHome) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        "sh",
                        Files.writeString(
                                        Files.createTempFile(folder, "line", ".sh"),
                                        "exec " + launcher + " " + commandLine)
                                .toString())
                .directory(folder.toFile());
        builder.environment().putAll(Map.of("LC_ALL", "C", "JAVA_OPTS", "-Xmx512m", "SPARK_HOME", sparkHome));
        return builder.start();
    }

    private static String finish(Process process, int code) throws IOException, InterruptedException {
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(code, process.waitFor(), errors);
        if (code == 0) assertEquals("", errors);
        return output;
    }

    @Test
    void solvesThroughALinkInAnyLocale() throws IOException, InterruptedException {
        assertTrue(finish(start("solve -e '(θ − 2)²'"), 0).startsWith("θ = 2\n"));
    }

    @Test
    void fitsOnTheSparkInSparkHomeWithNoWordFromIt() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("d.csv"), "x,y\n1,2\n2,4\n3,6.5\n");
        String fit = "fit 'y ~ a*x' d.csv --spark 'local[*]'";
        assertEquals("", finish(start(fit), 2));
        String output =
                finish(start(fit, Path.of("spark/target/home").toAbsolutePath().toString()), 0);
        assertTrue(output.startsWith("Columns: x, y.") && output.contains("\na   2.107 "), output);
    }

    @Test
    void runsTheSameScriptTwiceAtOnce() throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("s.kts"), "val x by variable()\nprintln(minimize((x - args[0].toInt()).pow(2))[x])");
        Process first = start("run s.kts 1");
        Process second = start("run s.kts 2");
        assertEquals("1.0\n2.0\n", finish(first, 0) + finish(second, 0));
    }

    @Test
    void aScriptKeepsAnArgumentThatNadirHasToo() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("echo.kts"), "println(args.toList())");
        assertEquals("[--spark, local]\n", finish(start("run echo.kts --spark local"), 0));
    }

    @Test
    void solvesAMillionUnknownsInASmallHeapWithTheSameBitsOnAnyThreads() throws IOException, InterruptedException {
        String solve =
                "solve " + Path.of("bench/models/valleys.nadir").toAbsolutePath() + " --method lbfgs --json --threads ";
        String[] outputs = {finish(start(solve + 1), 0), finish(start(solve + 3), 0)};
        assertTrue(outputs[0].regionMatches(0, outputs[1], 0, outputs[0].indexOf("\"seconds\"")));
    }

    @Test
    void aSignalPrintsTheBestPointSoFar() throws IOException, InterruptedException {
        Process process = start(
                "solve -e 'var x = 1 minimize x^4' --method gradientDescent --line-search 'fixed(1e-9)' --max-iter 2e9 --verbose");
        BufferedReader output =
                new BufferedReader(new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8));
        assertTrue(output.readLine().startsWith("k "));
        process.toHandle().destroy();
        assertTrue(output.lines()
                .dropWhile(line -> !line.startsWith("x = "))
                .anyMatch(line -> line.contains("it was asked to stop")));
        finish(process, 1);
    }
}
