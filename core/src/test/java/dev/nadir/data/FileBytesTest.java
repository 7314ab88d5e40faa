package dev.nadir.data;

import static dev.nadir.data.Tables.assertRefused;
import static dev.nadir.data.Tables.data;
import static dev.nadir.data.Tables.gzip;
import static dev.nadir.data.Tables.load;
import static dev.nadir.data.Tables.numbers;
import static dev.nadir.data.Tables.values;
import static dev.nadir.data.Tables.write;
import static dev.nadir.data.Workbooks.number;
import static dev.nadir.data.Workbooks.parts;
import static dev.nadir.data.Workbooks.table;
import static dev.nadir.data.Workbooks.zip;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.nadir.Model;
import dev.nadir.Nadir;
import dev.nadir.syntax.Span;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Gzip and standard input. */
class FileBytesTest {
    private static final byte[] TABLE = "t,y\n0,5\n1,7\n".getBytes(UTF_8);

    @TempDir
    Path folder;

    private Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("file"), bytes);
    }

    @Test
    void anyKindOfFileMayBeGzipped() throws IOException {
        assertArrayEquals(numbers("5 7"), values(data(file(gzip(TABLE)), "d.y")));
        byte[] market = "%%MatrixMarket matrix array real skew-symmetric\n2 2\n3".getBytes(UTF_8);
        assertArrayEquals(numbers("0 -3 3 0"), values(load(file(gzip(market)))));
        assertArrayEquals(numbers("2 3"), values(load(file(gzip(zip(parts(table(number(2) + number(3)))))))));
    }

    @Test
    void aGzipFileThatIsDamagedOrTooLargeIsRefused() throws IOException {
        byte[] packed = gzip(TABLE);
        assertRefused("damaged or cut short", () -> load(file(Arrays.copyOf(packed, packed.length - 4))));
        packed[packed.length - 8] ^= 1;
        assertRefused("damaged or cut short", () -> load(file(packed)));
        assertRefused("unpacked, is past the limit", () -> FileBytes.read(file(gzip(new byte[5000])), 1000, Span.NONE));
    }

    @Test
    void parquetAndFoldersArePointedToSpark() {
        assertRefused("--spark", () -> data(folder, "d.y"));
        assertRefused("is a Parquet file", () -> data(file("PAR1\25\0\25\4PAR1".getBytes(UTF_8)), "d.y"));
    }

    @Test
    void standardInputServesEveryBindingOfAModel() throws IOException {
        InputStream original = System.in;
        System.setIn(new ByteArrayInputStream(gzip(TABLE)));
        try {
            Model model = Nadir.load(write(folder, "data d = \"-\" param c = 1 let read = c*d.y"));
            assertArrayEquals(numbers("5 7"), values(model));
            assertArrayEquals(numbers("10 21"), values(model.with("c", new double[] {2, 3})));
            assertRefused("standard input has no column 'z'", () -> data("-", "d.z"));
            assertRefused("forbidden", () -> Nadir.reader().withoutFiles().model("param A = load(\"-\")"));
        } finally {
            System.setIn(original);
        }
    }
}
