package dev.nadir.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples in the README and the manual. A page's Kotlin blocks make one script, and its Java blocks one
 * method. Each line of an {@code output} block, and each comment that starts with "prints", must be printed.
 */
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\n(.*?)^```");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");
    private static final Pattern PROMISE = Pattern.compile("// prints (.*)");

    @TempDir
    Path folder;

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(
                    Stream.of(Path.of("README.md")),
                    docs.filter(file -> file.toString().endsWith(".md")))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesRunAndLinksLead(Path page) throws Exception {
        String text = Files.readString(page);
        Map<String, String> programs = new HashMap<>();
        String printed = "";
        // The module that has Spark runs that page's examples.
        for (Matcher block = BLOCK.matcher(page.endsWith("spark.md") ? "" : text); block.find(); ) {
            String code = block.group(2);
            switch (block.group(1)) {
                case "nadir" -> printed = Shell.nadir("solve", "-e", code);
                case "sh" ->
                    printed = code.lines()
                            .filter(line -> line.matches("(\\./)?nadir [^>]*"))
                            .map(this::command)
                            .collect(Collectors.joining());
                case "output" -> assertPrinted(code.lines(), printed);
                default -> programs.merge(block.group(1), code, String::concat);
            }
        }
        if (programs.containsKey("kotlin")) assertPromises(programs.get("kotlin"), script(programs.get("kotlin")));
        if (programs.containsKey("java")) assertPromises(programs.get("java"), java(programs.get("java")));
        for (Matcher link = Pattern.compile("]\\(([\\w./-]+\\.\\w+|[\\w./-]+/\\w+)(#.*?)?\\)")
                        .matcher(text);
                link.find(); ) assertTrue(Files.exists(page.resolveSibling(link.group(1))), link.group());
    }

    private String command(String line) {
        List<String> words = WORD.matcher(line.replaceFirst(" +#.*", ""))
                .results()
                .skip(1)
                .map(word -> word.group(1) != null ? word.group(1) : word.group())
                .toList();
        return Shell.nadir(IntStream.range(0, words.size())
                .mapToObj(k -> k > 0 && words.get(k - 1).matches("--report|--trace")
                        ? folder.resolve(words.get(k)).toString()
                        : words.get(k))
                .toArray(String[]::new));
    }

    private String script(String code) throws IOException {
        String inFolder = code.replaceAll("\"(\\w+\\.(?:html|svg))\"", "\"" + folder + "/$1\"");
        return Shell.nadir(
                "run", Files.writeString(folder.resolve("page.kts"), inFolder).toString());
    }

    private String java(String code) throws Exception {
        String imports =
                "import dev.nadir.*; import dev.nadir.syntax.*; import java.nio.file.*; import java.time.*; import java.util.*;";
        Path source = Files.writeString(
                folder.resolve("Page.java"),
                imports + " public class Page implements Runnable { public void run() {\n" + code + "}}");
        assertEquals(
                0,
                ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-encoding",
                                "UTF-8",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()));
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            return Shell.printedBy(
                    (Runnable) loader.loadClass("Page").getConstructor().newInstance());
        }
    }

    private static void assertPromises(String code, String printed) {
        assertPrinted(PROMISE.matcher(code).results().map(promise -> promise.group(1)), printed);
    }

    private static void assertPrinted(Stream<String> expected, String printed) {
        expected.forEach(line -> assertTrue(printed.contains(line), () -> line + "\nis not in\n" + printed));
    }
}
