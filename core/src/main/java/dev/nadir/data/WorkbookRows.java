package dev.nadir.data;

import static dev.nadir.data.WorkbookParts.attribute;
import static dev.nadir.data.WorkbookParts.within;

import dev.nadir.NadirException;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Suggestions;
import dev.nadir.syntax.internal.Cancelled;
import dev.nadir.syntax.internal.Numbers;
import dev.nadir.syntax.internal.Texts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook. Nothing loads the zip and XML libraries until a workbook is met. */
final class WorkbookRows implements Rows {
    private static final int LAST_COLUMN = 16_384;
    private static final int LONGEST_NUMBER = 400;

    /** A spreadsheet shows 15 digits, and stores 17. */
    private static final int SHOWN_DIGITS = 15;

    private final WorkbookParts parts;
    private final Workbook book;
    private final List<String> sheets;
    private final List<Row> rows = new ArrayList<>();

    /** The formulas with the value 0. They were never calculated, if no formula has another value. */
    private final List<Position> zeros = new ArrayList<>();

    private record Position(List<String> row, int column) {}

    private boolean calculated;
    private long cellCount;
    private int line;

    /** The content of a cell as it is stored. */
    private static final class Stored {
        @Nullable
        String value;

        boolean formula;
    }

    private WorkbookRows(WorkbookParts parts, @Nullable String sheet) throws IOException, XMLStreamException {
        this.parts = parts;
        book = new Workbook(parts);
        sheets = book.sheets.stream().map(Workbook.Worksheet::name).toList();
        boolean found = parts.read(find(sheet).path(), element -> {
            if (element.getLocalName().equals("sheetData")) within(element, this::addRow);
        });
        if (!found) throw parts.damaged("it lacks a sheet that it names");
        if (book.asksForCalculation && !calculated)
            zeros.forEach(cell -> cell.row.set(cell.column, Cells.UNCALCULATED));
        // A table need not start in column A.
        int margin = rows.stream()
                .mapToInt(row ->
                        (int) row.cells().stream().takeWhile(String::isEmpty).count())
                .min()
                .orElse(0);
        if (margin > 0) rows.replaceAll(row -> row.from(margin));
    }

    /** Reads the sheet with this name or, for null, the first that is not hidden. */
    static Rows read(String name, byte[] bytes, @Nullable String sheet, long mostBytes, Span place) {
        try (WorkbookParts parts = new WorkbookParts(name, bytes, mostBytes, place)) {
            return new WorkbookRows(parts, sheet);
        } catch (NadirException | Cancelled refused) {
            throw refused;
        } catch (IOException | XMLStreamException | RuntimeException unreadable) {
            // The libraries report a malformed file with exceptions of many kinds.
            throw new NadirException(
                    place, name + " is not an .xlsx workbook that can be read", "save it again as .xlsx, or as CSV");
        }
    }

    private Workbook.Worksheet find(@Nullable String wanted) {
        for (Workbook.Worksheet sheet : book.sheets) {
            if (wanted == null ? !sheet.hidden() : wanted.equalsIgnoreCase(sheet.name())) return sheet;
        }
        if (wanted == null) return book.sheets.get(0);
        throw new NadirException(
                parts.place,
                parts.name + " has no sheet '" + wanted + "'",
                Suggestions.advice(wanted, sheets, "its sheets are " + Texts.shown(String.join(", ", sheets))));
    }

    private void addRow(XMLStreamReader element) throws XMLStreamException {
        line = Math.max(Math.addExact(line, 1), Integer.parseInt(attribute(element, "r", "0")));
        List<String> cells = new ArrayList<>();
        BitSet numbers = new BitSet();
        int[] column = {0};
        within(element, cell -> {
            if (!cell.getLocalName().equals("c")) return;
            String address = attribute(cell, "r", "");
            column[0] = address.isEmpty() ? column[0] + 1 : column(address);
            addCell(cell, column[0] - 1, cells, numbers);
        });
        Row row = new Row(line, cells, numbers);
        if (row.width() > 0) rows.add(row);
    }

    private void addCell(XMLStreamReader cell, int column, List<String> cells, BitSet numbers)
            throws XMLStreamException {
        String type = attribute(cell, "t", "n");
        int style = Integer.parseInt(attribute(cell, "s", "0"));
        Stored stored = new Stored();
        within(cell, part -> {
            switch (part.getLocalName()) {
                case "v" -> stored.value = Workbook.unescaped(part.getElementText());
                case "is" -> stored.value = Workbook.text(part);
                case "f" -> stored.formula = true;
                default -> {}
            }
        });
        String value = stored.value == null ? "" : stored.value;
        if (value.isEmpty() && !(stored.formula && type.equals("n"))) return;
        pad(cells, column + 1);
        if (stored.formula && value.equals("0")) zeros.add(new Position(cells, column));
        else calculated |= stored.formula && !value.isEmpty();
        String date = type.equals("n") && !value.isEmpty() ? book.asDate(number(value), style) : null;
        numbers.set(column, type.equals("n") && date == null);
        cells.set(
                column,
                switch (type) {
                    case "s" -> book.sharedText(value);
                    case "b" -> String.valueOf(!value.equals("0"));
                    case "d" -> value.replaceFirst("T00:00:00(\\.0+)?Z?$|Z$", "");
                    case "n" -> date != null ? date : asShown(value);
                    default -> value;
                });
    }

    private String asShown(String stored) {
        if (stored.isEmpty()) return Cells.UNCALCULATED;
        return stored.length() > SHOWN_DIGITS && stored.contains(".") ? Numbers.exact(number(stored)) : stored;
    }

    private double number(String value) {
        if (value.length() > LONGEST_NUMBER) throw parts.damaged("a number has " + value.length() + " characters");
        return Double.parseDouble(value);
    }

    /** Each cell takes a reference, the empty ones before it too. */
    private void pad(List<String> cells, int width) {
        cellCount += Math.max(0, width - cells.size());
        if (4 * cellCount > parts.mostBytes)
            throw new NadirException(
                    parts.place,
                    parts.name + " has a sheet past the limit of " + parts.mostBytes / 4
                            + " cells, counting empty ones",
                    "delete the rows and columns that are not in use, or save the sheet as CSV");
        while (cells.size() < width) cells.add("");
    }

    /** Returns the column of an address such as AB12, from 1. */
    private int column(String address) {
        int column = 0;
        for (int i = address.startsWith("$") ? 1 : 0; i < address.length(); i++) {
            char letter = Character.toUpperCase(address.charAt(i));
            if (letter == '$' || (letter >= '0' && letter <= '9')) break;
            column = 26 * column + letter - 'A' + 1;
            if (letter < 'A' || letter > 'Z' || column > LAST_COLUMN)
                throw parts.damaged(Cells.quote(address) + " is not the address of a cell");
        }
        return column;
    }

    @Override
    public void read(Predicate<Row> reader) {
        Pacing pacing = new Pacing();
        for (Row row : rows) {
            pacing.passed(row.cells().size());
            if (!reader.test(row)) return;
        }
    }

    @Override
    public List<String> sheets() {
        return sheets.size() > 1 ? sheets : List.of();
    }

    @Override
    public boolean aligned() {
        return false;
    }

    @Override
    public boolean suggestsDecimalComma() {
        return false;
    }

    /** Each cell has its own address, so a note beside the table displaces nothing. */
    @Override
    public boolean fits(Row row, Row header) {
        return true;
    }

    @Override
    public String adviceOnWidth(boolean tooWide) {
        return "make them agree";
    }
}
