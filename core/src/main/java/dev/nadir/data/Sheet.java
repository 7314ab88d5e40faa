package dev.nadir.data;

import dev.nadir.NadirException;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Texts;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A table in a text file or a workbook, whose columns go by name. */
public final class Sheet {
    private static final int MOST_NAMES_SHOWN = 20;

    private final String source;
    final TableLayout layout;
    private final Row header;

    /** The names of further columns, whose cells are not in the file. */
    private final List<String> added;

    Sheet(String source, TableLayout layout) {
        this(source, layout, List.of());
    }

    private Sheet(String source, TableLayout layout, List<String> added) {
        this.added = added;
        this.source = source;
        this.layout = layout;
        header = layout.header;
    }

    /** Opens a file in which columns with some of these names are expected. */
    public static Sheet open(Path file, Collection<String> wanted, Span place) {
        DataFile data = DataFile.read(file, place);
        return new Sheet(data.source(), data.layout(wanted));
    }

    public String source() {
        return source;
    }

    public boolean hasHeader() {
        return layout.hasHeader;
    }

    public List<String> names() {
        List<String> own = header.cells().subList(0, header.width());
        return added.isEmpty()
                ? own
                : Stream.concat(own.stream(), added.stream()).toList();
    }

    /** Returns the table with further columns, whose cells its reader takes from elsewhere. */
    public Sheet withColumns(List<String> more) {
        return new Sheet(source, layout, more);
    }

    public List<String> addedColumns() {
        return added;
    }

    public Sheet withoutAddedColumns() {
        return new Sheet(source, layout);
    }

    /** Returns the position of the column with this name, in this case or else in any; -1 where there is none. */
    public int find(String written) {
        String name = Texts.composed(written);
        if (added.contains(name)) return header.width() + added.indexOf(name);
        if (!layout.hasHeader) return TableLayout.position(name, header.width());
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
        List<String> sheets = layout.rows.sheets();
        return describeColumns()
                + (sheets.isEmpty()
                        ? ""
                        : "; to read another sheet, end the file's name with one of #"
                                + Texts.shown(String.join(", #", sheets)));
    }

    private String describeColumns() {
        if (header.width() == 0) return "it has no header row and no numbers";
        String names = Texts.shown(String.join(", ", names().subList(0, Math.min(MOST_NAMES_SHOWN, names().size()))))
                + (header.width() > MOST_NAMES_SHOWN ? ", ..." : "");
        if (layout.hasHeader) return "its columns are " + names;
        return "it has no header row, so its columns are " + names + (header.width() == 2 ? ", or x and y" : "");
    }

    /** Returns those of these columns that hold text. Of the {@code labels}, that is each with any text in a row of data. */
    public Set<Integer> textColumns(Collection<Integer> positions, Set<Integer> labels) {
        return TextColumns.among(layout, positions, labels);
    }

    /** Reads the columns at these positions, each of which is named once. */
    public Columns columns(List<Integer> positions) {
        return columns(positions, List.of());
    }

    /** Reads columns of numbers, in the rows in which the columns of text have no gap either. */
    public Columns columns(List<Integer> positions, List<Integer> texts) {
        int[] worded = new int[texts.size()];
        for (int k = 0; k < worded.length; k++) worded[k] = texts.get(k);
        int[] used = new int[positions.size()];
        for (int k = 0; k < used.length; k++) used[k] = positions.get(k);
        Columns columns = new Columns(source, layout, used, worded);
        // In y ~ a*t, the t that was meant for the first column would otherwise pass for a parameter.
        if (!layout.hasHeader && used.length + worded.length < header.width())
            columns.warn(source + ": not every column is used, and " + describeColumns());

        return columns;
    }
}
