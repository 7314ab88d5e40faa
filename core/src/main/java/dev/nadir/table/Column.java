package dev.nadir.table;

import dev.nadir.NadirException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The numbers of one column as they are read, under both decimal marks until the file has shown which it uses. */
final class Column {
    private static final char[] MARKS = {'.', ','};

    private final String source;
    private final String name;
    private final double[][] values = {new double[16], new double[16]};

    /** For each mark, the first cell that only the other can read. */
    private final @Nullable String[] refusals = new String[2];

    private @Nullable String twoReadings;
    private boolean ambiguousComma;
    private int size;

    Column(String source, String name) {
        this.source = source;
        this.name = name;
    }

    /** Refuses a cell that is neither a number nor missing. */
    void check(String cell, long line) {
        if (!Cells.isMissing(cell) && !Cells.isNumber(cell)) throw notANumber(cell, line);
    }

    void add(String cell, long line) {
        double point = Cells.read(cell, MARKS[0]);
        double comma = cell.indexOf('.') < 0 && cell.indexOf(',') < 0
                ? point
                : refusals[1] != null && !Double.isNaN(point) ? Double.NaN : Cells.read(cell, MARKS[1]);
        if (Double.isNaN(point) && Double.isNaN(comma)) throw notANumber(cell, line);
        for (int mark = 0; mark < 2; mark++) {
            if (size == values[mark].length) values[mark] = Arrays.copyOf(values[mark], 2 * size);
            values[mark][size] = mark == 0 ? point : comma;
            if (Double.isNaN(values[mark][size]) && refusals[mark] == null) refusals[mark] = place(cell, line);
        }
        if (Math.abs(point - comma) > 0 && (twoReadings == null || (!ambiguousComma && cell.contains(",")))) {
            twoReadings = place(cell, line);
            ambiguousComma = cell.contains(",");
        }
        size++;
    }

    /** Says whether some cell can be read only with this decimal mark. */
    boolean needs(char mark) {
        return refusals[mark == '.' ? 1 : 0] != null;
    }

    /** Takes which marks the file's other cells need, and whether it is parted by semicolons. */
    double[] finish(boolean pointSeen, boolean commaSeen, boolean semicolons) {
        if (needs('.') && needs(',')) {
            throw new NadirException(refusals[0] + " has a decimal comma, but " + refusals[1]
                    + " has a decimal point: use one of them throughout");
        }
        boolean comma = needs(',');
        if (!comma && !needs('.') && twoReadings != null) {
            // 1.234 is a decimal fraction unless semicolons or decimal commas suggest a locale that groups with points.
            boolean settled = ambiguousComma
                    ? pointSeen != commaSeen || (semicolons && !pointSeen)
                    : !commaSeen && (pointSeen || !semicolons);
            if (!settled)
                throw new NadirException(
                        twoReadings
                                + " is ambiguous, as its mark may part decimals or thousands: save the numbers without grouping, or with another number of decimals");
            comma = ambiguousComma && !pointSeen;
        }
        return Arrays.copyOf(values[comma ? 1 : 0], size);
    }

    private NadirException notANumber(String cell, long line) {
        return new NadirException(
                place(cell, line) + " is not a number: correct it, or leave it empty or NA to skip its row");
    }

    private String place(String cell, long line) {
        return source + ", line " + line + ", column " + name + ": '"
                + (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell) + "'";
    }
}
