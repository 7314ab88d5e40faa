package dev.nadir.data;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Model;
import dev.nadir.Nadir;
import dev.nadir.NadirException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.function.Executable;

/** What the tests of tables share. In their text, ¶ ends a line. */
final class Tables {
    private Tables() {}

    static Path write(Path folder, String content) throws IOException {
        return Files.writeString(folder.resolve("file"), content.replace('¶', '\n'));
    }

    /** Returns a model whose formula is the given one, in which the table is d. */
    static Model data(Object file, String formula) {
        return Nadir.model("data d = \"" + file + "\" let read = " + formula);
    }

    static Model load(Object file) {
        return Nadir.model("param A = load(\"" + file + "\") let read = A");
    }

    static double[] values(Model model) {
        return model.formula().evaluateArray(Map.of());
    }

    static double[] numbers(String list) {
        return Arrays.stream(list.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    /** Null stands for no warning at all. */
    static void assertWarns(String expected, Model model) {
        String warnings = String.join("\n", model.warnings());
        assertTrue(expected == null ? warnings.isEmpty() : warnings.contains(expected), warnings);
    }

    static void assertRefused(String expected, Executable reading) {
        String message = assertThrows(NadirException.class, reading).getMessage();
        assertTrue(message.contains(expected), message);
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
