package dev.nadir.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.nadir.NadirException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text, cut into rows and cells in one dialect. */
final class TextRows implements Rows {
    private static final String QUOTED = "\"([^\"]*+(?:\"\"[^\"]*+)*+)\"";
    private static final Pattern WORD = Pattern.compile(QUOTED + "|[^\\s\\u00a0]+");
    private static final Pattern PHRASE = Pattern.compile(QUOTED + "|\\S+(?: \\S+)*+");

    /** The ways in which cells are parted, in the order that settles a tie. */
    enum Dialect {
        TABS('\t'),
        SEMICOLONS(';'),
        COMMAS(','),
        BARS('|'),
        SPACES(' '),
        /** Aligned columns whose names or text hold single spaces. */
        WIDE_SPACES(' ');

        private final char separator;

        Dialect(char separator) {
            this.separator = separator;
        }
    }

    private final String source;
    private final String text;
    private final Dialect dialect;
    private final Pacing pacing = new Pacing();

    TextRows(String source, String text, Dialect dialect) {
        this.source = source;
        this.dialect = dialect;
        String doubled = BackslashQuotes.doubled(text, dialect.separator);
        this.text = dialect.separator == ' ' ? doubled : new CommentQuotes(doubled, dialect.separator).removed();
    }

    Dialect dialect() {
        return dialect;
    }

    @Override
    public void read(Predicate<Row> reader) {
        if (aligned()) readAligned(reader);
        else readSeparated(reader);
    }

    private void readAligned(Predicate<Row> reader) {
        int line = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            List<String> cells = new ArrayList<>();
            Matcher cell = (dialect == Dialect.SPACES ? WORD : PHRASE).matcher(lines.next());
            while (cell.find())
                cells.add(Cells.trim(cell.group(1) != null ? cell.group(1).replace("\"\"", "\"") : cell.group()));
            pacing.passed(cells.size());
            Row row = new Row(++line, cells);
            if (row.width() > 0 && !reader.test(row)) return;
        }
    }

    private void readSeparated(Predicate<Row> reader) {
        // The text is in memory already, so FastCSV's own limits would only refuse what fits.
        CsvRecordHandler unlimited = CsvRecordHandler.builder()
                .maxFields(Integer.MAX_VALUE)
                .maxRecordSize(Integer.MAX_VALUE)
                .maxFieldSize(Integer.MAX_VALUE)
                .build();
        CsvReader<CsvRecord> records = CsvReader.builder()
                .fieldSeparator(dialect.separator)
                .trimWhitespacesAroundQuotes(true)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .maxBufferSize(Integer.MAX_VALUE)
                .build(unlimited, text);
        int line = 0;
        try {
            for (CsvRecord record : records) {
                line = (int) record.getStartingLineNumber();
                List<String> cells = new ArrayList<>(record.getFieldCount());
                for (String field : record.getFields()) cells.add(Cells.trim(field));
                pacing.passed(cells.size());
                Row row = new Row(line, cells);
                if (row.width() > 0 && !reader.test(row)) return;
            }
        } catch (CsvParseException broken) {
            throw new NadirException(source + ": the " + (line == 0 ? "first row" : "row after line " + line)
                    + " has a quote that is never closed, or text after a closing quote");
        }
    }

    @Override
    public boolean startsQuoted(Row row) {
        return text.lines()
                .skip(row.line() - 1L)
                .findFirst()
                .orElse("")
                .stripLeading()
                .startsWith("\"");
    }

    @Override
    public boolean aligned() {
        return dialect.separator == ' ';
    }

    @Override
    public boolean suggestsDecimalComma() {
        return dialect == Dialect.SEMICOLONS && text.indexOf(';') >= 0;
    }

    @Override
    public boolean fits(Row row, Row header) {
        return aligned()
                ? row.width() == header.width()
                : row.width() <= header.cells().size();
    }

    @Override
    public String adviceOnWidth(boolean tooWide) {
        if (dialect == Dialect.COMMAS && tooWide) return "if these are decimal commas, part the cells with semicolons";
        return aligned()
                ? "in aligned columns, write NA for a missing cell and quote text with spaces"
                : "make them agree";
    }
}
