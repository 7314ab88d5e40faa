package dev.nadir.data;

import dev.nadir.NadirException;
import dev.nadir.data.Cells.Kind;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Cuts any stretch of a text file's lines into rows, as its {@link Head} has shown. */
public final class TextFormat implements Serializable {
    private static final long serialVersionUID = 1;

    private final TextRows.Dialect dialect;
    private final int headerLine;
    private final String[] names;
    private final boolean hasHeader;
    private final int[] numeric;

    /** Whether a first cell that starts with a hash is an ID. */
    private final boolean hashedIds;

    /** Takes what each line turns out to be. Lines count from 1 in the stretch. */
    public interface Listener {
        void row(int line, IntFunction<String> cells);

        void leftOut(String why);

        void fault(int line, String problem);
    }

    TextFormat(
            TextRows.Dialect dialect,
            int headerLine,
            List<String> names,
            boolean hasHeader,
            List<Integer> numeric,
            boolean hashedIds) {
        this.dialect = dialect;
        this.headerLine = headerLine;
        this.names = names.toArray(new String[0]);
        this.hasHeader = hasHeader;
        this.numeric = numeric.stream().mapToInt(k -> k).toArray();
        this.hashedIds = hashedIds;
    }

    /** Returns the lines that a stretch at the start of a file must take in. */
    public int preamble() {
        return headerLine + Body.MOST_UNIT_ROWS;
    }

    /** Reads whole lines, none of which holds a line break. */
    public void read(String source, List<byte[]> lines, boolean startsFile, Listener listener) {
        List<String> texts = new ArrayList<>(lines.size());
        for (byte[] line : lines) texts.add(TextFile.line(line));
        if (startsFile && !texts.isEmpty()) texts.set(0, texts.get(0).replaceFirst("^\uFEFF", ""));
        Row header = new Row(0, List.of(names));
        TextRows rows = new TextRows(source, String.join("\n", texts), dialect);
        int[] last = {0};
        boolean[] begun = {!startsFile};
        try {
            rows.read(row -> {
                last[0] = row.line();
                if (startsFile && row.line() <= headerLine) {
                    if (row.line() == headerLine && hasHeader && !isHeader(row, header))
                        listener.fault(
                                row.line(), ": this is not the header of the first file: give all files the same");
                } else if (row.startsWithHash() && !isId(row)) {
                    if (isData(row.uncommented()) || isData(row))
                        listener.leftOut("as a comment, though it has the shape of a row");
                } else if (!begun[0] && hasHeader && row.line() <= preamble() && holdsUnits(row)) {
                    listener.leftOut("as units under the header");
                } else {
                    begun[0] = true;
                    hand(row, rows, header, listener);
                }
                return true;
            });
        } catch (NadirException brokenQuote) {
            listener.fault(
                    last[0] + 1,
                    ": a quote is not closed on its line, or has text after it: keep each row on one line");
        }
    }

    private static void hand(Row row, TextRows rows, Row header, Listener listener) {
        if (row.cells().stream().anyMatch(cell -> cell.indexOf('\n') >= 0))
            listener.fault(
                    row.line(),
                    ": a cell holds a line break, so the file cannot be read in parts: keep each row on one line");
        else if (rows.fits(row, header)) listener.row(row.line(), row::cell);
        else
            listener.fault(
                    row.line(),
                    ": this row has " + row.width() + " cells, but the table has " + header.width() + " columns: "
                            + rows.adviceOnWidth(row.width() > header.width()));
    }

    private static boolean isHeader(Row row, Row header) {
        return row.cells().equals(header.cells())
                || row.uncommented().cells().equals(header.cells())
                || row.afterEmptyCell().cells().equals(header.cells());
    }

    private boolean isId(Row row) {
        for (int column : numeric) {
            if (column == 0) return false;
        }
        return (row.isNumbered() || hashedIds) && isData(row);
    }

    private boolean isData(Row row) {
        boolean anyValue = false;
        for (int column : numeric) {
            if (row.kind(column) == Kind.TEXT) return false;
            anyValue |= row.kind(column).isValue();
        }
        return anyValue;
    }

    private boolean holdsUnits(Row row) {
        if (row.values() + row.count(Kind.FAULT) > 0) return false;
        for (int column : numeric) {
            if (row.kind(column) == Kind.TEXT && !Body.isMistyped(row.cell(column))) return true;
        }
        return false;
    }
}
