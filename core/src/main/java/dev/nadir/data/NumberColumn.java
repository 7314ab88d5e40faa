package dev.nadir.data;

import dev.nadir.NadirException;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The numbers of one column as they are read, under both decimal marks until the file has shown which it uses. */
final class NumberColumn implements Column {
    private static final char[] MARKS = {'.', ','};

    private final Places places;
    private final double[][] values = {new double[16], new double[16]};

    /** For each mark, the first cell that only the other can read. */
    private final @Nullable String[] refusals = new String[2];

    private @Nullable String twoReadings;
    private boolean ambiguousComma;
    private int size;

    /** Which decimal marks some cell of a file needs, and whether the kind of file suggests the comma. */
    record Marks(boolean point, boolean comma, boolean commaSuggested) {
        static Marks of(Collection<? extends Column> columns, Rows rows) {
            boolean point = false;
            boolean comma = false;
            for (Column column : columns) {
                if (!(column instanceof NumberColumn numbers)) continue;
                point |= numbers.needs('.');
                comma |= numbers.needs(',');
            }
            return new Marks(point, comma, rows.suggestsDecimalComma());
        }
    }

    NumberColumn(Places places) {
        this.places = places;
    }

    @Override
    public void add(Row row, int position) {
        String cell = Cells.narrow(row.cell(position));
        double point = Cells.read(cell, MARKS[0]);
        double comma;
        if (row.isStored(position) || (cell.indexOf('.') < 0 && cell.indexOf(',') < 0)) comma = point;
        else comma = needs('.') && !Double.isNaN(point) ? Double.NaN : Cells.read(cell, MARKS[1]);
        if (Double.isNaN(point) && Double.isNaN(comma)) throw places.refusal(row, position, "a number");
        for (int mark = 0; mark < 2; mark++) {
            if (size == values[mark].length) values[mark] = Arrays.copyOf(values[mark], 2 * size);
            values[mark][size] = mark == 0 ? point : comma;
            if (Double.isNaN(values[mark][size]) && refusals[mark] == null) refusals[mark] = places.cell(row, position);
        }
        if (Math.abs(point - comma) > 0 && (twoReadings == null || (!ambiguousComma && cell.contains(",")))) {
            twoReadings = places.cell(row, position);
            ambiguousComma = cell.contains(",");
        }
        size++;
    }

    /** Says whether some cell can be read only with this decimal mark. */
    private boolean needs(char mark) {
        return refusals[mark == '.' ? 1 : 0] != null;
    }

    @Override
    public double[] finish(Marks marks) {
        if (needs('.') && needs(',')) {
            throw new NadirException(refusals[0] + " has a decimal comma, but " + refusals[1]
                    + " has a decimal point: use one of them throughout");
        }
        boolean comma = needs(',');
        if (!comma && !needs('.') && twoReadings != null) {
            // 1.234 is a decimal fraction unless semicolons or decimal commas suggest a locale that groups with points.
            boolean settled = ambiguousComma
                    ? marks.point() != marks.comma() || (marks.commaSuggested() && !marks.point())
                    : !marks.comma() && (marks.point() || !marks.commaSuggested());
            if (!settled)
                throw new NadirException(
                        twoReadings
                                + " is ambiguous, as its mark may part decimals or thousands: save the numbers without grouping, or with another number of decimals");
            comma = ambiguousComma && !marks.point();
        }
        return Arrays.copyOf(values[comma ? 1 : 0], size);
    }
}
