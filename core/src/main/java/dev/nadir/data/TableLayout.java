package dev.nadir.data;

import dev.nadir.NadirException;
import dev.nadir.data.Cells.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where the table starts in a file, judged by its early rows. The header is the row that holds most of the names asked
 * for, so titles and notes above it need no marking.
 */
final class TableLayout {
    private static final int SAMPLE_ROWS = 300;

    /** A very wide table shows its layout in a few rows. */
    private static final int SAMPLE_CELLS = 100_000;

    private static final int FEWEST_ROWS = 4;

    final Rows rows;

    /** Where the file has none, the names x1, x2 and so on, on the last line before the data. */
    final Row header;

    final boolean hasHeader;

    /** Whether a first column of bare numbers has been taken for the names of the rows. */
    private final boolean guessedRowNames;

    /** Higher where this way to cut the file finds more of the names, and after that more values. */
    final double score;

    private final Collection<String> wanted;
    private final List<Row> sample = new ArrayList<>();

    /** A row of the commonest width among those that hold values. */
    private final Row usual;

    private final int width;
    private long sampledCells;

    TableLayout(Rows rows, Collection<String> wanted) {
        this.rows = rows;
        this.wanted = wanted;
        takeSample();
        usual = usualRow();
        width = usual.width();
        Row named = namedRow();
        Row above = named != null ? named : rowAboveData();
        hasHeader = named != null || (above.width() > 0 && (above.width() >= width || positionalMatches() == 0));
        boolean rowNames = hasHeader
                && above.width() == width - 1
                && above.cells().size() < usual.cells().size()
                && hasRowNames(above);
        guessedRowNames = rowNames && usual.kind(0) != Kind.TEXT && !rows.startsQuoted(usual);
        header = rowNames ? above.afterEmptyCell() : hasHeader ? above : positionalHeader(above.line());
        score = 1e9 * matches(above) + valuesBelow(header);
    }

    /** Takes rows whose header is known, and is not among them. */
    TableLayout(Rows rows, Row header, boolean hasHeader) {
        this.rows = rows;
        this.header = header;
        this.hasHeader = hasHeader;
        wanted = List.of();
        guessedRowNames = false;
        usual = header;
        width = header.width();
        score = 0;
    }

    /** Reads the text in the dialect that makes most sense of it. */
    static TableLayout of(String source, String text, Collection<String> wanted) {
        TableLayout best = new TableLayout(new TextRows(source, text, TextRows.Dialect.TABS), wanted);
        for (TextRows.Dialect dialect : TextRows.Dialect.values()) {
            if (dialect == TextRows.Dialect.TABS) continue;
            TableLayout layout = new TableLayout(new TextRows(source, text, dialect), wanted);
            if (layout.score > best.score) best = layout;
        }
        return best;
    }

    /** Returns what was guessed of the layout, where the reader should know that. */
    Optional<String> guess(String source) {
        return guessedRowNames
                ? Optional.of(source
                        + ": the header is one cell short, so the first column is taken for the names of the rows")
                : Optional.empty();
    }

    private void takeSample() {
        try {
            rows.read(row -> {
                sample.add(row);
                sampledCells += row.cells().size();
                return sample.size() < FEWEST_ROWS || (sample.size() < SAMPLE_ROWS && sampledCells < SAMPLE_CELLS);
            });
        } catch (NadirException brokenQuote) {
            // The quote may be broken in this dialect alone. If this one is chosen, reading the rows reports it.
        }
    }

    /** Says whether each row under a header that is one cell short starts with a name of its own, as R writes them. */
    private boolean hasRowNames(Row names) {
        List<Row> data = sample.stream()
                .filter(row -> row.line() > names.line() && !isComment(row))
                .toList();
        Set<String> seen = new HashSet<>();
        if (data.size() < 2
                || names.values() > 0
                || !data.stream()
                        .allMatch(row -> row.cells().size() == usual.cells().size() && seen.add(row.cell(0))))
            return false;
        if (rows.startsQuoted(data.get(0)) || data.stream().allMatch(row -> row.kind(0) == Kind.TEXT))
            return !rows.fits(usual, names);
        // Between commas, a leading whole number is more likely cut from its decimals.
        return rows.aligned() && data.stream().allMatch(row -> row.cell(0).matches("[1-9]\\d*"));
    }

    private static boolean isComment(Row row) {
        return row.startsWithHash() && !row.isNumbered();
    }

    private Row usualRow() {
        Map<Integer, Integer> counts = new HashMap<>();
        Row commonest = new Row(0, List.of());
        for (Row row : sample) {
            if (isComment(row) || row.values() == 0) continue;
            int count = counts.getOrDefault(row.width(), 0) + 1;
            counts.put(row.width(), count);
            if (count >= counts.getOrDefault(commonest.width(), 0)) commonest = row;
        }
        return commonest;
    }

