package dev.nadir.data;

import dev.nadir.NadirException;
import dev.nadir.data.Cells.Kind;
import dev.nadir.data.Field.Notation;
import dev.nadir.syntax.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The first rows of a table that is too long to hold. They settle its layout, and how each column is written. */
public final class Head {
    private final Sheet sheet;
    private final TableLayout layout;

    /** Takes a sheet that holds the first rows. */
    public Head(Sheet sheet) {
        this.sheet = sheet;
        layout = sheet.layout;
    }

    /** Takes the first whole lines of a text file, in which columns with some of these names are expected. */
    public static Sheet sheet(String source, byte[] lines, Collection<String> wanted) {
        if (FileBytes.startsWith(lines, DataFile.ZIP))
            throw new NadirException(source + " is a workbook, which cannot be read in parts: save it as CSV");
        String text = TextFile.decode(source, lines, Span.NONE);
        for (byte part : lines) {
            if (part == 0)
                throw new NadirException(
                        source + " is in UTF-16 or UTF-32, which cannot be read in parts: save it as UTF-8");
        }
        return new Sheet(source, TableLayout.of(source, text, wanted));
    }

    /** Takes cells that are already apart. Without a header, the names are x1, x2 and so on. */
    public static Sheet sheet(String source, List<String> names, boolean hasHeader, List<List<String>> cells) {
        return new Sheet(source, new TableLayout(new Listed(cells), new Row(0, names), hasHeader));
    }

    /** Returns how to read these columns, of which the {@code labels} are kept as they are written. */
    public List<Field> fields(List<Integer> positions, Set<Integer> labels) {
        Set<Integer> texts = sheet.textColumns(positions, labels);
        List<Integer> numeric =
                positions.stream().filter(position -> !texts.contains(position)).toList();
        Places places = new Places(sheet.source(), layout.header);
        Map<Integer, Column> columns = new HashMap<>();
        Map<Integer, List<String>> cells = new HashMap<>();
        for (Row row : rows(numeric)) {
            for (int position : numeric) {
                // A bad cell is reported when all rows are read, so that the first one is.
                if (!row.kind(position).isValue()) continue;
                boolean date = row.kind(position) == Kind.DATE;
                columns.computeIfAbsent(position, key -> date ? new DateColumn(places) : new NumberColumn(places))
                        .add(row, position);
                cells.computeIfAbsent(position, key -> new ArrayList<>()).add(row.cell(position));
            }
        }
        NumberColumn.Marks marks = NumberColumn.Marks.of(columns.values(), layout.rows);
        List<Field> fields = new ArrayList<>();
        for (int position : positions) {
            Column column = columns.get(position);
            double[] values = column == null ? new double[0] : column.finish(marks);
            List<String> written = cells.getOrDefault(position, List.of());
            boolean text = texts.contains(position);
            Notation either = marks.commaSuggested() || marks.comma() ? Notation.EITHER_MARK : Notation.LIKELY_POINT;
            Notation notation = column instanceof DateColumn
                    ? settled(written, values, Notation.DAY_FIRST, Notation.MONTH_FIRST, Notation.EITHER_ORDER)
                    : settled(written, values, Notation.POINT, Notation.COMMA, either);
            String guess = fields.isEmpty() ? layout.guess(sheet.source()).orElse("") : "";
            fields.add(new Field(
                    position,
                    layout.header.cell(position),
                    text ? Notation.TEXT : notation,
                    text || labels.contains(position),
                    column instanceof DateColumn dates ? dates.meaning(position) : guess));
        }
        return fields;
    }

    private static Notation settled(
            List<String> cells, double[] values, Notation one, Notation other, Notation either) {
        return !gives(one, cells, values) ? other : gives(other, cells, values) ? either : one;
    }

    private static boolean gives(Notation notation, List<String> cells, double[] values) {
        Field field = new Field(0, "", notation, false, "");
        for (int k = 0; k < values.length; k++) {
            if (field.read(cells.get(k)) != values[k]) return false;
        }
        return true;
    }

    private List<Row> rows(List<Integer> numeric) {
        List<Row> rows = new ArrayList<>();
        new Body(sheet.source(), layout, numeric.stream().mapToInt(k -> k).toArray()).read(rows::add);
        return rows;
    }

    /** Returns how to cut the rest of a text file into rows of these fields. */
    public TextFormat format(List<Field> fields) {
        List<Integer> numeric = fields.stream()
                .filter(field -> !field.isText())
                .map(Field::position)
                .toList();
        return new TextFormat(
                ((TextRows) layout.rows).dialect(),
                layout.header.line(),
                List.copyOf(layout.header.cells()),
                layout.hasHeader,
                numeric,
                rows(numeric).stream().anyMatch(row -> row.startsWithHash() && !row.isNumbered()));
    }

    private record Listed(List<List<String>> cells) implements Rows {
        @Override
        public void read(Predicate<Row> reader) {
            for (int k = 0; k < cells.size(); k++) {
                Row row = new Row(k + 1, cells.get(k));
                if (row.width() > 0 && !reader.test(row)) return;
            }
        }

        @Override
        public boolean aligned() {
            return false;
        }

        @Override
        public boolean suggestsDecimalComma() {
            return false;
        }

        @Override
        public boolean fits(Row row, Row header) {
            return true;
        }

        @Override
        public String adviceOnWidth(boolean tooWide) {
            return "";
        }
    }
}
