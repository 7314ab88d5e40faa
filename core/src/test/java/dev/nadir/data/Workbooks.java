package dev.nadir.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds .xlsx files from their XML parts. */
final class Workbooks {
    static final String SHEET = "xl/worksheets/sheet1.xml";

    private Workbooks() {}

    /**
     * Returns the parts of a workbook whose sheets are Sheet1, Sheet2 and so on. Its shared strings are t and y. Its
     * styles from 1 are a date, a date and time, a duration, a number with a unit, a percentage and a Japanese date.
     */
    static Map<String, String> parts(String... sheets) {
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + type + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/sharedStrings.xml' ContentType='" + type + "sharedStrings+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + type + "styles+xml'/></Types>");
        parts.put("xl/sharedStrings.xml", "<sst><si><t>t</t></si><si><t>y</t></si></sst>");
        parts.put("xl/styles.xml", """
                <styleSheet><numFmts><numFmt numFmtId='164' formatCode='[$-409]dd\\.mm\\.yyyy hh:mm'/>
                <numFmt numFmtId='165' formatCode='[Red]0.0 "days"'/></numFmts><cellXfs><xf numFmtId='0'/>
                <xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='46'/><xf numFmtId='165'/><xf numFmtId='10'/>
                <xf numFmtId='31'/></cellXfs></styleSheet>""");
        StringBuilder list = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int k = 1; k <= sheets.length; k++) {
            list.append("<sheet name='Sheet" + k + "' sheetId='" + k + "' r:id='r" + k + "'/>");
            links.append("<Relationship Id='r" + k + "' Target='worksheets/sheet" + k + ".xml'/>");
            parts.put(
                    "xl/worksheets/sheet" + k + ".xml",
                    "<worksheet><sheetData>" + sheets[k - 1] + "</sheetData></worksheet>");
        }
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                        + "<workbookPr date1904='0'/><sheets>" + list + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        return parts;
    }

    /** Returns the XML of rows under the header t, y. Each is given as the XML of its cells. */
    static String table(String... rows) {
        return "<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row><row>" + String.join("</row><row>", rows)
                + "</row>";
    }

    static String number(Object value) {
        return number(value, 0);
    }

    static String number(Object value, int style) {
        return "<c s='" + style + "'><v>" + value + "</v></c>";
    }

    static String text(String value) {
        return "<c t='inlineStr'><is><t>" + value + "</t></is></c>";
    }

    static byte[] zip(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTime(1_000_000_000_000L);
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
