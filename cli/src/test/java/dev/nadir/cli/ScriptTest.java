package dev.nadir.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScriptTest {
    @TempDir
    Path folder;

    private Path script(String text) throws IOException {
        return Files.writeString(folder.resolve("my script.kts"), text);
    }

    @Test
    void aCompileErrorShowsTheScriptsOwnLine() throws IOException {
        Outcome.of("run", script("\uFEFFval x by variable(1)\r\nprintln(minimise(x))\r\n"))
                .assertHolds(2, "my script.kts:2:9: ", "println(minimise(x))\n        ^^^^^^^^");
    }

    @Test
    void anExceptionShowsTheScriptsOwnLines() throws IOException {
        Outcome.of("run", script("fun first(): String = args[5]\n\nprintln(args.toList())\nfirst()"), "--json", "b")
                .assertHolds(1, "[--json, b]", "my script.kts:1: java.lang.ArrayIndex", "4 | first()");
    }

    @Test
    void anAngleFormThatIsLeftOpenIsRefusedAtItsLine() throws IOException {
        Outcome.of("run", script("val x by variable(1)\nminimize < cosh(x); bfgs; wolfe\nprintln(1)"))
                .assertHolds(2, "my script.kts:2: ", "> solve");
    }

    @Test
    void aScriptRunsWhereTheCacheCannotBeWritten() throws IOException {
        Path done = folder.resolve("done");
        Path script = script("java.io.File(args[0]).writeText(\"yes\")");
        assertEquals(
                0,
                new RunCommand(
                                new Arguments(List.of("run", script.toString(), done.toString())),
                                new Console(System.out, System.err))
                        .run(script));
        assertEquals("yes", Files.readString(done));
    }

    @Test
    void aDamagedOrOutdatedCacheIsNotUsed() throws IOException {
        ScriptCache cache = new ScriptCache(folder, Path.of("a.kts"), "one");
        byte[] code = "some code, long enough to be worth damaging".getBytes(StandardCharsets.UTF_8);
        assertTrue(cache.write(new CompiledScript("Script", Map.of("Script.class", code))));
        assertArrayEquals(code, cache.read().files().get("Script.class"));
        assertNull(new ScriptCache(folder, Path.of("a.kts"), "two").read());
        Path file;
        try (Stream<Path> files = Files.list(folder)) {
            file = files.findFirst().orElseThrow();
        }
        byte[] whole = Files.readAllBytes(file);
        for (int k = 0; k < 2 * whole.length; k++) {
            byte[] damaged = Arrays.copyOf(whole, Math.min(k, whole.length));
            if (k >= whole.length) damaged[k - whole.length] ^= 4;
            Files.write(file, damaged);
            CompiledScript read = cache.read();
            assertTrue(read == null
                    || (read.mainClass().equals("Script")
                            && Arrays.equals(code, read.files().get("Script.class"))));
        }
    }

    @Test
    void eachJdkKeepsItsOwnCompiledScript() {
        Path script = Path.of("a.kts");
        assertTrue(new ScriptCache(folder, script, "text", 25).write(new CompiledScript("For25", Map.of())));
        assertNull(new ScriptCache(folder, script, "text", 17).read());
        assertTrue(new ScriptCache(folder, script, "text", 17).write(new CompiledScript("For17", Map.of())));
        assertEquals("For25", new ScriptCache(folder, script, "text", 25).read().mainClass());
    }

    @Test
    void aCachedScriptLoadsNoCompilerClass() throws IOException, InterruptedException {
        Path script = script("val x by variable(3)\nprintln(minimize(cosh(x - 1))[x])");
        Outcome.of("run", script).assertHolds(0, "1.0");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-verbose:class",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        script.toString())
                .redirectErrorStream(true)
                .start();
        String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor());
        assertTrue(log.contains("] dev.nadir.dsl.Expr "));
        assertFalse(log.contains("] org.jetbrains.") || log.contains("] kotlin.script."));
    }

    @Test
    void aScriptsClassesAreInTheContextClassLoader() throws IOException {
        Outcome.of(
                        "run",
                        script(
                                "class Own\nprintln(Thread.currentThread().contextClassLoader.loadClass(Own::class.java.name).simpleName)"))
                .assertHolds(0, "Own");
    }
}
