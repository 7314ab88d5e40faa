package dev.nadir.data;

import dev.nadir.data.Cells.Kind;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells a row whose ID starts with # from a comment, by what the first column holds in the other rows. */
final class Hashes {
    private static final Pattern LETTERS = Pattern.compile("\\p{L}+");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** Enough to know how a column's labels are formed. */
    private static final int MOST_LABELS = 1000;

    private final Set<String> forms = new HashSet<>();
    private final boolean aligned;
    private int labels;
    private int values;

    Hashes(TableLayout layout) {
        aligned = layout.rows.aligned();
        layout.rows.read(row -> {
            if (row.line() <= layout.header.line() || row.startsWithHash() || row.values() == 0) return true;
            if (row.kind(0).isValue()) values++;
            else if (row.kind(0) == Kind.TEXT) {
                labels++;
                forms.add(form(row.cell(0)));
            }
            return labels + values < MOST_LABELS;
        });
    }

    /** Takes a row that starts with #, and whether its other cells are those of a row of data. */
    boolean startsWithId(Row row, boolean shapedAsData) {
        if (values > labels) return false;
        if (row.isNumbered()) return shapedAsData || !aligned;
        if (!shapedAsData) return false;
        // Among A1 and A3, #A2 is a row that someone has put out of use.
        String rest = row.cell(0).substring(1);
        return labels == 0 || !(rest.isEmpty() || rest.startsWith(" ") || forms.contains(form(rest)));
    }

    private static String form(String label) {
        return DIGITS.matcher(LETTERS.matcher(label).replaceAll("a")).replaceAll("0");
    }
}
