package dev.nadir.spark;

import static dev.nadir.spark.Fixtures.FILE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Nadir;
import dev.nadir.Result;
import dev.nadir.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The one jar in processes of its own. */
class ProcessesIT {
    private static final String JAR =
            Path.of("spark/target/nadir-spark-all.jar").toAbsolutePath().toString();

    /** The jobs are too short to repay the optimising compiler. */
    private static final String QUICK = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    @TempDir
    Path folder;

    @Test
    void anExecutorThatIsEndedInTheMiddleOfAFitChangesNothing() throws IOException {
        // Two files make two partitions, so that each executor holds one.
        Files.copy(FILE, folder.resolve("a.csv"));
        Files.copy(FILE, folder.resolve("b.csv"));
        try (SparkSession session = Fixtures.builder("local-cluster[2,1,1024]")
                .config("spark.jars", JAR)
                .config("spark.executor.extraJavaOptions", QUICK)
                .config("spark.scheduler.minRegisteredResourcesRatio", 1)
                .config("spark.cores.max", 2)
                .config("spark.locality.wait", 0)
                .getOrCreate()) {
            Solver solver = Nadir.fit("count ~ poisson(exp(a + b*x))", SparkTable.read(session, folder.toString()));
            Result whole = solver.solve();
            List<ProcessHandle> executors = ProcessHandle.current()
                    .descendants()
                    .filter(process -> process.info().commandLine().orElse("").contains("bin/java"))
                    .toList();
            assertEquals(2, executors.size());
            ProcessHandle ended = executors.get(0);
            Result disturbed = solver.observe(iterate -> {
                        if (iterate.iteration() == 1 && ended.destroyForcibly())
                            ended.onExit().join();
                        return true;
                    })
                    .solve();
            assertFalse(ended.isAlive());
            assertTrue(disturbed.converged() && disturbed.iterations() > 2, disturbed::toString);
            assertArrayEquals(whole.x(), disturbed.x());
            assertArrayEquals(
                    whole.fit().orElseThrow().standardErrors(),
                    disturbed.fit().orElseThrow().standardErrors());
            Fixtures.assertClose(
                    Nadir.fit("count ~ poisson(exp(a + b*x))", FILE).solve().x(), disturbed.x());
        }
    }

    @Test
    void sparkSubmitTakesTheOneJar() throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(QUICK.split(" ")));
        command.addAll(List.of("@cli/src/main/bin/spark-options", "-cp", System.getenv("SPARK_HOME") + "/jars/*"));
        command.addAll(List.of("org.apache.spark.deploy.SparkSubmit", "--master", "local[2]", JAR));
        command.addAll(List.of("solve", "-e", "data d = \"" + FILE + "\"\nminimize sumsq(d.k - m)", "--json"));
        Path errors = folder.resolve("errors");
        Process process =
                new ProcessBuilder(command).redirectError(errors.toFile()).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), Files.readString(errors));
        assertFalse(Files.readString(errors).contains("INFO"));
        double mean =
                Fixtures.ROWS.stream().mapToInt(row -> row.getInt(7)).average().orElseThrow();
        assertEquals(
                mean,
                Double.parseDouble(output.replaceFirst("(?s)^\\{.*?\"m\": ?([\\d.]+).*}\n$", "$1")),
                1e-12,
                output);
    }
}
