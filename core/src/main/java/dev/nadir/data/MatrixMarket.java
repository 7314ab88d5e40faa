package dev.nadir.data;

import dev.nadir.NadirException;
import dev.nadir.objective.Heap;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Numbers;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads NIST's Matrix Market format: coordinates or a full array; real, integer or pattern; general or symmetric. */
final class MatrixMarket {
    private static final Pattern SPACE = Pattern.compile("[\\s\\u00a0]+");
    private static final Pattern NUMBER = Pattern.compile("[-+−.\\deEdD]+");

    private final String source;
    private final int length;
    private final Iterator<String> lines;
    private final Pacing pacing = new Pacing();
    private long line;

    MatrixMarket(String source, String text) {
        this.source = source;
        this.length = text.length();
        this.lines = text.lines().iterator();
    }

    Matrix read() {
        List<String> banner = List.of(SPACE.split(next(false).toLowerCase(Locale.ROOT), -1));
        if (banner.size() != 5
                || !banner.get(0).equals("%%matrixmarket")
                || !banner.get(1).equals("matrix")
                || !List.of("coordinate", "array").contains(banner.get(2))) {
            throw fault("the file must start with a line such as %%MatrixMarket matrix coordinate real general");
        }
        int symmetry = List.of("skew-symmetric", "general", "symmetric").indexOf(banner.get(4)) - 1;
        if (symmetry < -1 || !List.of("real", "double", "integer", "pattern").contains(banner.get(3)))
            throw fault("only real matrices can be read, not " + banner.get(3) + " " + banner.get(4));
        boolean coordinates = banner.get(2).equals("coordinate");
        boolean pattern = banner.get(3).equals("pattern");
        if (pattern && !coordinates) throw fault("a pattern lists positions, so it needs coordinate, not array");
        if (pattern && symmetry < 0) throw fault("a pattern has no signs, so it cannot be skew-symmetric");
        double[] sizes = numbers(coordinates ? 3 : 2);
        int rows = whole(sizes[0], 1, Heap.ELEMENTS, "the number of rows");
        int columns = whole(sizes[1], 1, Heap.ELEMENTS, "the number of columns");
        if (symmetry != 0 && rows != columns) throw fault("a symmetric matrix must be square");
        double declared = coordinates
                ? sizes[2]
                : symmetry == 0 ? (double) rows * columns : rows * (rows + (double) symmetry) / 2;
        int count = whole(declared, 0, length, "for a file of this length, the number of entries");
        Heap.require(Span.NONE, source, 4.0 * count + 4.0 * rows + 4.0 * columns, "use a smaller matrix");
        Matrix.Sparse entries = entries(
                rows,
                columns,
                count,
                symmetry,
                !coordinates ? 1 : pattern ? 2 : 3,
                banner.get(3).equals("integer"));
        if (!next(true).isEmpty()) throw fault("there are more entries than the " + count + " declared");
        if (coordinates && rows > 1 && columns > 1) return entries;
        double[] values = new double[rows * columns];
        for (int k = 0; k < entries.values().length; k++)
            values[entries.row()[k] * columns + entries.column()[k]] += entries.values()[k];
        return new Matrix.Dense(rows, columns, values);
    }

    private Matrix.Sparse entries(int rows, int columns, int count, int symmetry, int fields, boolean integers) {
        int[] row = new int[symmetry == 0 ? count : 2 * count];
        int[] column = new int[row.length];
        double[] values = new double[row.length];
        int size = 0;
        int side = 0;
        for (int k = 0, i = symmetry < 0 ? 1 : 0, j = 0; k < count; k++) {
            double[] entry = numbers(fields);
            if (fields > 1) {
                i = whole(entry[0], 1, rows, "the row") - 1;
                j = whole(entry[1], 1, columns, "the column") - 1;
            }
            double value = fields == 2 ? 1 : entry[fields - 1];
            if (integers && value != Math.rint(value))
                throw fault("the matrix is declared integer, but this entry is " + Numbers.exact(value));
            if (symmetry < 0 && i == j && value != 0)
                throw fault(
                        "a skew-symmetric matrix has zeros on its diagonal, but this entry is " + Numbers.exact(value));
            if (symmetry != 0 && side * Integer.signum(i - j) < 0)
                throw fault("a symmetric matrix lists one triangle, but this entry is in the other");
            if (i != j) side = Integer.signum(i - j);
            for (int copy = 0; copy < (symmetry != 0 && i != j ? 2 : 1); copy++, size++) {
                row[size] = copy == 0 ? i : j;
                column[size] = copy == 0 ? j : i;
                values[size] = value * (copy == 0 ? 1 : symmetry);
            }
            // An array runs down each column, from the diagonal where it is symmetric.
            if (++i == rows) {
                j++;
                i = symmetry == 0 ? 0 : symmetry > 0 ? j : j + 1;
            }
        }
        return new Matrix.Sparse(
                rows, columns, Arrays.copyOf(row, size), Arrays.copyOf(column, size), Arrays.copyOf(values, size));
    }

    /** Returns the next line with something on it, or nothing at the end. */
    private String next(boolean skipsComments) {
        while (lines.hasNext()) {
            String text = Cells.trim(lines.next());
            line++;
            pacing.passed(3);
            if (!text.isEmpty() && !(skipsComments && text.startsWith("%"))) return text;
        }
        return "";
    }

    private double[] numbers(int count) {
        String text = next(true);
        if (text.isEmpty()) throw fault("the file ends before all its declared entries");
        String[] words = SPACE.split(text, -1);
        if (words.length != count) throw fault("this line should have " + count + " numbers, not " + words.length);
        double[] numbers = new double[count];
        for (int k = 0; k < count; k++) {
            numbers[k] = NUMBER.matcher(words[k]).matches() ? Cells.read(words[k], '.') : Double.NaN;
            if (Double.isNaN(numbers[k])) throw fault("'" + words[k] + "' is not a number");
        }
        return numbers;
    }

    private int whole(double value, int least, int most, String what) {
        if (value != Math.rint(value) || value < least || value > most)
            throw fault(what + " must be a whole number from " + least + " to a limit of " + most + ", not "
                    + Numbers.exact(value));
        return (int) value;
    }

    private NadirException fault(String problem) {
        return new NadirException(source + ", line " + line + ": " + problem);
    }
}