    private @Nullable Row namedRow() {
        Row named = null;
        double most = 0;
        boolean numbersSeen = false;
        for (int k = 0; k < sample.size(); k++) {
            Row row = sample.get(k);
            Row candidate = row.startsWithHash() ? headerInComment(row) : row;
            if (candidate == null) continue;
            double matches =
                    matches(candidate) * (candidate.width() == width ? 1 : 0.6) - (row.startsWithHash() ? 0.1 : 0);
            boolean better = matches > most || (matches == most && most > 0 && !numbersSeen);
            if (better && !isLabelledData(k, named != null && named.width() >= width - 1)) {
                most = matches;
                named = candidate;
            }
            numbersSeen |= !isComment(row) && row.count(Kind.NUMBER) > 0;
        }
        return named;
    }

    /** A label may be spelt as a parameter is, below a header or in a table with none. */
    private boolean isLabelledData(int k, boolean belowHeader) {
        Row row = sample.get(k);
        return row.values() > 0
                && sample.size() > 1
                && row.isLike(sample.get(k + 1 < sample.size() ? k + 1 : k - 1))
                && (belowHeader || positionalMatches() > 0);
    }

    /** The hash may mark the header, as in {@code # t y}, or be part of a name, as in {@code #,t,y}. */
    private @Nullable Row headerInComment(Row row) {
        // With a cell under it in each row, the hash is a column's name.
        if (row.cell(0).equals("#") && row.cells().size() == usual.cells().size()) return row;
        Row bare = row.uncommented();
        if (bare.width() == width && matches(bare) >= matches(row)) return bare;
        if (row.width() == width) return row;
        if (rows.aligned() || row.width() < width || row.values() > 0) return null;
        // The last columns may be empty in most rows.
        return bare.width() == row.width() ? bare : row;
    }

    private Row rowAboveData() {
        Row above = new Row(0, List.of());
        for (int k = 0; k < sample.size(); k++) {
            Row row = sample.get(k);
            if (isComment(row)) continue;
            if (startsData(k, above)) break;
            if (!row.startsWithHash()) above = row;
        }
        return above;
    }

    private boolean startsData(int k, Row above) {
        Row row = sample.get(k);
        int numbers = row.count(Kind.NUMBER);
        if (numbers > 0) return !row.startsWithHash() && (numbers * 2 > row.width() || row.width() == width);
        if (row.count(Kind.TEXT) > 0 && (wanted.isEmpty() || row.values() == 0)) return false;
        boolean underline = rows.aligned()
                && above.width() > 0
                && String.join("", row.cells()).replace("-", "").isEmpty();
        // Over numbers, a row such as "5%, 95%" or "yes, no" is a header.
        return !underline && (k + 1 == sample.size() || row.isLike(sample.get(k + 1)));
    }

    private int matches(Row row) {
        int count = 0;
        for (String name : wanted) {
            for (String cell : row.cells()) {
                if (!name.equalsIgnoreCase(cell)) continue;
                count++;
                break;
            }
        }
        return count;
    }

    private int positionalMatches() {
        int count = 0;
        for (String name : wanted) count += position(name, width) >= 0 ? 1 : 0;
        return count;
    }

    /** Returns the column that a name such as x2 or y stands for in a table with no header, or -1. */
    static int position(String name, int columns) {
        if (columns == 2 && name.equalsIgnoreCase("x")) return 0;
        if (columns == 2 && name.equalsIgnoreCase("y")) return 1;
        if (!name.matches("[xX][1-9]\\d{0,8}")) return -1;
        int number = Integer.parseInt(name.substring(1));
        return number <= columns ? number - 1 : -1;
    }

    private Row positionalHeader(int line) {
        int columns = wanted.isEmpty() ? 0 : width;
        for (Row row : sample) {
            // Where the last column is mostly empty, its separators still show it.
            if (columns > 0 && row.cells().size() == usual.cells().size() && !isComment(row))
                columns = Math.max(columns, row.width());
        }
        List<String> names = new ArrayList<>();
        for (int column = 1; column <= columns; column++) names.add("x" + column);
        return new Row(line, names);
    }

    private double valuesBelow(Row above) {
        double count = 0;
        for (Row row : sample) {
            if (row.line() <= above.line() || isComment(row)) continue;
            int values = row.values();
            // Cutting a number in two makes more numbers, but a row that is wider than its header.
            count += (above.width() > 0 && row.width() > above.width() ? 0.25 : 1) * values
                    - 0.01 * (row.width() - values)
                    + (row.width() == above.width() ? 0.1 : 0);
        }
        // A sample that was cut short for its width stands for as many rows as a narrow one.
        return sampledCells >= SAMPLE_CELLS ? count * SAMPLE_ROWS / sample.size() : count;
    }
}
