package dev.nadir.data;

import dev.nadir.NadirException;
import dev.nadir.data.Cells.Kind;
import dev.nadir.syntax.internal.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Some columns of a table, read together. A row with a gap in one of them is left out of all. */
public final class Columns {
    private final Places places;
    private final TableLayout layout;
    private final int[] positions;
    private final int[] texts;
    private final Map<Integer, Column> columns = new LinkedHashMap<>();
    private final LineList gaps = new LineList();
    private final List<double[]> values = new ArrayList<>();
    private final List<String> warnings;
    private int[] lines = new int[16];
    private int size;
    private int innerGap;
    private @Nullable Row last;

    Columns(String source, TableLayout layout, int[] positions, int[] texts) {
        this.places = new Places(source, layout.header);
        this.layout = layout;
        this.positions = positions;
        this.texts = texts;
        warnings = new Body(source, layout, positions).read(this::add);
        layout.guess(source).ifPresent(warnings::add);
        String lacking =
                gaps.count() + (gaps.count() == 1 ? " row was" : " rows were") + " left out for an empty or NA cell";
        if (size == 0 && positions.length + texts.length > 0) throw noRows(lacking);
        NumberColumn.Marks marks = NumberColumn.Marks.of(columns.values(), layout.rows);
        for (int position : positions) {
            Column column = column(position, false);
            values.add(column.finish(marks));
            if (column instanceof DateColumn dates) warnings.add(dates.meaning(position));
        }
        if (gaps.count() > 0) warnings.add(source + ": " + lacking + " (" + gaps + ")");
        SummaryRows.find(values, size, last != null && last.count(Kind.TEXT) > 0)
                .ifPresent(found -> warnings.add(
                        source + ", line " + lines[found.row()] + ": this row was read as data, but it holds the "
                                + found.kind() + " of the rows above: if it is a total or a summary, remove it"
                                + (found.row() < size - 1 ? " and those below" : "")));
    }

    /** Returns the numbers of each column, in the order asked for. */
    public List<double[]> values() {
        return values;
    }

    /** Returns what the reader of these numbers should know of them. */
    public List<String> warnings() {
        return warnings;
    }

    public int rows() {
        return size;
    }

    /** Returns the line of the file that a row, counted from 0, came from. */
    public int line(int row) {
        return lines[row];
    }

    /** Returns the cells of any column of the table as they are written, for the same rows. */
    public List<String> text(int position) {
        List<String> cells = new ArrayList<>(size);
        layout.rows.read(row -> {
            if (cells.size() < size && row.line() == lines[cells.size()]) cells.add(row.cell(position));
            return cells.size() < size;
        });
        return cells;
    }

    /** Names the first row that was left out between two that were kept. */
    public Optional<String> innerGap() {
        return innerGap == 0 || innerGap > lines[size - 1]
                ? Optional.empty()
                : Optional.of(places.source() + ", line " + innerGap);
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    private void add(Row row) {
        Row header = layout.header;
        if (!layout.rows.fits(row, header))
            throw new NadirException(places.source() + ", line " + row.line() + ": this row has " + row.width()
                    + " cells, but " + (layout.hasHeader ? "the header has " : "the others have ") + header.width()
                    + ": "
                    + layout.rows.adviceOnWidth(row.width() > header.width()));
        boolean whole = true;
        for (int position : positions) whole &= !Cells.isGap(row.cell(position));
        for (int position : texts) whole &= !Cells.isGap(row.cell(position));
        if (!whole) {
            leaveOut(row);
            return;
        }
        for (int position : positions)
            column(position, size == 0 && row.kind(position) == Kind.DATE).add(row, position);
        if (size == lines.length) lines = Arrays.copyOf(lines, 2 * size);
        lines[size++] = row.line();
        last = row;
    }

    private void leaveOut(Row row) {
        for (int position : positions) {
            Kind kind = row.kind(position);
            if (kind == Kind.GAP) continue;
            if (!kind.isValue()) throw places.refusal(row, position, "a number");
            if (column(position, kind == Kind.DATE) instanceof DateColumn dates) dates.note(row, position);
        }
        gaps.add(row.line());
        if (size > 0 && innerGap == 0) innerGap = row.line();
    }

    /** A column's first value decides whether it holds dates. */
    private Column column(int position, boolean dates) {
        Column column = columns.get(position);
        if (column == null) {
            column = dates ? new DateColumn(places) : new NumberColumn(places);
            columns.put(position, column);
        }
        return column;
    }

    private NadirException noRows(String lacking) {
        StringJoiner names = new StringJoiner(" or ");
        for (int position : positions) names.add(layout.header.cell(position));
        for (int position : texts) names.add(layout.header.cell(position));
        List<String> causes = new ArrayList<>(warnings);
        if (gaps.count() > 0) causes.add(0, lacking + " in " + Texts.shown(names.toString()));
        return new NadirException(places.source() + " has no whole row of numbers"
                + (causes.isEmpty() ? "" : ": " + String.join("; ", causes)));
    }
}
