package dev.nadir.data;

import static dev.nadir.data.WorkbookParts.attribute;
import static dev.nadir.data.WorkbookParts.within;

import dev.nadir.NadirException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** What the sheets of a workbook share (ECMA-376): their names, the texts, the number formats and the system of dates. */
final class Workbook {
    /** How XML carries a character that it cannot hold. */
    private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

    /** A sheet of cells, and not of a chart. */
    record Worksheet(String name, boolean hidden, String path) {}

    final List<Worksheet> sheets = new ArrayList<>();

    /** Whether its writer asks for all formulas to be calculated, as those do that cannot calculate. */
    boolean asksForCalculation;

    private final WorkbookParts parts;
    private final List<String> texts = new ArrayList<>();
    private final Map<Integer, String> formats = new HashMap<>();
    private final List<Integer> formatOfStyle = new ArrayList<>();
    private WorkbookDates dates = new WorkbookDates(false);

    Workbook(WorkbookParts parts) throws IOException, XMLStreamException {
        this.parts = parts;
        Map<String, String> paths = new HashMap<>();
        parts.read(
                "[Content_Types].xml",
                element -> paths.put(
                        attribute(element, "ContentType", "").replaceFirst(".*\\.(\\w+)\\+xml", "$1"),
                        attribute(element, "PartName", "").replaceFirst("^/", "")));
        readSheets(paths.getOrDefault("main", "xl/workbook.xml"));
        parts.read(paths.getOrDefault("sharedStrings", "xl/sharedStrings.xml"), element -> {
            if (element.getLocalName().equals("si")) texts.add(text(element));
        });
        parts.read(paths.getOrDefault("styles", "xl/styles.xml"), this::readStyles);
    }

    private void readSheets(String path) throws IOException, XMLStreamException {
        String folder = path.substring(0, path.lastIndexOf('/') + 1);
        Map<String, String> targets = new HashMap<>();
        parts.read(folder + "_rels/" + path.substring(folder.length()) + ".rels", link -> {
            String target = attribute(link, "Target", "");
            if (attribute(link, "Type", "worksheet").endsWith("worksheet"))
                targets.put(attribute(link, "Id", ""), target.startsWith("/") ? target.substring(1) : folder + target);
        });
        boolean found = parts.read(path, element -> {
            switch (element.getLocalName()) {
                case "workbookPr" -> {
                    if (isSet(element, "date1904")) dates = new WorkbookDates(true);
                }
                case "calcPr" -> asksForCalculation = isSet(element, "fullCalcOnLoad");
                case "sheet" -> {
                    String target = targets.get(attribute(element, "id", "none"));
                    if (target != null)
                        sheets.add(new Worksheet(
                                attribute(element, "name", ""),
                                !attribute(element, "state", "visible").equals("visible"),
                                target));
                }
                default -> {}
            }
        });
        if (!found) throw new IOException("no workbook");
        if (sheets.isEmpty()) throw new NadirException(parts.place, parts.name + " has no sheet of cells", "");
    }

    private static boolean isSet(XMLStreamReader element, String name) {
        return List.of("1", "true").contains(attribute(element, name, ""));
    }

    /** Conditional formats have number formats too, under ids of their own. */
    private void readStyles(XMLStreamReader list) throws XMLStreamException {
        if (list.getLocalName().equals("numFmts"))
            within(list, format -> formats.put(formatId(format), attribute(format, "formatCode", "")));
        else if (list.getLocalName().equals("cellXfs"))
            within(list, style -> {
                if (style.getLocalName().equals("xf")) formatOfStyle.add(formatId(style));
            });
    }

    private static int formatId(XMLStreamReader element) {
        return Integer.parseInt(attribute(element, "numFmtId", "0"));
    }

    /** Reads a text of one run or several, without the runs that say how it is pronounced. */
    static String text(XMLStreamReader element) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        within(element, run -> {
            if (run.getLocalName().equals("rPh")) within(run, phonetic -> {});
            else if (run.getLocalName().equals("t")) text.append(run.getElementText());
        });
        return unescaped(text.toString());
    }

    static String unescaped(String text) {
        return Cells.trim(
                !text.contains("_x")
                        ? text
                        : ESCAPE.matcher(text)
                                .replaceAll(code -> Matcher.quoteReplacement(
                                        Character.toString(Integer.parseInt(code.group(1), 16)))));
    }

    String sharedText(String number) {
        long position = Long.parseLong(number);
        if (position < 0 || position >= texts.size()) throw parts.damaged("a cell names a text that it does not hold");
        return texts.get((int) position);
    }

    /** Returns a number as the date or the time that its style shows, or null where it shows a number. */
    @Nullable
    String asDate(double number, int style) {
        int id = style >= 0 && style < formatOfStyle.size() ? formatOfStyle.get(style) : 0;
        return dates.text(number, id, formats.get(id));
    }
}
