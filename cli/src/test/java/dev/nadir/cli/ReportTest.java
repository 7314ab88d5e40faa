package dev.nadir.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of report, as a file and in a browser. */
class ReportTest {
    private static final String SCRIPT = "<script>alert(1)</script>";

    @TempDir
    static Path folder;

    static Stream<Arguments> kinds() throws IOException {
        Path table = Files.writeString(folder.resolve("<b>.csv"), SCRIPT + ",y\n0,10.2\n1,6.1\n2,3.6\n3,2.3\n");
        return Stream.of(
                kind(
                        "path value gradient steps line_search",
                        "solve",
                        "-e",
                        "100*(y - x^2)^2 + (1 - x)^2",
                        "--method",
                        "bfgs",
                        "--report-step",
                        3),
                kind(
                        "path value gradient steps line_search",
                        "solve",
                        "-e",
                        "maximize log(x) - x^2",
                        "--from",
                        "x=3",
                        "--line-search",
                        "goldstein"),
                kind("path value gradient steps line_search", "compare", "-e", "x^2 + 25y^2", "--from", "x=25,y=1"),
                kind(
                        "fit residuals path value gradient steps line_search",
                        "fit",
                        "y ~ a*exp(-k*\"" + SCRIPT + "\")",
                        table),
                kind(
                        "value gradient steps line_search",
                        "solve",
                        "-e",
                        "var x[500] = 1 minimize < sum(x^4); gradientDescent; fixed(0.001) > with maxIter = 100000"),
                kind(
                        "fit residuals value gradient steps line_search",
                        "solve",
                        "-e",
                        "param t[i = 1..1e6] = i/1e6 fit sin(9t) ~ a + b*t + c*t^2"),
                kind("path value gradient steps line_search", "solve", "-e", "x^3 - y", "--from", "x=-1"),
                kind("", "solve", "-e", "log(x) + y"));
    }

    private static Arguments kind(String charts, Object... words) {
        return Arguments.of(charts, List.of(words));
    }

    private static Path report(List<Object> words) {
        Path page = folder.resolve("report" + words.hashCode() + ".html");
        if (!Files.exists(page))
            assertTrue(Outcome.of(Stream.concat(words.stream(), Stream.of("--report", page))
                                    .toArray())
                            .code()
                    < 2);
        return page;
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void isSmallAndSelfContainedAndHasItsCharts(String charts, List<Object> words) throws IOException {
        String html = Files.readString(report(words));
        assertEquals(
                charts,
                Pattern.compile("<figure id=\"(\\w+)\"")
                        .matcher(html)
                        .results()
                        .map(figure -> figure.group(1))
                        .collect(Collectors.joining(" ")));
        assertTrue(html.length() < 2_000_000 && html.contains("<math"));
        assertFalse(Pattern.compile("<script|<b>|src=|href=\"(?!data:)|NaN[ ,]\\d")
                .matcher(html)
                .find());
        assertEquals(words.get(0).equals("fit"), html.contains("&lt;script&gt;alert(1)&lt;/script&gt;"));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void opensInChromiumWithNoMessage(String charts, List<Object> words) throws IOException, InterruptedException {
        String log = browse(report(words));
        assertFalse(
                log.contains("CONSOLE"),
                log.lines().filter(line -> line.contains("CONSOLE")).findFirst().orElse(""));
        assertEquals(
                charts.isEmpty() ? 0 : charts.split(" ", -1).length,
                Pattern.compile("<figure[^>]*><svg").matcher(log).results().count());
        assertTrue(log.contains("<h2>Analysis</h2>") && !log.contains("<script"));
    }

    /** The slope in x is 12(x + 2)x(x - 1). A mark outside the frame would lie outside the picture's 1000 by 560. */
    @ParameterizedTest
    @ValueSource(strings = {"3x^4 + 4x^3 - 12x^2", "3x^4 + 4x^3 - 12x^2 + y^2"})
    void theMinimaAreListedAndMarkedWithinTheFrame(String f) throws IOException {
        String html = Files.readString(report(List.of("solve", "-e", f, "--method", "global")));
        assertTrue(Pattern.compile("<td>1</td><td>-32</td><td>\\d+</td><td>-2</td>.*<td>2</td><td>-5</td>")
                .matcher(html)
                .find());
        List<double[]> marks = Pattern.compile("<circle[^>]*#f0e442[^>]*>")
                .matcher(html)
                .results()
                .map(circle -> new double[] {attribute(circle.group(), "cx"), attribute(circle.group(), "cy")})
                .toList();
        assertEquals(2, marks.size());
        for (double[] mark : marks) assertTrue(mark[0] > 0 && mark[0] < 1000 && mark[1] > 0 && mark[1] < 560);
        assertTrue(Math.abs(marks.get(0)[0] - marks.get(1)[0]) > 500);
    }

    private static double attribute(String element, String name) {
        return Double.parseDouble(element.replaceAll(".* " + name + "=\"([^\"]*)\".*", "$1"));
    }

    @Test
    void aFitFromOutsideTheDomainShowsTheRunFromItsSearchedStart() throws IOException {
        Path table = Files.writeString(folder.resolve("log.csv"), "t,y\n1,2.1\n2,3.4\n3,4.2\n4,4.8\n5,5.2\n");
        Path trace = folder.resolve("trace.csv");
        String html = Files.readString(
                report(List.of("fit", "y ~ a*log(t + b)", table, "--from", "a=1,b=-3", "--trace", trace)));
        assertTrue(html.contains("id=\"path\"") && html.contains("ring marks the start that was searched for"));
        assertFalse(html.contains("NaN"));
        List<String> rows = Files.readAllLines(trace);
        assertEquals("0,NaN,NaN,0.0,1.0,-3.0,", rows.get(1));
        assertTrue(rows.get(2).startsWith("1,") && rows.get(2).endsWith("searched for"), rows::toString);
        assertFalse(String.join("", rows.subList(2, rows.size())).contains("NaN"));
    }

    /** The page's own policy turns any request into a console message, so the test above would see one. */
    @Test
    void aRequestWouldBeSeen() throws IOException, InterruptedException {
        String html = Files.readString(report(List.of("solve", "-e", "x^2")));
        assertTrue(browse(Files.writeString(
                        folder.resolve("asking.html"), html.replace("<h1>", "<img src=\"missing.png\"><h1>")))
                .contains("CONSOLE"));
    }

    /** Returns the page as the browser parsed it, with the browser's log. */
    private static String browse(Path page) throws IOException, InterruptedException {
        Optional<Path> chromium = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(bin -> Path.of(bin, "chromium"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(chromium.isPresent(), "there is no chromium on the PATH");
        List<String> command = new ArrayList<>(List.of(
                chromium.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--enable-logging=stderr",
                "--user-data-dir=" + Files.createTempDirectory(Path.of("target"), "chromium"),
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) command.add("--no-sandbox");
        Path dom = folder.resolve("dom.txt");
        Path log = folder.resolve("log.txt");
        Process process = new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(log.toFile())
                .start();
        boolean ended = process.waitFor(60, TimeUnit.SECONDS);
        process.destroyForcibly();
        assertTrue(ended);
        return Files.readString(dom) + Files.readString(log);
    }
}
