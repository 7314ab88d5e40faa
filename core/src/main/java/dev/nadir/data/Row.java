package dev.nadir.data;

import dev.nadir.data.Cells.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells of one record of a table, without the spaces around them. */
final class Row {
    private static final BitSet NONE = new BitSet();

    private final int line;
    private final List<String> cells;
    private final BitSet stored;
    private final int width;
    private @Nullable Kind @Nullable [] kinds;

    Row(int line, List<String> cells) {
        this(line, cells, NONE);
    }

    /** Takes which cells a workbook stores as numbers. */
    Row(int line, List<String> cells, BitSet stored) {
        this.line = line;
        this.cells = cells;
        this.stored = stored;
        int end = cells.size();
        while (end > 0 && cells.get(end - 1).isEmpty()) end--;
        width = end;
    }

    int line() {
        return line;
    }

    List<String> cells() {
        return cells;
    }

    /** Returns the number of cells, not counting empty ones at the end. */
    int width() {
        return width;
    }

    String cell(int column) {
        return column < width ? cells.get(column) : "";
    }

    /** Says whether a cell is a number in Java's notation, whatever decimal mark the table's text has. */
    boolean isStored(int column) {
        return stored.get(column);
    }

    Kind kind(int column) {
        if (column >= width) return Kind.GAP;
        if (kinds == null) kinds = new Kind[width];
        Kind kind = kinds[column];
        if (kind == null) {
            kind = Cells.kind(cells.get(column));
            kinds[column] = kind;
        }
        return kind;
    }

    int count(Kind kind) {
        int count = 0;
        for (int column = 0; column < width; column++) count += kind(column) == kind ? 1 : 0;
        return count;
    }

    /** Counts numbers, percentages, truth values and dates. */
    int values() {
        int count = 0;
        for (int column = 0; column < width; column++) count += kind(column).isValue() ? 1 : 0;
        return count;
    }

    /** Says whether each cell is of the kind of the other row's, where neither is a gap or a fault. */
    boolean isLike(Row other) {
        for (int column = 0; column < width; column++) {
            if (kind(column) != other.kind(column) && isKnown(column) && other.isKnown(column)) return false;
        }
        return true;
    }

    private boolean isKnown(int column) {
        return kind(column) != Kind.GAP && kind(column) != Kind.FAULT;
    }

    /** Says whether the row starts as a comment does. It may yet be a header, or start with an ID. */
    boolean startsWithHash() {
        return cell(0).startsWith("#") && kind(0) == Kind.TEXT;
    }

    /** Says whether the first of several cells is such as {@code #12}. */
    boolean isNumbered() {
        String first = cell(0);
        if (cells.size() < 2 || first.length() < 2 || first.charAt(0) != '#') return false;
        for (int i = 1; i < first.length(); i++) {
            if (!Character.isDigit(first.charAt(i))) return false;
        }
        return true;
    }

    /** Returns the row that a comment may hide, as in {@code # t y}. */
    Row uncommented() {
        int from = 0;
        while (cell(0).startsWith("#", from)) from++;
        List<String> rest = new ArrayList<>(cells);
        rest.set(0, Cells.trim(cell(0).substring(from)));
        return new Row(line, rest.get(0).isEmpty() ? rest.subList(1, rest.size()) : rest);
    }

    Row afterEmptyCell() {
        List<String> all = new ArrayList<>(cells);
        all.add(0, "");
        return new Row(line, all);
    }

    /** Returns the row without the cells before {@code column}. */
    Row from(int column) {
        return new Row(line, cells.subList(column, cells.size()), stored.get(column, cells.size()));
    }
}
