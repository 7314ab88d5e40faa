package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.compiler.graph.Array;
import dev.nadir.data.Sheet;
import dev.nadir.data.cluster.Outline;
import dev.nadir.syntax.Node;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The columns that a model uses of a table on a cluster, by their positions in the table. */
final class SpreadColumns {
    private final RowAxis rows;
    private final List<Integer> positions;
    private final Outline outline;

    /** Takes the syntax of each used column, and those that may serve as labels. */
    SpreadColumns(RowAxis rows, Sheet sheet, Map<Integer, Node> written, Set<Integer> labels) {
        this.rows = rows;
        positions = written.keySet().stream().sorted().toList();
        outline = rows.spread.read(sheet, positions, labels);
        rows.open(outline, written.values().iterator().next());
    }

    List<String> warnings() {
        return outline.warnings();
    }

    boolean isText(int position) {
        return outline.texts().get(positions.indexOf(position));
    }

    Array array(int position, Node label) {
        int field = positions.indexOf(position);
        // A column of text has an array only to stand for it. No code reads that.
        double[] unread = new double[isText(position) ? rows.extent : 0];
        return rows.define(label, block -> unread.length > 0 ? unread : block.numbers(field, rows.extent));
    }

    /** Returns the first row that has each label, in that order. */
    Map<String, Long> labels(int position) {
        int field = positions.indexOf(position);
        if (outline.fields().get(field).labels()) return outline.labels().get(field);
        throw new NadirException(
                "the numbers in the column '" + outline.fields().get(field).name()
                        + "' serve as labels under another name: on a cluster, write the column itself there");
    }

    Array positions(int position, Node label, Levels levels) {
        return rows.positions(label, positions.indexOf(position), levels);
    }
}
