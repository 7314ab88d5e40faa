package dev.nadir.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.nadir.NadirException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which cells are parted, in the order that settles a tie. */
enum Dialect {
    TABS('\t'),
    SEMICOLONS(';'),
    COMMAS(','),
    BARS('|'),
    SPACES(' '),
    /** Aligned columns whose names or text hold single spaces. */
    WIDE_SPACES(' ');

    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|[^\\s\\u00a0]+");
    private static final Pattern PHRASE = Pattern.compile("\"([^\"]*)\"|\\S+(?: \\S+)*+");

    private final char separator;

    Dialect(char separator) {
        this.separator = separator;
    }

    boolean aligned() {
        return separator == ' ';
    }

    /** Hands each row to {@code reader} until it returns false. */
    void read(String source, String text, Predicate<Row> reader) {
        if (aligned()) {
            long line = 0;
            for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
                List<String> cells = new ArrayList<>();
                Matcher cell = (this == SPACES ? WORD : PHRASE).matcher(lines.next());
                while (cell.find()) cells.add(Cells.trim(cell.group(1) != null ? cell.group(1) : cell.group()));
                if (!reader.test(new Row(++line, cells))) return;
            }
            return;
        }
        CsvReader<CsvRecord> records = CsvReader.builder()
                .fieldSeparator(separator)
                .trimWhitespacesAroundQuotes(true)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .ofCsvRecord(withoutQuotesInComments(text));
        long line = 1;
        try {
            for (CsvRecord record : records) {
                line = record.getStartingLineNumber();
                List<String> cells = new ArrayList<>(record.getFieldCount());
                for (String field : record.getFields()) cells.add(Cells.trim(field));
                if (!reader.test(new Row(line, cells))) return;
            }
        } catch (CsvParseException broken) {
            throw new NadirException(source + ": the row after line " + line
                    + " has a quote that is never closed, or a cell past the limit of its size");
        }
    }

    /** A lone quote in a comment would swallow the rows after it. */
    private static String withoutQuotesInComments(String text) {
        if (text.indexOf('#') < 0 || text.indexOf('"') < 0) return text;
        return Pattern.compile("(?m)^#.*")
                .matcher(text)
                .replaceAll(comment -> Matcher.quoteReplacement(comment.group().replace("\"", "")));
    }
}
