package dev.nadir.data;

import dev.nadir.data.Cells.Kind;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/** Tells a column of text from one of numbers with units above it, a note below it or a mistyped cell in it. */
final class TextColumns {
    /**
     * The rows in which every column is examined: enough to outnumber the three rows of units that a table may have.
     */
    private static final int ROWS_SEEN = 20;

    private final TableLayout layout;
    private final Collection<Integer> positions;
    private final Set<Integer> labels;
    private final Set<Integer> texts = new HashSet<>();
    private final Set<Integer> withWords = new HashSet<>();
    private final Set<Integer> withValues = new HashSet<>();
    private int rows;
    private boolean anyValue;

    private TextColumns(TableLayout layout, Collection<Integer> positions, Set<Integer> labels) {
        this.layout = layout;
        this.positions = positions;
        this.labels = labels;
    }

    static Set<Integer> among(TableLayout layout, Collection<Integer> positions, Set<Integer> labels) {
        TextColumns survey = new TextColumns(layout, positions, labels);
        layout.rows.read(survey::see);
        for (int position : survey.withWords) {
            boolean onlyUnits = !survey.anyValue && survey.rows == 1 && !labels.contains(position);
            if (!survey.withValues.contains(position) && !onlyUnits) survey.texts.add(position);
        }
        return survey.texts;
    }

    /** Says whether more rows are needed. */
    private boolean see(Row row) {
        boolean comment = row.startsWithHash() && !row.isNumbered();
        if (row.line() <= layout.header.line() || comment || !layout.rows.fits(row, layout.header)) return true;
        rows++;
        anyValue = anyValue || row.values() > 0;
        for (int position : rows <= ROWS_SEEN ? positions : labels) {
            Kind kind = row.kind(position);
            boolean label = labels.contains(position);
            if (label && kind != Kind.GAP && !kind.isValue() && row.values() > 0) texts.add(position);
            if (kind == Kind.TEXT && (label || !Cells.startsAsNumber(row.cell(position)))) withWords.add(position);
            else if (kind != Kind.GAP) withValues.add(position);
        }
        return rows < ROWS_SEEN || !texts.containsAll(labels);
    }
}
