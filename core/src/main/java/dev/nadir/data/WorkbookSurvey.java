package dev.nadir.data;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.nadir.NadirException;
import dev.nadir.syntax.Span;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * Looks a workbook over before fastexcel reads it. That library checks no checksum and has no limits: it makes room
 * for whatever column or shared string a cell names. The survey uses its zip and XML readers, to see what it will see.
 */
final class WorkbookSurvey {
    private static final int LAST_COLUMN = 16_384;

    /** The longest text that a spreadsheet allows in a cell. */
    private static final int LONGEST_VALUE = 32_767;

    private static final int LONGEST_NUMBER = 400;

    /** The most comparisons, which take some seconds. The library compares each cell with each array formula. */
    private static final double MOST_COMPARISONS = 1e9;

    private final String name;
    private final long mostBytes;
    private final Span place;
    private final XMLInputFactory xml = new InputFactoryImpl();
    private boolean hasStyles;
    private long sharedStrings;
    private long lastSharedString = -1;

    WorkbookSurvey(String name, byte[] bytes, long mostBytes, Span place) throws IOException {
        this.name = name;
        this.mostBytes = mostBytes;
        this.place = place;
        xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            double unpacked = 0;
            for (ZipArchiveEntry part : parts) unpacked += (double) Math.max(0, part.getSize());
            if (unpacked > (double) mostBytes) throw FileBytes.tooLarge(name + ", unpacked,", mostBytes, place);
            for (ZipArchiveEntry part : parts) verify(zip, part);
            for (ZipArchiveEntry part : parts) survey(zip, part);
        }
        if (lastSharedString >= sharedStrings) throw damaged("a cell names a text that it does not hold");
    }

    /** Says whether cells can have formats. The library fails if it is asked for those of a workbook with none. */
    boolean hasStyles() {
        return hasStyles;
    }

    /** Holds a part to its declared size, on which the limit rests, and to its checksum. */
    private void verify(ZipFile zip, ZipArchiveEntry part) throws IOException {
        CRC32 checksum = new CRC32();
        byte[] buffer = new byte[8192];
        long size = 0;
        try (InputStream in = Pacing.stoppable(zip.getInputStream(part))) {
            for (int count = in.read(buffer); count >= 0 && size <= part.getSize(); count = in.read(buffer)) {
                checksum.update(buffer, 0, count);
                size += count;
            }
        }
        if (size != part.getSize() || checksum.getValue() != part.getCrc())
            throw damaged(part.getName() + " does not match its size or checksum");
    }

    private void survey(ZipFile zip, ZipArchiveEntry part) throws IOException {
        try (InputStream in = Pacing.stoppable(zip.getInputStream(part))) {
            survey(xml.createXMLStreamReader(in));
        } catch (XMLStreamException notXml) {
            // A picture, say. If the library needs this part, it stops where the survey did.
        }
    }

    private void survey(XMLStreamReader part) throws XMLStreamException {
        long rows = 0;
        long cells = 0;
        long arrayFormulas = 0;
        int column = 0;
        int widest = 0;
        String type = "n";
        while (part.hasNext()) {
            if (part.next() != XMLStreamConstants.START_ELEMENT) continue;
            switch (part.getLocalName()) {
                case "Override" ->
                    hasStyles |= attribute(part, "ContentType", "").endsWith("spreadsheetml.styles+xml");
                case "si" -> sharedStrings++;
                case "f" -> arrayFormulas += attribute(part, "t", "").equals("array") ? 1 : 0;
                case "row" -> {
                    rows++;
                    column = 0;
                }
                case "c" -> {
                    if (rows == 0) continue;
                    cells++;
                    type = attribute(part, "t", "n");
                    String address = attribute(part, "r", "");
                    column = address.isEmpty() ? column + 1 : column(address);
                    widest = Math.max(widest, column);
                }
                case "v" -> {
                    if (cells > 0) value(type, part.getElementText());
                }
                default -> {}
            }
            // Each row gets a reference for every column up to the last that any row has reached.
            if (4 * rows * widest > mostBytes)
                throw new NadirException(
                        place,
                        name + " has a sheet past the limit of " + mostBytes / 4 + " cells, counting empty ones",
                        "delete the rows and columns that are not in use, or save the sheet as CSV");
            if ((double) arrayFormulas * (double) cells > MOST_COMPARISONS)
                throw new NadirException(
                        place, name + " has a sheet with too many array formulas to read", "save the sheet as CSV");
        }
    }

    private void value(String type, String text) {
        if (text.length() > (type.equals("n") ? LONGEST_NUMBER : LONGEST_VALUE))
            throw damaged("a cell has " + text.length() + " characters");
        if (type.equals("s") && !text.isEmpty())
            lastSharedString = Math.max(lastSharedString, Long.parseLong(text.strip()));
    }

    /** Returns the column of an address such as AB12, from 1. */
    private int column(String address) {
        int column = 0;
        for (int i = address.startsWith("$") ? 1 : 0; i < address.length(); i++) {
            char letter = Character.toUpperCase(address.charAt(i));
            if (letter == '$' || (letter >= '0' && letter <= '9')) break;
            column = 26 * column + letter - 'A' + 1;
            if (letter < 'A' || letter > 'Z' || column > LAST_COLUMN)
                throw damaged(Cells.quote(address) + " is not the address of a cell");
        }
        return column;
    }

    private static String attribute(XMLStreamReader element, String name, String otherwise) {
        String value = element.getAttributeValue(null, name);
        return value == null ? otherwise : value;
    }

    private NadirException damaged(String how) {
        return new NadirException(place, name + " is a damaged workbook, as " + how, "save it again");
    }
}
