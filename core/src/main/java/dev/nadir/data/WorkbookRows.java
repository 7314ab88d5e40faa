package dev.nadir.data;

import dev.nadir.NadirException;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Suggestions;
import dev.nadir.syntax.internal.Cancelled;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook, read by fastexcel. Nothing loads that library until a workbook is met. */
final class WorkbookRows implements Rows {
    private final List<Row> rows = new ArrayList<>();
    private final List<String> sheets;

    private WorkbookRows(List<String> sheets) {
        this.sheets = sheets;
    }

    /** Reads the sheet with this name or, for null, the first that is not hidden. */
    static Rows read(String name, byte[] bytes, @Nullable String sheet, long mostBytes, Span place) {
        try {
            WorkbookSurvey survey = new WorkbookSurvey(name, bytes, mostBytes, place);
            ReadingOptions options = new ReadingOptions(survey.hasStyles(), true);
            try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(bytes), options);
                    Stream<org.dhatim.fastexcel.reader.Row> stream =
                            find(book, name, sheet, place).openStream()) {
                WorkbookRows rows = new WorkbookRows(names(book));
                rows.addAll(stream.iterator(), new WorkbookDates(book.isDate1904()));
                return rows;
            }
        } catch (NadirException | Cancelled refused) {
            throw refused;
        } catch (IOException | RuntimeException unreadable) {
            // The library reports a malformed workbook with exceptions of many kinds.
            throw new NadirException(
                    place, name + " is not an .xlsx workbook that can be read", "save it again as .xlsx, or as CSV");
        }
    }

    private static org.dhatim.fastexcel.reader.Sheet find(
            ReadableWorkbook book, String name, @Nullable String wanted, Span place) {
        for (org.dhatim.fastexcel.reader.Sheet sheet : book.getSheets().toList()) {
            if (wanted == null
                    ? sheet.getVisibility() == SheetVisibility.VISIBLE
                    : wanted.equalsIgnoreCase(sheet.getName())) return sheet;
        }
        if (wanted == null) return book.getFirstSheet();
        List<String> names = names(book);
        throw new NadirException(
                place,
                name + " has no sheet '" + wanted + "'",
                Suggestions.advice(wanted, names, "its sheets are " + String.join(", ", names)));
    }

    private static List<String> names(ReadableWorkbook book) {
        return book.getSheets().map(org.dhatim.fastexcel.reader.Sheet::getName).toList();
    }

    private void addAll(Iterator<org.dhatim.fastexcel.reader.Row> sheet, WorkbookDates dates) {
        int line = 0;
        int margin = Integer.MAX_VALUE;
        Pacing pacing = new Pacing();
        while (sheet.hasNext()) {
            org.dhatim.fastexcel.reader.Row next = sheet.next();
            line = Math.max(Math.addExact(line, 1), next.getRowNum());
            Row row = convert(line, next, dates);
            pacing.passed(row.cells().size());
            if (row.width() == 0) continue;
            rows.add(row);
            int empty = 0;
            while (row.cell(empty).isEmpty()) empty++;
            margin = Math.min(margin, empty);
        }
        // A table need not start in column A.
        for (int k = 0; margin > 0 && k < rows.size(); k++)
            rows.set(k, rows.get(k).from(margin));
    }

    private static Row convert(int line, Iterable<Cell> row, WorkbookDates dates) {
        List<String> cells = new ArrayList<>();
        BitSet stored = new BitSet();
        for (Cell cell : row) {
            if (cell == null || cell.getRawValue() == null) {
                cells.add("");
            } else if (cell.getValue() instanceof BigDecimal number) {
                String date = dates.text(number.doubleValue(), cell.getDataFormatId(), cell.getDataFormatString());
                stored.set(cells.size(), date == null);
                cells.add(date == null ? cell.getRawValue() : date);
            } else {
                cells.add(cell.getValue() instanceof Boolean truth ? truth.toString() : Cells.trim(cell.getRawValue()));
            }
        }
        return new Row(line, cells, stored);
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
