package dev.nadir.data;

import dev.nadir.data.Cells.Kind;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How one column is read a cell at a time, by the rules that the table's first rows have settled.
 *
 * @param labels whether the cells are kept as they are written, in which case they need not be numbers
 * @param meaning a warning that says what the numbers are, or nothing
 */
public record Field(int position, String name, Notation notation, boolean labels, String meaning)
        implements Serializable {
    /** Where the first rows allow two notations, a cell is read only if that makes no difference. */
    public enum Notation {
        TEXT,
        POINT,
        COMMA,
        EITHER_MARK,
        /** As {@link #EITHER_MARK}, in a kind of file in which 1.234 is a fraction. */
        LIKELY_POINT,
        DAY_FIRST,
        MONTH_FIRST,
        EITHER_ORDER
    }

    public boolean isText() {
        return notation == Notation.TEXT;
    }

    public static String trim(String cell) {
        return Cells.trim(cell);
    }

    public static boolean isGap(String cell) {
        return Cells.isGap(cell);
    }

    /** Returns NaN where the cell is not of this column's notation. */
    public double read(String cell) {
        return switch (notation) {
            case TEXT -> Double.NaN;
            case POINT -> withPoint(cell);
            case COMMA -> Cells.read(cell, ',');
            case EITHER_MARK, LIKELY_POINT -> {
                boolean plain = cell.indexOf(',') < 0 && (notation == Notation.LIKELY_POINT || cell.indexOf('.') < 0);
                yield plain ? withPoint(cell) : sole(Cells.read(cell, '.'), Cells.read(cell, ','));
            }
            case DAY_FIRST, MONTH_FIRST, EITHER_ORDER -> date(Dates.read(cell));
        };
    }

    private double date(Dates.@Nullable Reading date) {
        if (date == null) return Double.NaN;
        if (notation == Notation.MONTH_FIRST) return date.monthFirst();
        return notation == Notation.DAY_FIRST || date.dotted()
                ? date.dayFirst()
                : sole(date.dayFirst(), date.monthFirst());
    }

    private static double sole(double one, double other) {
        return Double.isNaN(one) ? other : Double.isNaN(other) || one == other ? one : Double.NaN;
    }

    /** Most cells are digits around a point, and need no pattern. */
    private static double withPoint(String cell) {
        int digits = 0;
        int points = 0;
        int signs = cell.startsWith("-") ? 1 : 0;
        for (int i = signs; i < cell.length(); i++) {
            char c = cell.charAt(i);
            digits += c >= '0' && c <= '9' ? 1 : 0;
            points += c == '.' ? 1 : 0;
        }
        boolean plain = digits > 0 && digits < 300 && points <= 1 && signs + digits + points == cell.length();
        return plain ? Double.parseDouble(cell) : Cells.read(cell, '.');
    }

    /** Says what is wrong with a cell that could not be read, in words that follow its place. */
    public String fault(String cell) {
        boolean dates = notation.compareTo(Notation.DAY_FIRST) >= 0;
        Kind kind = Cells.kind(cell);
        String start = "column " + Cells.quote(name) + ": " + Cells.quote(cell);
        if (!kind.isValue() || dates != (kind == Kind.DATE))
            return start + " is not " + (dates ? "a date" : "a number")
                    + ": correct it, or leave it empty or NA to skip its row";
        return start + " is not written as the first rows of the table are, or has two readings: "
                + (dates ? "write each date as 2025-03-24" : "use one decimal mark throughout, and no grouping");
    }
}
