package dev.nadir.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No output destroys an input or a log, and no failure to write goes unreported or costs a result. */
class OutputFilesTest {
    private static final String TABLE = "t,y\n1,2\n2,4\n3,6\n";
    private static final String TWICE = "var x = 1 minimize (x - 3)^2 minimize (x - 4)^2";
    private static final Path FULL = Path.of("/dev/full");

    @TempDir
    Path folder;

    private Path table;

    @BeforeEach
    void writeTable() throws IOException {
        table = Files.writeString(folder.resolve("d.csv"), TABLE);
    }

    /** Runs a shell line in which nadir is a process of its own. */
    private Outcome shell(String line) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                        "sh",
                        "-c",
                        "nadir() { \"$JAVA\" -XX:TieredStopAtLevel=1 $OPTIONS dev.nadir.cli.Main \"$@\"; }; " + line)
                .directory(folder.toFile());
        builder.environment().put("JAVA", System.getProperty("java.home") + "/bin/java");
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Outcome(process.waitFor(), out, err);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--trace", "--report"})
    void noInputIsOverwritten(String option) throws IOException {
        Path model = Files.writeString(folder.resolve("m.nadir"), "data d = \"d.csv\" var a fit d.y ~ a*d.t");
        Path first = Files.writeString(folder.resolve("first.nadir"), "var a minimize a^2");
        Path start = Files.writeString(folder.resolve("start.json"), "{\"x\": {\"a\": 1}}");
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), table);
        for (List<Object> words : List.<List<Object>>of(
                List.of("fit", "y ~ a*t", table, option, table),
                List.of("fit", "y ~ a*t", table, option, link),
                List.of("fit", "y ~ a*t", table + "#Sheet1", option, table),
                List.of("solve", model, option, model),
                List.of("compare", model, option, table),
                List.of("solve", first, model, option, table),
                List.of("solve", "-e", "param A = load(\"" + table + "\") minimize (a - sum(A))^2", option, table),
                List.of("solve", model, "--from", start, option, start))) {
            Outcome outcome = Outcome.of(words.toArray());
            outcome.assertHolds(2, "would overwrite the input");
            assertEquals("", outcome.out());
        }
        assertEquals(TABLE, Files.readString(table));
    }

    @Test
    void aNumberedTraceDoesNotOverwriteAnInput() throws IOException {
        Path second = Files.move(table, folder.resolve("d-2.csv"));
        Outcome.of("solve", "-e", "data d = \"" + second + "\" " + TWICE, "--trace", table)
                .assertHolds(2, "x = 3", "would overwrite the input");
        assertEquals(TABLE, Files.readString(second));
    }

    @Test
    void aTraceAndAReportCannotShareAFile() {
        Outcome.of("solve", "-e", "x^2", "--trace", folder.resolve("o"), "--report", folder.resolve("./o"))
                .assertHolds(2, "would both write");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rw-------", "rw-rw-r--"})
    void aReplacedFileKeepsItsPermissions(String permissions) throws IOException {
        Files.setPosixFilePermissions(table, PosixFilePermissions.fromString(permissions));
        WholeFile.write(table, "new");
        assertEquals("new", Files.readString(table));
        assertEquals(permissions, PosixFilePermissions.toString(Files.getPosixFilePermissions(table)));
    }

    @Test
    void linksAreFollowedEvenToNothing() throws IOException {
        Files.createSymbolicLink(folder.resolve("second"), Path.of("new.csv"));
        Path link = Files.createSymbolicLink(folder.resolve("first"), Path.of("second"));
        WholeFile.write(link, "new");
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("new", Files.readString(folder.resolve("new.csv")));
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        Outcome.of("solve", "-e", "x^2", "--trace", loop).assertHolds(2, "form a loop");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/dev/stdout >>log", "log >>log", "/dev/stderr 2>>log", "/dev/fd/3 3>>log"})
    void aStreamIsAddedToByEveryRun(String target) throws IOException, InterruptedException {
        Path log = Files.writeString(folder.resolve("log"), "earlier\n");
        shell("nadir solve -e '" + TWICE + "' --trace " + target).assertHolds(0);
        List<String> lines = Files.readAllLines(log);
        assertEquals("earlier", lines.get(0));
        assertEquals(
                2,
                lines.stream().filter(line -> line.startsWith("iteration,f,")).count());
    }

    @Test
    void aTraceAndTheResultShareARedirectedOutput() throws IOException, InterruptedException {
        shell("nadir solve -e '(x - 3)^2' --trace /dev/stdout >log").assertHolds(0);
        String log = Files.readString(folder.resolve("log"));
        assertTrue(log.startsWith("iteration,f,") && log.contains("\nx = 3\n"), log);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--trace", "--report"})
    void aFileThatCannotBeWrittenCostsNoResult(String option) {
        assumeTrue(Files.exists(FULL));
        Outcome.of("solve", "-e", TWICE, option, FULL).assertHolds(2, "x = 3", "x = 4", "cannot write /dev/full");
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve -e x^2", "--version"})
    void aFailedWriteToStandardOutputIsAnError(String words) throws IOException, InterruptedException {
        assumeTrue(Files.exists(FULL));
        shell("nadir " + words + " >/dev/full").assertHolds(2, "cannot write standard output");
    }

    @Test
    void aFitReadsStandardInputAndDoesNotOverwriteIt() throws IOException, InterruptedException {
        shell("cat d.csv | nadir fit 'y ~ a*t' -").assertHolds(0, "R² = 1, 2 degrees of freedom");
        shell("nadir fit 'y ~ a*t' - --trace d.csv <d.csv").assertHolds(2, "would overwrite the input");
    }

    @Test
    void aTextTableLoadsNoWorkbookClass() throws IOException, InterruptedException {
        Outcome outcome = shell("OPTIONS=-verbose:class; nadir fit 'y ~ a*t' d.csv");
        outcome.assertHolds(0, "] dev.nadir.data.Sheet ");
        for (String name : List.of("org.dhatim.", "org.apache.commons.compress.", "com.fasterxml.aalto.", "javax.xml."))
            assertFalse(outcome.out().contains("] " + name), name);
    }

    @Test
    void diffSaysWhichRowsWereLeftOut() throws IOException {
        Files.writeString(table, TABLE + "End");
        Outcome.of("diff", "-e", "data d = \"" + table + "\" minimize a*sum(d.y)")
                .assertHolds(0, "line 5: left out");
    }
}
