package dev.nadir.data;

import static dev.nadir.data.Tables.assertRefused;
import static dev.nadir.data.Tables.assertWarns;
import static dev.nadir.data.Tables.data;
import static dev.nadir.data.Tables.gzip;
import static dev.nadir.data.Tables.numbers;
import static dev.nadir.data.Tables.values;
import static dev.nadir.data.Tables.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.nadir.Model;
import dev.nadir.Nadir;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as R, Spark, loggers and other systems write them. */
class SavedFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '$', textBlock = """
            "t" "y"¶"1" 0 5¶"2" 1 7 | 5 7 |
            "t","y"¶"1",0,5¶"2",1,7 | 5 7 |
            t;y¶Mazda;0;5,5¶Fiat;1;7 | 5.5 7 |
            t y¶1 0 5¶4 1 7 | 5 7 | one cell short
            "g" "y"¶"1" "a 5\\" nail" 5¶"2" "b" 7 | 5 7 |
            t,y¶1,Inf¶2,-inf¶3,4 | Infinity -Infinity 4 |
            g,y¶"a 5\\" nail",1¶"C:\\",2 | 1 2 |
            y¶00:43.2¶72:00.0 | 0.0005 0.05 | read as days
            y¶18:00:00¶21:00:00¶03:00:00 | 0.75 0.875 0.125 | fall back at line 4
            """)
    void readsAsACleanOne(String text, String expected, String warning) throws IOException {
        Model model = data(write(folder, text), "d.y");
        assertArrayEquals(numbers(expected), values(model), 1e-15);
        assertWarns(warning, model);
    }

    @Test
    void decimalCommasAreNoRowNames() {
        assertRefused("decimal commas", () -> data(write(folder, "t,y¶1,5,2¶2,5,3"), "d.y"));
    }

    @Test
    void aLabelIsOneInEitherUnicodeForm() throws IOException {
        Path file = write(folder, "g,y¶Z\u00fcrich,1¶Zu\u0308rich,5¶Bern,7");
        assertArrayEquals(
                numbers("4 7"),
                Nadir.fit("y ~ m[g]", file)
                        .subjectTo("m[\"Zu\u0308rich\"] >= 4")
                        .solve()
                        .x(),
                1e-12);
    }

    @Test
    void aGzipFileOfTwoMembersIsWholeOrRefused() throws IOException {
        byte[] first = gzip("y\n1\n2\n".getBytes(StandardCharsets.UTF_8));
        byte[] second = gzip("3\n".getBytes(StandardCharsets.UTF_8));
        byte[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        Path file = folder.resolve("two.gz");
        assertArrayEquals(numbers("1 2 3"), values(data(Files.write(file, both), "d.y")));
        for (int length = first.length + 1; length < both.length; length++) {
            Files.write(file, Arrays.copyOf(both, length));
            assertRefused("cut short", () -> data(file, "d.y"));
        }
    }
}
