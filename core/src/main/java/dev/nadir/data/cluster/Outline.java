package dev.nadir.data.cluster;

import dev.nadir.data.Field;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * All that binding a model needs to know of a large table.
 *
 * @param rows those that have no gap
 * @param texts the fields that hold text
 * @param labels for each field, the first row that has each label, in that order
 * @param sample rows from all over the table, in their order; all of them where they fit one block
 */
public record Outline(
        List<Field> fields,
        long rows,
        BitSet texts,
        List<Map<String, Long>> labels,
        Block sample,
        List<String> warnings) {
    /** Returns the outline with one row for a sample, which serves an executor as well. */
    public Outline brief() {
        BlockBuilder one = new BlockBuilder(fields, 1);
        one.copyRow(sample, 0);
        return new Outline(fields, rows, texts, labels, one.build(null), List.of());
    }
}
