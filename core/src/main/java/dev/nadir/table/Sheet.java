package dev.nadir.table;

import dev.nadir.NadirException;
import dev.nadir.syntax.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;

/**
 * A file of rows and columns, with its dialect and header found. The header is the early row that holds most of the
 * names asked for, so titles and notes above it need no marking.
 */
public final class Sheet {
    private static final int SAMPLE = 300;

    private final String source;
    private final String text;
    private final Dialect dialect;

    /** No cells where the file has no header; the line is then the last before the numbers. */
    private final Row header;

    private final double score;

    /** Columns of equal length, and what their reader should know of them. */
    public record Columns(List<double[]> values, List<String> warnings) {}

    private Sheet(String source, String text, Dialect dialect, Collection<String> wanted) {
        this.source = source;
        this.text = text;
        this.dialect = dialect;
        List<Row> sample = new ArrayList<>();
        try {
            dialect.read(source, text, row -> (row.width() == 0 || sample.add(row)) && sample.size() < SAMPLE);
        } catch (NadirException reportedIfThisDialectIsChosen) {
            sample.add(new Row(Long.MAX_VALUE, List.of()));
        }
        header = findHeader(sample, wanted);
        double numbers = 0;
        double fitting = 0;
        for (Row row : sample) {
            if (row.line() <= header.line() || row.isSkipped()) continue;
            boolean fits = row.width() == header.width();
            // Cutting a number in two makes more numbers, but a row that is wider than its header.
            numbers += (header.width() > 0 && row.width() > header.width() ? 0.25 : 1) * row.numbers()
                    - 0.01 * (row.width() - row.numbers());
            fitting += fits ? 0.1 : 0;
        }
        score = 1e9 * matches(header, wanted) + numbers + fitting;
    }

    /** Opens a file in which columns with some of these names are expected. */
    public static Sheet open(Path file, Collection<String> wanted, Span place) {
        return of(file.toString(), TextFile.read(file, TextFile.largestData(), place), wanted);
    }

    static Sheet of(String source, String text, Collection<String> wanted) {
        Sheet best = new Sheet(source, text, Dialect.TABS, wanted);
        for (Dialect dialect : EnumSet.complementOf(EnumSet.of(Dialect.TABS))) {
            Sheet sheet = new Sheet(source, text, dialect, wanted);
            if (sheet.score > best.score) best = sheet;
        }
        return best;
    }

    private static Row findHeader(List<Row> sample, Collection<String> wanted) {
        int width = 0;
        int[] counts = new int[SAMPLE + 2];
        for (Row row : sample) {
            if (row.isSkipped() || row.numbers() == 0) continue;
            int slot = Math.min(row.width(), SAMPLE + 1);
            if (++counts[slot] >= counts[Math.min(width, SAMPLE + 1)]) width = row.width();
        }
        Row named = null;
        Row above = new Row(0, List.of());
        double most = 0;
        boolean numbersSeen = false;
        for (Row row : sample) {
            Row candidate = row.isComment() ? row.uncommented() : row;
            if (row.isComment() && candidate.width() != width) continue;
            double matches =
                    matches(candidate, wanted) * (candidate.width() == width ? 1 : 0.6) - (row.isComment() ? 0.1 : 0);
            if (matches > most || (matches == most && most > 0 && !numbersSeen)) {
                most = matches;
                named = candidate;
            }
            if (row.isComment()) continue;
            numbersSeen |=
                    row.numbers() > 0 && (!wanted.isEmpty() || row.numbers() * 2 > row.width() || row.width() == width);
            if (!numbersSeen) above = row;
        }
        return named != null ? named : above;
    }

    private static int matches(Row row, Collection<String> wanted) {
        int count = 0;
        for (String name : wanted) count += row.cells().stream().anyMatch(name::equalsIgnoreCase) ? 1 : 0;
        return count;
    }

    public String source() {
        return source;
    }

    public List<String> names() {
        return header.cells().subList(0, header.width());
    }

    /** Returns the position of the column with this name, in this case or else in any; -1 where there is none. */
    public int find(String name) {
        for (boolean exact : new boolean[] {true, false}) {
            int found = -1;
            for (int column = 0; column < header.width(); column++) {
                if (exact
                        ? !header.cell(column).equals(name)
                        : !header.cell(column).equalsIgnoreCase(name)) continue;
                if (found >= 0)
                    throw new NadirException(source + ", line " + header.line() + ": columns " + (found + 1) + " and "
                            + (column + 1) + " both answer to '" + name + "': rename one");
                found = column;
            }
            if (found >= 0) return found;
        }
        return -1;
    }

