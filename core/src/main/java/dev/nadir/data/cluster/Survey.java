package dev.nadir.data.cluster;

import dev.nadir.data.Field;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;

/** What the first pass finds in some consecutive partitions: their rows, their labels and their faults. */
final class Survey implements Serializable {
    /** The most labels of a column. One with more holds IDs, which would fill the driver's heap. */
    static final int MOST_LABELS = 1_000_000;

    private static final long serialVersionUID = 1;

    final ArrayList<Reading> readings = new ArrayList<>();
    final ArrayList<Long> counts = new ArrayList<>();

    /** For each field, the first row that has each label, from 0. */
    final ArrayList<LinkedHashMap<String, Long>> labels = new ArrayList<>();

    /** The fields with a label that is not a number. */
    final BitSet worded = new BitSet();

    long rows;

    private void add(Block block, List<Field> fields) {
        for (int field = 0; field < fields.size(); field++) {
            if (!fields.get(field).labels()) continue;
            for (int row = 0, met = 0; row < block.rows(); row++) {
                if (block.code(field, row) != met) continue;
                meet(field, block.labels(field).get(met++), rows + row);
                if (Double.isNaN(block.number(field, row))) worded.set(field);
            }
        }
        rows += block.rows();
        Reading reading = block.reading();
        if (reading != null) readings.add(reading);
    }

    private void meet(int field, String label, long row) {
        if (labels.get(field).size() <= MOST_LABELS) labels.get(field).putIfAbsent(label, row);
    }

    record Pass(List<Field> fields) implements Partitions.Fold<Survey> {
        @Override
        public Survey of(int partition, Iterator<Block> blocks) {
            Survey survey = new Survey();
            while (survey.labels.size() < fields.size()) survey.labels.add(new LinkedHashMap<>());
            blocks.forEachRemaining(block -> survey.add(block, fields));
            survey.counts.add(survey.rows);
            return survey;
        }

        @Override
        public Survey merge(Survey earlier, Survey later) {
            for (int k = 0; k < fields.size(); k++) {
                int field = k;
                later.labels.get(field).forEach((label, row) -> earlier.meet(field, label, earlier.rows + row));
            }
            earlier.readings.addAll(later.readings);
            earlier.counts.addAll(later.counts);
            earlier.worded.or(later.worded);
            earlier.rows += later.rows;
            return earlier;
        }
    }
}
