package dev.nadir.data;

import dev.nadir.NadirException;
import dev.nadir.objective.Heap;
import dev.nadir.syntax.Span;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** Reads the bytes of a file or of standard input, unpacked where they are gzipped, up to a limit. */
public final class FileBytes {
    static final String ON_SPARK = "a table in Parquet or in a folder is read on Spark, as with --spark 'local[*]'";

    private static final int[] GZIP = {0x1F, 0x8B};

    private FileBytes() {}

    public static boolean isStandardInput(Path file) {
        return file.toString().equals("-") || file.toString().equals("/dev/stdin");
    }

    /** Returns what a message calls the file. */
    public static String name(Path file) {
        return isStandardInput(file) ? "standard input" : file.toString();
    }

    static byte[] read(Path file, long mostBytes, Span place) {

        int most = (int) Math.min(mostBytes, Heap.ELEMENTS);
        byte[] bytes;
        try {
            if (isStandardInput(file)) bytes = standardInput(most);
            else if (Files.readAttributes(file, BasicFileAttributes.class).isOther())
                bytes = Streams.read(() -> file(file, most, place));
            else bytes = file(file, most, place);
        } catch (NoSuchFileException missing) {
            throw new NadirException(place, "there is no file " + file, "check its name and folder");
        } catch (IOException failure) {
            if (Files.isDirectory(file))
                throw new NadirException(place, "cannot read " + name(file) + ": it is a folder", ON_SPARK);
            String cause = failure instanceof AccessDeniedException ? "permission is denied" : failure.getMessage();
            throw new NadirException(place, "cannot read " + name(file) + ": " + cause, "");
        }
        if (bytes.length > most) throw tooLarge(name(file), most, place);
        return startsWith(bytes, GZIP) ? unpack(name(file), bytes, most, place) : bytes;
    }

    private static byte[] file(Path file, int most, Span place) throws IOException {
        try (InputStream in = Pacing.stoppable(Files.newInputStream(file))) {
            if (Files.size(file) > most) throw tooLarge(file.toString(), most, place);
            return in.readNBytes(most + 1);
        }
    }

    private static byte[] standardInput(int most) throws IOException {
        InputStream in = System.in;
        return Streams.once(in, () -> in.readNBytes(most + 1));
    }

    private static byte[] unpack(String name, byte[] packed, int most, Span place) {
        try (InputStream in = Pacing.stoppable(Gzip.unpacking(packed))) {
            byte[] bytes = in.readNBytes(most + 1);
            if (bytes.length > most) throw tooLarge(name + ", unpacked,", most, place);
            return bytes;
        } catch (IOException damaged) {
            throw new NadirException(place, name + " is a gzip file that is damaged or cut short", "get it again");
        }
    }

    static NadirException tooLarge(String name, long most, Span place) {
        return new NadirException(
                place,
                name + " is past the limit of " + most + " bytes",
                "use a smaller file; a CSV table of any size can be fitted with --spark 'local[*]'");
    }

    static boolean startsWith(byte[] bytes, int[] signature) {
        for (int i = 0; i < signature.length; i++) {
            if (i == bytes.length || (bytes[i] & 0xFF) != signature[i]) return false;
        }
        return true;
    }
}
