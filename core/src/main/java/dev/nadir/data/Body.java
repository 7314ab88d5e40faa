package dev.nadir.data;

import dev.nadir.data.Cells.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sorts the rows below a header into data, comments, units, and text below the table. It is read once. */
final class Body {
    /** Some loggers write a row of units, a row of types and a rule. */
    static final int MOST_UNIT_ROWS = 3;

    private final String source;
    private final TableLayout layout;
    private final boolean allColumns;
    private final LineList units = new LineList();
    private final LineList commentedOut = new LineList();

    /** Text since the last row of data. It is below the table only if no more data follow. */
    private final List<Row> trailing = new ArrayList<>();

    private int[] used;

    /** The row whose width the others must have. */
    private Row model;

    private @Nullable Row previous;
    private @Nullable Hashes hashes;

    /** Takes the positions of the columns in use, or null for as many as the first row of data has. */
    Body(String source, TableLayout layout, int @Nullable [] used) {
        this.source = source;
        this.layout = layout;
        this.allColumns = used == null;
        this.used = used == null ? new int[0] : used;
        model = layout.header;
    }

    /** Hands over each row that is, or should be, data. Returns warnings that name the lines left out. */
    List<String> read(Consumer<Row> reader) {
        layout.rows.read(row -> {
            if (row.line() > layout.header.line()) sort(row, reader);
            return true;
        });
        List<String> warnings = new ArrayList<>();
        LineList below = new LineList();
        for (Row row : trailing) below.add(row.line());
        warn(warnings, units, "units under the header");
        warn(warnings, commentedOut, "a comment, though it has the shape of a row");
        if (!trailing.isEmpty())
            warn(warnings, below, "text below the table, from " + Cells.quote(lead(trailing.get(0))) + " on");
        return warnings;
    }

    private void warn(List<String> warnings, LineList lines, String what) {
        if (lines.count() > 0) warnings.add(source + ", " + lines + ": left out as " + what);
    }

    private void sort(Row row, Consumer<Row> reader) {
        if (row.startsWithHash() && !startsWithId(row)) {
            if (hidesData(row)) commentedOut.add(row.line());
        } else if (previous == null && holdsUnits(row)) {
            units.add(row.line());
        } else if (previous != null && isText(row, previous)) {
            trailing.add(row);
        } else {
            if (previous == null && allColumns) {
                used = IntStream.range(0, row.width()).toArray();
                model = row;
            }
            for (Row inside : trailing) reader.accept(inside);
            trailing.clear();
            reader.accept(row);
            if (previous == null || !hasGap(row)) previous = row;
        }
    }

    private boolean startsWithId(Row row) {
        if (allColumns || isUsed(0) || row.cells().size() < 2) return false;
        boolean shaped = isShapedAsData(row);
        if (!shaped && !row.isNumbered()) return false;
        if (hashes == null) hashes = new Hashes(layout);
        return hashes.startsWithId(row, shaped);
    }

    private boolean hidesData(Row comment) {
        Row row = comment.uncommented();
        if (allColumns && previous == null) return row.width() > 1 && row.values() == row.width();
        return isShapedAsData(row) || (!layout.rows.aligned() && isShapedAsData(comment));
    }

    private boolean isShapedAsData(Row row) {
        if (!layout.rows.fits(row, model)) return false;
        boolean anyValue = false;
        for (int column : used) {
            if (row.kind(column) == Kind.TEXT) return false;
            anyValue |= row.kind(column).isValue();
        }
        return anyValue;
    }

    private boolean holdsUnits(Row row) {
        if (!layout.hasHeader || units.count() == MOST_UNIT_ROWS || row.values() + row.count(Kind.FAULT) > 0)
            return false;
        for (int column : used) {
            if (row.kind(column) == Kind.TEXT && !isMistyped(row.cell(column))) return true;
        }
        return false;
    }

    /** Prose such as "12 rows" and units such as 1/s start with a digit too. */
    static boolean isMistyped(String cell) {
        return Cells.startsAsNumber(cell) && !cell.contains(" ") && !cell.contains("1/") && !cell.contains("10^");
    }

    /** Says whether a row is prose or a summary such as "Mean, 3.4", and not a row of data with a fault in it. */
    private boolean isText(Row row, Row data) {
        int first = 0;
        while (row.cell(first).isEmpty()) first++;
        // Most rows are settled here, with no pattern to match.
        boolean digits = Cells.startsAsNumber(row.cell(first));
        if (digits && !row.cell(first).contains(" ")) return false;
        boolean whole = layout.rows.fits(row, model);
        for (int k = 0; whole && k < used.length; k++)
            whole = isMistyped(row.cell(used[k])) || row.kind(used[k]).isValue();
        if (whole || row.kind(first) != Kind.TEXT) return false;
        if (!digits && data.kind(first).isValue()) return true;
        for (int column = first + 1; column < row.width(); column++) {
            boolean asData = row.kind(column) != Kind.TEXT || isMistyped(row.cell(column));
            if (asData && !row.cell(column).isEmpty() && data.kind(column).isValue()) return false;
        }
        return true;
    }

    private static String lead(Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    }

    private boolean hasGap(Row row) {
        for (int column : used) {
            if (Cells.isGap(row.cell(column))) return true;
        }
        return false;
    }

    private boolean isUsed(int position) {
        for (int column : used) {
            if (column == position) return true;
        }
        return false;
    }
}
