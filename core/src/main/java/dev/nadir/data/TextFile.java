package dev.nadir.data;

import dev.nadir.NadirException;
import dev.nadir.syntax.Span;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Reads a file as text, whatever its encoding. */
public final class TextFile {
    private TextFile() {}

    /**
     * Takes a byte-order mark at its word, knows UTF-16 without one by its zero bytes, and reads what is not valid
     * UTF-8 as Windows-1252.
     *
     * @param place where the file is named, for messages
     */
    public static String read(Path file, long mostBytes, Span place) {
        return decode(FileBytes.name(file), FileBytes.read(file, mostBytes, place), place);
    }

    static String decode(String name, byte[] bytes, Span place) {
        String text = decode(bytes);
        if (text.startsWith("PAR1") && text.indexOf(0) >= 0)
            throw new NadirException(place, name + " is a Parquet file", FileBytes.ON_SPARK);
        if (text.indexOf(0) >= 0)
            throw new NadirException(
                    place, name + " is not a text file", "save it as plain text, or a spreadsheet as .xlsx or CSV");
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private static String decode(byte[] bytes) {
        int first = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
        if (bytes.length >= 4 && first == 0xFFFE && bytes[2] == 0 && bytes[3] == 0)
            return new String(bytes, Charset.forName("UTF-32LE"));
        if (bytes.length >= 4 && first == 0 && bytes[2] == (byte) 0xFE)
            return new String(bytes, Charset.forName("UTF-32BE"));
        if (first == 0xFFFE || first == 0xFEFF) return new String(bytes, StandardCharsets.UTF_16);
        int[] zeros = new int[2];
        int sample = Math.min(bytes.length, 1000);
        for (int i = 0; i < sample; i++) zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        if (4 * Math.abs(zeros[0] - zeros[1]) > sample)
            return new String(bytes, zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
        return line(bytes);
    }

    /** Reads UTF-8 or, where it is not valid, Windows-1252. */
    static String line(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException legacy) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
