package dev.nadir.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Runs Nadir's command line in this JVM, from the project's root. */
final class Shell {
    private Shell() {}

    /** Returns all that a command printed. It must exit with 0. */
    static String nadir(String... words) {
        int[] code = {0};
        String output = printedBy(() -> code[0] = Main.run(List.of(words), new Console(System.out, System.out)));
        assertEquals(0, code[0], () -> String.join(" ", words) + "\n" + output);
        return output;
    }

    static String printedBy(Runnable program) {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        PrintStream original = System.out;
        System.setOut(new PrintStream(output, true, StandardCharsets.UTF_8));
        try {
            program.run();
        } finally {
            System.setOut(original);
        }
        return output.toString(StandardCharsets.UTF_8);
    }
}
