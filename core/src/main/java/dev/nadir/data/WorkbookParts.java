package dev.nadir.data;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.nadir.NadirException;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Texts;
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

/** The XML parts of an .xlsx file, which is a zip archive. They are held to their checksums and to a limit on their size. */
final class WorkbookParts implements AutoCloseable {
    final String name;
    final long mostBytes;
    final Span place;
    private final ZipFile zip;
    private final XMLInputFactory xml = new InputFactoryImpl();

    /** Is shown the start of each element, and may read on to its end. */
    interface Visitor {
        void visit(XMLStreamReader element) throws XMLStreamException;
    }

    WorkbookParts(String name, byte[] bytes, long mostBytes, Span place) throws IOException {
        this.name = name;
        this.mostBytes = mostBytes;
        this.place = place;
        xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get();
        List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
        double unpacked = 0;
        for (ZipArchiveEntry part : parts) unpacked += (double) Math.max(0, part.getSize());
        if (unpacked > (double) mostBytes) throw FileBytes.tooLarge(name + ", unpacked,", mostBytes, place);
        for (ZipArchiveEntry part : parts) verify(part);
    }

    /** Holds a part to its declared size, on which the limit rests, and to its checksum. */
    private void verify(ZipArchiveEntry part) throws IOException {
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
            throw damaged(Texts.shown(part.getName()) + " does not match its size or checksum");
    }

    /** Shows the elements of a part, and says whether there is such a part. */
    boolean read(String path, Visitor visitor) throws IOException, XMLStreamException {
        ZipArchiveEntry part = Collections.list(zip.getEntries()).stream()
                .filter(entry -> entry.getName().replace('\\', '/').equalsIgnoreCase(path))
                .findFirst()
                .orElse(null);
        if (part == null) return false;
        try (InputStream in = Pacing.stoppable(zip.getInputStream(part))) {
            XMLStreamReader reader = xml.createXMLStreamReader(in);
            while (reader.hasNext()) {
                if (reader.next() == XMLStreamConstants.START_ELEMENT) visitor.visit(reader);
            }
        }
        return true;
    }

    /** Shows the elements within the one at which the reader stands. A visitor must read each to its end, or not at all. */
    static void within(XMLStreamReader reader, Visitor visitor) throws XMLStreamException {
        for (int depth = 1; depth > 0; ) {
            if (reader.next() == XMLStreamConstants.START_ELEMENT) {
                depth++;
                visitor.visit(reader);
            }
            if (reader.isEndElement()) depth--;
        }
    }

    /** Returns an attribute, in whatever namespace. */
    static String attribute(XMLStreamReader element, String name, String otherwise) {
        for (int k = 0; k < element.getAttributeCount(); k++) {
            if (element.getAttributeLocalName(k).equals(name)) return element.getAttributeValue(k);
        }
        return otherwise;
    }

    NadirException damaged(String how) {
        return new NadirException(place, name + " is a damaged workbook, as " + how, "save it again");
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
