package dev.nadir.data;

import static dev.nadir.data.Tables.data;
import static dev.nadir.data.Tables.gzip;
import static dev.nadir.data.Tables.load;
import static dev.nadir.data.Tables.write;
import static dev.nadir.data.Workbooks.number;
import static dev.nadir.data.Workbooks.parts;
import static dev.nadir.data.Workbooks.table;
import static dev.nadir.data.Workbooks.text;
import static dev.nadir.data.Workbooks.zip;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Nadir;
import dev.nadir.NadirException;
import dev.nadir.syntax.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Any bytes give a result or a NadirException, quickly. A failure names the seed that repeats it. */
class FuzzTest {
    private static final int CASES = Integer.getInteger("nadir.fuzz", 600);
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final List<String> TABLES = List.of(
            "Run 7\nid,t,y\n-,s,mV\n#1,0.5,2.6%\n#2,1,\"1,200.5\"\n# a \"note\nA3,NA,yes\nEnd",
            "# t y\n24.03.2025  1,5\n25.03.2025  2,5\n",
            "t;y\n03/04/2025 10:00;1.234\n25/04/2025 6:00 PM;１２\n",
            "t\ty\n2025-03-24T10:00:00+02:00\t1e3\n24 Mar 2025 1:00Z\t-\n",
            "1,2\n3,4\n",
            "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n1 1 2\n2 1 -1\n3 2 .5\n",
            "%%MatrixMarket matrix array integer skew-symmetric\n3 3\n1\n2\n3\n");
    private static final List<String> MODELS = List.of(
            "param n = 4\nvar x[i = 1..n] = sin(i) in [-1, inf]\nminimize < sum(i = 2..n, (x[i] - x[i-1]^2)^2); lbfgs(memory = 3); wolfe > with maxIter = 9",
            "param t = [1, 2, 3], A = [[1, 2], [3, 4]] # data\nlet g(u) = if(u > 0 and not u == 2, log(u), 0)\nfit < t ~ a*g(t) + sum(A' @ A) > with weights = 1/t",
            "100(y − x²)² + abs(1 - x)/2e-3 + max(θ, 1)");
    private static final List<String> PIECES = List.of(
            "\"",
            "#",
            ",",
            ";",
            "\t",
            "\n",
            "\r",
            " ",
            "-",
            ".",
            "%",
            ":",
            "/",
            "0",
            "9999999999",
            "e999",
            "NA",
            "\uFEFF",
            "(",
            ")",
            "[",
            "]",
            "<",
            ">",
            "=",
            "..",
            "^",
            "'",
            "@",
            "~",
            "\0",
            "😀",
            "٣",
            "x",
            "t",
            "y");

    @TempDir
    Path folder;

    private interface Case {
        void run(Random random) throws IOException;
    }

    /** Both outcomes must be common, or the cases would test little. */
    private static void fuzz(int cases, Case test) {
        int read = 0;
        for (int seed = 0; seed < cases; seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            String name = "seed " + seed;
            read += assertTimeoutPreemptively(PATIENCE, () -> outcome(test, random, name), name);
        }
        assertTrue(read > cases / 50 && read < cases - cases / 50, read + " of " + cases + " were read");
    }

    private static int outcome(Case test, Random random, String name) {
        try {
            test.run(random);
            return 1;
        } catch (NadirException refused) {
            return 0;
        } catch (IOException | RuntimeException | VirtualMachineError crash) {
            throw new AssertionError(name, crash);
        }
    }

    private static String pick(List<String> texts, Random random) {
        return texts.get(random.nextInt(texts.size()));
    }

    private static String mutate(String original, Random random) {
        StringBuilder text = new StringBuilder(original);
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            int from = random.nextInt(text.length() + 1);
            int to = Math.min(text.length(), from + random.nextInt(8));
            switch (random.nextInt(5)) {
                case 0 -> text.delete(from, to);
                case 1 -> text.insert(from, text.substring(from, to).repeat(random.nextInt(20) == 0 ? 2000 : 1));
                case 2 -> text.replace(from, to, pick(PIECES, random));
                default -> text.insert(from, pick(PIECES, random));
            }
        }
        return text.toString();
    }

    /** Now and then damages the bytes themselves, or makes them all noise. */
    private Path save(byte[] bytes, Random random) throws IOException {
        byte[] saved = random.nextInt(10) == 0 ? gzip(bytes) : bytes;
        if (random.nextInt(30) == 0) random.nextBytes(saved);
        while (saved.length > 0 && random.nextInt(6) == 0)
            saved[random.nextInt(saved.length)] = (byte) random.nextInt();
        return Files.write(folder.resolve("file"), saved);
    }

    private static void read(Path file, Random random) {
        switch (random.nextInt(4)) {
            case 0 -> load(file);
            case 1 -> data(file, "d.y");
            case 2 -> data(file, "d.t + d.y");
            default -> Nadir.reader().table(file).model("x2 ~ a*x1 + b*y");
        }
    }

    @Test
    void models() {
        fuzz(CASES, random -> {
            Path file = save(mutate(pick(MODELS, random), random).getBytes(UTF_8), random);
            Nadir.reader().withoutFiles().model(TextFile.read(file, 1_000_000, Span.NONE));
        });
    }

    @Test
    void textTables() {
        fuzz(2 * CASES, random -> read(save(mutate(pick(TABLES, random), random).getBytes(UTF_8), random), random));
    }

    @Test
    void workbooks() {
        String rows = table(
                number(45740, 1) + "<c r='B2'><f t='shared' si='0' ref='B2:B3'>A2*2</f><v>2.5</v></c>",
                number(45741.5, 2) + "<c t='b'><f t='shared' si='0'/><v>1</v></c>",
                text("End"));
        fuzz(CASES / 2, random -> {
            Map<String, String> parts = parts(rows);
            String part = random.nextBoolean() ? Workbooks.SHEET : pick(List.copyOf(parts.keySet()), random);
            parts.put(part, mutate(parts.get(part), random));
            read(save(zip(parts), random), random);
        });
    }

    @Test
    void longRunsOfOnePiece() {
        for (String piece : PIECES) {
            Case run = random -> data(write(folder, "t,y¶1," + piece.repeat(50_000) + "¶2,3"), "d.y");
            assertTimeoutPreemptively(PATIENCE, () -> outcome(run, new Random(0), piece), piece);
        }
    }
}
