package dev.nadir.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.spark.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands and the Java of docs/spark.md, in the session that the tests share. */
class SparkManualTest {
    private final SparkSession session = Fixtures.session();

    @TempDir
    Path folder;

    private static String block(String language) throws IOException {
        return Files.readString(Path.of("docs/spark.md"))
                .split("```" + language + "\n", 2)[1]
                .split("```", 2)[0];
    }

    private static String nadir(int code, List<String> words) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(bytes, true, UTF_8);
        assertEquals(code, Main.run(words, new Console(out, out)), () -> bytes.toString(UTF_8));
        return bytes.toString(UTF_8);
    }

    @Test
    void eachCommandPrintsTheEstimateThatItDoesWithoutSpark() throws IOException {
        for (String line : block("sh").lines().toList()) {
            List<String> words = Pattern.compile("'([^']*)'|\\S+")
                    .matcher(line)
                    .results()
                    .skip(1)
                    .map(word -> word.group(1) != null ? word.group(1) : word.group())
                    .toList();
            String alone = nadir(0, words.subList(0, words.indexOf("--spark")));
            String estimate = alone.lines()
                    .filter(text -> text.matches("[am] .*"))
                    .findFirst()
                    .orElseThrow();
            assertTrue(nadir(0, words).contains(estimate), line);
        }
    }

    @Test
    void aModelFindsItsTableBesideItAndHasAReport() throws IOException {
        Files.writeString(folder.resolve("small.csv"), "c\n2\n");
        Files.writeString(folder.resolve("large.csv"), "x,y\n1,2\n2,4.5\n3,6\nNA,1\n");
        Path model = Files.writeString(
                folder.resolve("m.nadir"),
                "data s = \"small.csv\"\ndata d = \"large.csv\"\nvar a\nfit < d.y ~ a*d.x*s.c[1] >");
        Path page = folder.resolve("m.html");
        String printed = nadir(0, List.of("solve", model.toString(), "--spark=local[2]", "--report", page.toString()));
        assertTrue(printed.contains("\na   1.036 ") && printed.contains("1 row was left out"), printed);
        assertTrue(Files.readString(page).contains("<svg"));
    }

    @Test
    void badInputIsExplained() {
        assertTrue(
                nadir(2, List.of("solve", "-e", "x^2", "--spark", "local[2]")).contains("has none"));
        assertTrue(nadir(2, List.of("fit", "y ~ a", "-", "--spark", "local[2]")).contains("not standard input"));
        assertTrue(nadir(2, List.of("fit", "y ~ a", "a.csv", "--spark", "locl")).contains("no master"));
    }

    @Test
    void theJavaPrintsWhatItPromises() throws Exception {
        String code = block("java");
        Path source = Files.writeString(
                folder.resolve("Page.java"),
                "import dev.nadir.*; import dev.nadir.spark.*; import org.apache.spark.sql.*; public class Page {"
                        + " public static void run(SparkSession spark, java.io.PrintStream out) {\n"
                        + code.replace("System.out", "out") + "}}");
        String path = System.getProperty("java.class.path");
        assertEquals(
                0,
                ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", path, source.toString()));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            loader.loadClass("Page")
                    .getMethod("run", SparkSession.class, PrintStream.class)
                    .invoke(null, session, new PrintStream(bytes, true, UTF_8));
        }
        assertEquals(
                Pattern.compile("// prints (.*)")
                        .matcher(code)
                        .results()
                        .map(found -> found.group(1))
                        .toList(),
                bytes.toString(UTF_8).lines().toList());
    }
}
