package dev.nadir.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** What a command printed, and its exit code. */
record Outcome(int code, String out, String err) {
    static Outcome of(Object... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                new PrintStream(out, true, StandardCharsets.UTF_8), new PrintStream(err, true, StandardCharsets.UTF_8));
        PrintStream original = System.out;
        System.setOut(console.out());
        try {
            return new Outcome(
                    Main.run(Stream.of(words).map(String::valueOf).toList(), console),
                    out.toString(StandardCharsets.UTF_8),
                    err.toString(StandardCharsets.UTF_8));
        } finally {
            System.setOut(original);
        }
    }

    void assertHolds(int expectedCode, String... pieces) {
        assertEquals(expectedCode, code, this::toString);
        for (String piece : pieces) assertTrue((out + err).contains(piece), () -> piece + " is not in " + this);
        assertFalse(err.contains("\tat "), err);
    }
}