    /** Says what columns there are, for a message. */
    public String describe() {
        if (header.width() == 0) return "it has no header row: add one that names the columns";
        return "its columns are " + String.join(", ", names().subList(0, Math.min(20, header.width())))
                + (header.width() > 20 ? ", ..." : "");
    }

    /** Reads the columns at these positions. A row with a missing cell in one of them is left out. */
    public Columns columns(List<Integer> positions) {
        List<Column> columns = new ArrayList<>();
        for (int position : positions) columns.add(new Column(source, "'" + header.cell(position) + "'"));
        int[] skipped = {0};
        Row[] last = {header};
        forEachRow(row -> {
            if (row.width() > header.cells().size() || (dialect.aligned() && row.width() != header.width()))
                throw ragged(row, header.width(), "the header has");
            boolean whole = true;
            for (int position : positions) whole &= !Cells.isMissing(row.cell(position));
            for (int k = 0; k < columns.size(); k++) {
                if (whole) columns.get(k).add(row.cell(positions.get(k)), row.line());
                else columns.get(k).check(row.cell(positions.get(k)), row.line());
            }
            if (whole) last[0] = row;
            else skipped[0]++;
        });
        String lacking =
                skipped[0] + (skipped[0] == 1 ? " row was" : " rows were") + " left out for an empty or NA cell";
        if (skipped[0] > 0 && last[0].line() == header.line()) {
            throw new NadirException(source + " has no whole row of numbers: " + lacking + " in "
                    + String.join(" or ", positions.stream().map(header::cell).toList()));
        }
        List<double[]> values = finish(columns);
        List<String> warnings = new ArrayList<>();
        if (skipped[0] > 0) warnings.add(source + ": " + lacking);
        if (isTotal(last[0], values)) {
            warnings.add(
                    source + ", line " + last[0].line()
                            + ": this row was read as data, but it holds the sums of the rows above: if it is a total, remove it");
        }
        return new Columns(values, warnings);
    }

    /** A spreadsheet's total has a label, and the sum of each column to the digits shown. */
    private static boolean isTotal(Row last, List<double[]> columns) {
        for (double[] column : columns) {
            int above = column.length - 1;
            if (above < 2
                    || !(Math.abs(Arrays.stream(column, 0, above).sum() - column[above])
                            < 1e-4 * Math.abs(column[above]))) return false;
        }
        return !columns.isEmpty()
                && last.cells().stream().anyMatch(cell -> !Cells.isMissing(cell) && !Cells.isNumber(cell));
    }

    /** Reads every cell below the header, if there is one, as a matrix. */
    Matrix matrix() {
        Column all = new Column(source, "");
        int[] width = {0};
        forEachRow(row -> {
            if (width[0] == 0) width[0] = row.width();
            if (row.width() != width[0]) throw ragged(row, width[0], "the first has");
            for (int column = 0; column < width[0]; column++) {
                if (!Cells.isNumber(row.cell(column))) {
                    throw new NadirException(
                            source + ", line " + row.line() + ", column " + (column + 1) + ": '" + row.cell(column)
                                    + "' is not a number: load needs one in every cell, and data reads tables with text or gaps");
                }
                all.add(row.cell(column), row.line());
            }
        });
        double[] values = finish(List.of(all)).get(0);
        return new Matrix.Dense(values.length / width[0], width[0], values);
    }

    private void forEachRow(Consumer<Row> reader) {
        dialect.read(source, text, row -> {
            if (row.line() > header.line() && !row.isSkipped()) reader.accept(row);
            return true;
        });
    }

    private NadirException ragged(Row row, int width, String other) {
        String advice = dialect == Dialect.COMMAS && row.width() > width
                ? "if these are decimal commas, part the cells with semicolons"
                : dialect.aligned()
                        ? "in aligned columns, write NA for a missing cell and quote text with spaces"
                        : "make them agree";
        return new NadirException(source + ", line " + row.line() + ": this row has " + row.width() + " cells, but "
                + other + " " + width + ": " + advice);
    }

    private List<double[]> finish(List<Column> columns) {
        boolean point = columns.stream().anyMatch(column -> column.needs('.'));
        boolean comma = columns.stream().anyMatch(column -> column.needs(','));
        List<double[]> values = new ArrayList<>();
        for (Column column : columns)
            values.add(column.finish(point, comma, dialect == Dialect.SEMICOLONS && text.indexOf(';') >= 0));
        if (!values.isEmpty() && values.get(0).length == 0)
            throw new NadirException(source + " has no whole row of numbers");
        return values;
    }
}
