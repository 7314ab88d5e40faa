package dev.nadir.data;

import static dev.nadir.data.Tables.assertRefused;
import static dev.nadir.data.Tables.assertWarns;
import static dev.nadir.data.Tables.data;
import static dev.nadir.data.Tables.load;
import static dev.nadir.data.Tables.numbers;
import static dev.nadir.data.Tables.values;
import static dev.nadir.data.Tables.write;
import static dev.nadir.data.Workbooks.number;
import static dev.nadir.data.Workbooks.parts;
import static dev.nadir.data.Workbooks.table;
import static dev.nadir.data.Workbooks.text;
import static dev.nadir.data.Workbooks.zip;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nadir.Model;
import dev.nadir.Nadir;
import dev.nadir.syntax.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
    private static final String PLAIN = table(number(0) + number(5), number(1) + number(7));

    @TempDir
    Path folder;

    private Path book(Map<String, String> parts) throws IOException {
        return Files.write(folder.resolve("book.xlsx"), zip(parts));
    }

    @Test
    void readsTheFirstVisibleSheetOrTheOneNamed() throws IOException {
        Map<String, String> parts = parts(PLAIN, table(number(2) + number(3), number(4) + number(6)));
        Path book = book(parts);
        assertArrayEquals(numbers("5 7"), values(data(book, "d.y")));
        assertArrayEquals(numbers("2 3 4 6"), values(load(book + "#sheet2")));
        assertEquals(
                1.5, Nadir.fit("y ~ a*t", Path.of(book + "#Sheet2")).solve().get("a"), 1e-12);
        assertRefused("one of #Sheet1, #Sheet2", () -> data(book, "d.price"));
        assertRefused("has no sheet 'Costs'", () -> load(book + "#Costs"));
        parts.compute("xl/workbook.xml", (name, xml) -> xml.replace("sheetId='1'", "sheetId='1' state='hidden'"));
        assertArrayEquals(numbers("3 6"), values(data(book(parts), "d.y")));
    }

    @Test
    void aHashInTheNameOfAFileNamesNoSheet() throws IOException {
        Path file = write(folder, "y¶1¶2");
        assertArrayEquals(numbers("3 4"), values(load(Files.writeString(folder.resolve("file#2"), "3\n4"))));
        assertRefused("is not a workbook", () -> load(file + "#3"));
    }

    @Test
    void readsEachKindOfCellAndLeavesNotesAlone() throws IOException {
        Model model = data(
                book(parts(table(
                        text("s") + text("mV"),
                        number(1.234) + "<c><f>A3*2</f><v>2.468</v></c>" + text("a note beside the table"),
                        number(0.026, 5) + "<c t='b'><v>1</v></c>",
                        number(3) + "<c t='e'><v>#N/A</v></c>",
                        number(4.5, 4) + text("7,5"),
                        text("End")))),
                "d.t");
        assertArrayEquals(numbers("1.234 0.026 3 4.5"), values(model));
        assertWarns("line 2: left out as units", model);
        assertWarns("line 7: left out as text below", model);
        assertArrayEquals(numbers("2.468 1 7.5"), values(data(folder.resolve("book.xlsx"), "d.y")));
    }

    @Test
    void aTableMayStartAnywhere() throws IOException {
        String rows = "<row r='4'><c r='C4'><v>1</v></c><c r='D4'><v>2</v></c></row>"
                + "<row r='9'><c r='C9'><v>3</v></c><c r='D9'><v>4</v></c></row>";
        assertArrayEquals(numbers("1 2 3 4"), values(load(book(parts(rows)))));
        assertRefused("line 9", () -> load(book(parts(rows.replace("><v>4", " t='e'><v>#REF!")))));
    }

    @Test
    void datesCountFrom1970InEitherSystem() throws IOException {
        Map<String, String> parts = parts(table(
                number(45740, 1) + number(1.5, 3),
                number(45740.75, 2) + number(0.25, 3),
                number(45741, 6) + number(0, 3)));
        Model model = data(book(parts), "[d.t, d.y]");
        assertArrayEquals(numbers("20171 20171.75 20172 1.5 0.25 0"), values(model));
        assertWarns("column 't': dates are read as days since 1970-01-01", model);
        parts.compute("xl/workbook.xml", (name, xml) -> xml.replace("date1904='0'", "date1904='1'"));
        assertArrayEquals(numbers("21633 21633.75 21634"), values(data(book(parts), "d.t")));
    }

    @Test
    void aWorkbookNeedsNoStyles() throws IOException {
        Map<String, String> parts = parts(PLAIN);
        parts.remove("xl/styles.xml");
        parts.compute(
                "[Content_Types].xml", (name, xml) -> xml.replaceFirst("<Override PartName='/xl/styles[^>]*>", ""));
        assertArrayEquals(numbers("5 7"), values(data(book(parts), "d.y")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <c t='s'><v>2000000000</v></c> | names a text that it does not hold
            <c r='ZZZZZZ2'><v>1</v></c> | is not the address of a cell
            <c><v>1</c> | is not an .xlsx workbook that can be read
            """)
    void aDamagedSheetIsRefused(String cell, String expected) {
        assertRefused(expected, () -> load(book(parts(table(cell)))));
    }

    @Test
    void whatUnpacksPastTheLimitIsRefused() throws IOException {
        byte[] padded = zip(parts(PLAIN + " ".repeat(200_000)));
        assertRefused("unpacked, is past the limit", () -> DataFile.of("b", padded, null, 100_000, Span.NONE));
        byte[] sparse = zip(parts("<row><c r='XFD1'><v>1</v></c></row>".repeat(2)));
        assertRefused("cells, counting empty ones", () -> DataFile.of("b", sparse, null, 100_000, Span.NONE));
        // The size stands 22 bytes before the part's name in the zip file's directory.
        int size = new String(padded, java.nio.charset.StandardCharsets.ISO_8859_1).lastIndexOf(Workbooks.SHEET) - 22;
        padded[size + 2] = 0;
        assertRefused("does not match its size or checksum", () -> DataFile.of("b", padded, null, 100_000, Span.NONE));
    }

    @Test
    void otherContainersAreNamed() throws IOException {
        assertRefused("is not an .xlsx workbook", () -> load(book(Map.of("content.xml", "<a/>"))));
        byte[] old = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 0};
        assertRefused("old .xls format", () -> load(Files.write(folder.resolve("old.xls"), old)));
    }

    @Test
    void aConditionalFormatMakesNoDate() throws IOException {
        Map<String, String> parts = parts(table(number(1) + number(100, 4), number(2) + number(102, 4)));
        parts.compute(
                "xl/styles.xml",
                (name, xml) -> xml.replace(
                        "</styleSheet>",
                        "<dxfs><dxf><numFmt numFmtId='165' formatCode='yyyy-mm-dd'/></dxf></dxfs></styleSheet>"));
        assertArrayEquals(numbers("100 102"), values(data(book(parts), "d.y")));
    }

    @Test
    void readsIsoDatesAndPassesOverAChart() throws IOException {
        Map<String, String> parts = parts(
                "",
                table(
                        "<c t='d'><v>2025-03-24T00:00:00</v></c>" + number(1),
                        "<c t='d'><v>2025-03-24T18:00:00Z</v></c>" + number(2)));
        parts.compute(
                "xl/_rels/workbook.xml.rels",
                (name, xml) -> xml.replaceFirst("<Relationship ", "<Relationship Type='relationships/chartsheet' "));
        assertArrayEquals(numbers("20171 20171.75"), values(data(book(parts), "d.t")));
    }

    @Test
    void aFormulaThatWasNeverCalculatedIsRefused() throws IOException {
        Map<String, String> parts =
                parts(table(number(1) + "<c><f>A2*2</f><v>0</v></c>", number(2) + "<c><f>A3*2</f><v>0</v></c>"));
        assertArrayEquals(numbers("0 0"), values(data(book(parts), "d.y")));
        parts.compute(
                "xl/workbook.xml",
                (name, xml) -> xml.replace("</workbook>", "<calcPr fullCalcOnLoad='1'/></workbook>"));
        assertRefused("line 2, column 'y': this formula was never calculated", () -> data(book(parts), "d.y"));
        assertArrayEquals(numbers("1 2"), values(data(book(parts), "d.t")));
        assertRefused(
                "never calculated",
                () -> data(book(parts(table(number(1) + number(2), number(2) + "<c><f>A3</f><v/></c>"))), "d.y"));
    }

    @Test
    void labelsAreAsTheSpreadsheetShowsThem() throws IOException {
        String spoken = "<c t='inlineStr'><is><r><t>東</t></r><r><t>京</t></r><rPh><t>トウキョウ</t></rPh></is></c>";
        Path book = book(parts(
                table(number("1.1000000000000001") + number(1), spoken + number(2), text("north_x000D_") + number(3))));
        assertEquals(
                List.of("1.1", "東京", "north"),
                Nadir.fit("y ~ m[t]", book).variables().get(0).labels(0));
    }
}
