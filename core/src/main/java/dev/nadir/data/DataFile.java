package dev.nadir.data;

import dev.nadir.NadirException;
import dev.nadir.syntax.Span;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The content of a data file, whose kind is told by its first bytes and not by its name. */
public final class DataFile {
    static final int[] ZIP = {'P', 'K', 3, 4};

    /** The container of .xls files, and of any workbook that has a password. */
    private static final int[] COMPOUND = {0xD0, 0xCF, 0x11, 0xE0};

    private final String source;
    private final String text;
    private final @Nullable Rows workbook;

    private DataFile(String source, String text, @Nullable Rows workbook) {
        this.source = source;
        this.text = text;
        this.workbook = workbook;
    }

    /** Returns the file that a name such as {@code book.xlsx#Sheet2} stands for. A file with the whole name wins. */
    public static Path withoutSheet(Path named) {
        String name = named.toString();
        if (name.indexOf('#') < 0 || Files.exists(named)) return named;
        for (int at = name.lastIndexOf('#'); at > 0; at = name.lastIndexOf('#', at - 1)) {
            Path file = named.getFileSystem().getPath(name.substring(0, at));
            if (FileBytes.isStandardInput(file) || Files.isRegularFile(file)) return file;
        }
        return named;
    }

    static DataFile read(Path named, Span place) {
        Path file = withoutSheet(named);
        String sheet = file.equals(named)
                ? null
                : named.toString().substring(file.toString().length() + 1);
        String name = FileBytes.name(file);
        // The heap must hold the bytes together with their text and their numbers.
        long mostBytes = Runtime.getRuntime().maxMemory() / 8;
        return of(name, FileBytes.read(file, mostBytes, place), sheet, mostBytes, place);
    }

    static DataFile of(String name, byte[] bytes, @Nullable String sheet, long mostBytes, Span place) {
        if (FileBytes.startsWith(bytes, ZIP)) {
            String source = sheet == null ? name : name + "#" + sheet;
            return new DataFile(source, "", WorkbookRows.read(name, bytes, sheet, mostBytes, place));
        }
        if (FileBytes.startsWith(bytes, COMPOUND))
            throw new NadirException(
                    place,
                    name + " is a workbook in the old .xls format, or one with a password",
                    "save it as .xlsx with no password, or as CSV");
        if (sheet != null)
            throw new NadirException(
                    place, name + " is not a workbook, so it has no sheet '" + sheet + "'", "leave out #" + sheet);
        return new DataFile(name, TextFile.decode(name, bytes, place), null);
    }

    /** Returns the file's name in messages. */
    String source() {
        return source;
    }

    /** Returns the text, of which a workbook has none. */
    String text() {
        return text;
    }

    TableLayout layout(Collection<String> wanted) {
        return workbook != null ? new TableLayout(workbook, wanted) : TableLayout.of(source, text, wanted);
    }
}
