package dev.nadir.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts that are drawn or searched for, and what the JSON says of them. */
class StartsTest {
    private static final String ARRAYS = "var v[3], M[2, 2], s minimize sumsq(v) + sumsq(M) + s^2";

    /** The slope is 12(x + 2)x(x - 1). */
    private static final String TWO_WELLS = "3x^4 + 4x^3 - 12x^2";

    @TempDir
    Path folder;

    /** Returns the plain values under each key of the one result, in their order. */
    private static Map<String, List<String>> json(Object... words) throws IOException {
        Outcome outcome =
                Outcome.of(Stream.concat(Stream.of(words), Stream.of("--json")).toArray());
        assertNotEquals(2, outcome.code(), outcome::toString);
        Map<String, List<String>> values = new LinkedHashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(outcome.out())) {
            List<String> current = new ArrayList<>();
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.FIELD_NAME && parser.getParsingContext().getNestingDepth() == 1) {
                    current = new ArrayList<>();
                    values.put(parser.currentName(), current);
                } else if (token.isScalarValue()) {
                    current.add(parser.getText());
                }
            }
        }
        return values;
    }

    private static List<String> start(String model, String from, int seed) throws IOException {
        return json("solve", "-e", model, "--from", from, "--seed", seed, "--max-iter", 0)
                .get("x");
    }

    @Test
    void aStartIsDrawnAsItsDeclarationWouldBe() throws IOException {
        String from = "v=randn(),M=2 + rand(),s=RAND()";
        String declared = "var v[3] = randn(), M[2, 2] = 2 + rand(), s = rand() minimize sumsq(v) + sumsq(M) + s^2";
        List<String> all = new ArrayList<>();
        for (int seed : List.of(0, 1, 2)) {
            List<String> start = start(ARRAYS, from, seed);
            assertEquals(start(declared, "s=rand()", seed), start);
            all.addAll(start);
        }
        assertEquals(24, Set.copyOf(all).size());
        assertEquals(
                all.subList(8, 16),
                json("solve", "-e", ARRAYS, "--from", from, "--max-iter", 0).get("x"));
    }

    @Test
    void elementsAndListsAreDrawnAndEveryCommandDraws() throws IOException {
        assertEquals(3, Set.copyOf(start(ARRAYS, "v[1]=rand(),v[2]=rand()", 1)).size());
        assertEquals(4, Set.copyOf(start(ARRAYS, "v=[rand(), rand(), 5]", 1)).size());
        assertEquals(
                start("x^2", "x=rand()", 4),
                json("diff", "-e", "x", "--at", "x=rand()", "--seed", 4).get("f"));
        Outcome.of("compare", "-e", ARRAYS, "--from", "v=randn()", "--methods", "newton")
                .assertHolds(0);
    }

    @Test
    void aDrawThatCannotWorkIsRefused() {
        Outcome.of("solve", "-e", "param p[3] = 0 minimize sumsq(p - x)", "--set", "p=randn()")
                .assertHolds(2, "--set cannot draw 'p'");
        Outcome.of("solve", "-e", ARRAYS, "--from", "v=[rand(), 1]").assertHolds(2, "--from v", "'v' is");
        Outcome.of("solve", "-e", ARRAYS, "--from", "v=s*rand()").assertHolds(2, "--from v", "a start");
        Outcome.of("solve", "-e", ARRAYS, "--from", "w=rand()").assertHolds(2, "'w' is not an unknown");
        Outcome.of("solve", "-e", ARRAYS, "--seed", "0.5").assertHolds(2, "--seed needs a whole number");
    }

    @Test
    void globalListsItsMinimaBestFirst() throws IOException {
        List<String> minima =
                json("solve", "-e", TWO_WELLS, "--method", "global").get("minima");
        assertEquals(6, minima.size());
        assertEquals(-32, Double.parseDouble(minima.get(0)), 1e-9);
        assertEquals(-2, Double.parseDouble(minima.get(1)), 1e-6);
        assertEquals(-5, Double.parseDouble(minima.get(3)), 1e-9);
        assertEquals(1, Double.parseDouble(minima.get(4)), 1e-6);
    }

    @Test
    void everyResultHasAllKeys() throws IOException {
        Path table = Files.writeString(folder.resolve("d.csv"), "t,y\n0,10.2\n1,6.1\n2,3.6\n3,2.3\n");
        Map<String, List<String>> plain = json("solve", "-e", TWO_WELLS, "--from", "x=3");
        Map<String, List<String>> fit = json("fit", "y ~ a*exp(-k*t)", table);
        assertEquals(List.of("false"), plain.get("startSearched"));
        assertEquals(List.of("true"), fit.get("startSearched"));
        assertEquals(List.of("null"), plain.get("minima"));
        assertEquals(List.of("null"), plain.get("rSquared"));
        for (Map<String, List<String>> other : List.of(
                fit,
                json("solve", "-e", TWO_WELLS, "--method", "global"),
                json("solve", "-e", "log(x)", "--from", "x=-1"),
                json("solve", "-e", "log(-1 - x^2)", "--method", "global"),
                json("solve", "-e", TWO_WELLS, "--from", "x=3", "--time-limit", 0)))
            assertEquals(List.copyOf(plain.keySet()), List.copyOf(other.keySet()));
    }
}
