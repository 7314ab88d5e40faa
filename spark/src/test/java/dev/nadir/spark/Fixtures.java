package dev.nadir.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The session that the tests share, and a made-up table of more rows than a sample holds. */
public final class Fixtures {
    static final String COLUMNS = "t double, x double, y double, w double, won int, count int, life double, "
            + "k int, home string, away string";

    static final List<Row> ROWS = rows(12_000);
    static final Path FILE = written(ROWS);

    private Fixtures() {}

    static SparkSession.Builder builder(String master) {
        return SparkSession.builder()
                .master(master)
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1");
    }

    public static SparkSession session() {
        return builder("local[2]").getOrCreate();
    }

    /** The rows drift, and one label comes late, so that no part of the table is like the whole. */
    private static List<Row> rows(int count) {
        SplittableRandom random = new SplittableRandom(5);
        List<String> teams = List.of("owls", "bees", "rams", "elks");
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double t = 5.0 * i / count;
            double x = random.nextGaussian() + t / 5;
            int home = random.nextInt(i < count - 300 ? 3 : 4);
            rows.add(RowFactory.create(
                    t,
                    x,
                    (3 + home) * Math.exp(-0.7 * t) + 0.1 * random.nextGaussian(),
                    i % 7 == 0 ? 0 : 0.5 + random.nextDouble(),
                    random.nextDouble() * (1 + Math.exp(0.5 - x)) < 1 ? 1 : 0,
                    (int) (random.nextExponential() * Math.exp(0.3 * x)),
                    Math.exp(0.2 * x) * Math.sqrt(random.nextExponential()),
                    1 + home,
                    teams.get(home),
                    teams.get(2 - random.nextInt(3))));
        }
        return rows;
    }

    private static Path written(List<Row> rows) {
        return file(COLUMNS.replaceAll(" (double|int|string)", "").replace(" ", "") + "\n"
                + rows.stream().map(row -> row.mkString(",") + "\n").collect(Collectors.joining()));
    }

    static Path file(String text) {
        try {
            Path file = Files.createTempFile("table", ".csv");
            file.toFile().deleteOnExit();
            return Files.writeString(file, text);
        } catch (IOException full) {
            throw new UncheckedIOException(full);
        }
    }

    /** The tasks take their rows from this class, as each would otherwise carry them along in every pass. */
    static Dataset<Row> dataset(int partitions) {
        List<Integer> numbers = IntStream.range(0, partitions).boxed().toList();
        return session()
                .createDataFrame(
                        JavaSparkContext.fromSparkContext(session().sparkContext())
                                .parallelize(numbers, partitions)
                                .flatMap(k -> ROWS.subList(
                                                k * ROWS.size() / partitions, (k + 1) * ROWS.size() / partitions)
                                        .iterator()),
                        StructType.fromDDL(COLUMNS));
    }

    static SparkTable read(Path file) {
        return SparkTable.read(session(), file.toString());
    }

    /** Holds a result on Spark to that of one machine. */
    static void assertAgree(Result expected, Result actual) {
        assertTrue(expected.converged(), expected::toString);
        assertEquals(expected.status(), actual.status(), actual::toString);
        assertEquals(expected.variables(), actual.variables());
        assertClose(new double[] {expected.value()}, new double[] {actual.value()});
        assertClose(expected.x(), actual.x());
        assertEquals(expected.estimates().isPresent(), actual.estimates().isPresent());
        expected.estimates()
                .ifPresent(own -> assertClose(
                        own.standardErrors(), actual.estimates().orElseThrow().standardErrors()));
        expected.fit().ifPresent(own -> {
            assertEquals(own.freedom(), actual.fit().orElseThrow().freedom());
            assertEquals(own.rSquared(), actual.fit().orElseThrow().rSquared(), 1e-9);
        });
    }

    static void assertClose(double[] expected, double[] actual) {
        assertEquals(expected.length, actual.length);
        for (int j = 0; j < expected.length; j++)
            assertEquals(expected[j], actual[j], Double.isFinite(expected[j]) ? 1e-9 * Math.abs(expected[j]) : 0);
    }
}
