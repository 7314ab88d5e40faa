package dev.nadir.data;

import static dev.nadir.data.Tables.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.nadir.Model;
import dev.nadir.ModelReader;
import dev.nadir.Nadir;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.syntax.internal.Cancelled;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Readers under a time limit, and pipes. */
class StoppedReadingTest {
    @TempDir
    Path folder;

    private static void assertStops(Supplier<?> reading) {
        Cancellation expired = new Cancellation(-1, () -> false);
        assertThrows(Cancelled.class, () -> expired.during(reading));
    }

    @Test
    void rowsOfEveryDialectStop() {
        for (TextRows.Dialect dialect : TextRows.Dialect.values()) {
            Rows rows = new TextRows("t", "1\n".repeat(10_000), dialect);
            assertStops(() -> {
                rows.read(row -> true);
                return rows;
            });
        }
    }

    @Test
    void aFileAndAWorkbookStopAndAreNotCalledDamaged() throws IOException {
        byte[] book = Workbooks.zip(Workbooks.parts(Workbooks.table(Workbooks.number(2))));
        assertStops(() -> DataFile.of("b", book, null, 1_000_000, Span.NONE));
        Path packed = Files.write(folder.resolve("a.gz"), Tables.gzip("1,2\n".getBytes(UTF_8)));
        assertStops(() -> Matrix.load(packed, Span.NONE, new ArrayList<>()));
    }

    private Path pipe() throws IOException, InterruptedException {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/mkfifo")));
        Path pipe = folder.resolve("pipe");
        assertEquals(
                0,
                new ProcessBuilder("/usr/bin/mkfifo", pipe.toString()).start().waitFor());
        return pipe;
    }

    private static void feed(Path pipe, String text) {
        Thread writer = new Thread(() -> {
            try {
                Files.writeString(pipe, text);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
        writer.setDaemon(true);
        writer.start();
    }

    @Test
    void aPipeIsReadOnceForEachModel() throws Exception {
        Path pipe = pipe();
        // Opening it again would wait for a writer, until this limit.
        ModelReader reader = Nadir.reader().timeLimit(Duration.ofSeconds(30));
        String power = " param n = 1 let f = sum(i = 1..n, sum(y))";
        feed(pipe, "t,y\n0,5\n1,7\n");
        Model table = reader.model("data d = \"" + pipe + "\" let y = d.y" + power);
        assertEquals(36, table.with("n", 3).formula().evaluate(Map.of()));
        feed(pipe, "1,2,4\n");
        Model matrix = reader.model("param y = load(\"" + pipe + "\")" + power);
        assertEquals(14, matrix.with("n", 2).formula().evaluate(Map.of()));
        assertEquals(24, table.with("n", 2).formula().evaluate(Map.of()));
    }

    @Test
    void aSilentPipeDoesNotOutlastTheLimit() throws Exception {
        Path pipe = pipe();
        assertRefused(
                "past the time limit",
                () -> Nadir.reader().timeLimit(Duration.ZERO).model("param y = load(\"" + pipe + "\")"));
        // Releases the thread that still waits for a writer.
        Files.writeString(pipe, "");
    }
}
