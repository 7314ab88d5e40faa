package dev.nadir.data.cluster;

import static java.util.Objects.requireNonNull;

import dev.nadir.NadirException;
import dev.nadir.data.Field;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Some columns of a large table, read and checked, over which passes can be made. */
public final class ClusterRows {
    public final Outline outline;
    private final String source;
    private final Partitions partitions;

    /** The rows before each partition, and last all rows. */
    private final long[] offsets;

    /** Takes two passes: one to count and check the rows, and one to draw the sample. */
    public ClusterRows(String source, List<Field> fields, Partitions partitions) {
        this.source = source;
        this.partitions = partitions;
        Survey survey = partitions.fold(new Survey.Pass(fields));
        List<String> warnings = check(survey, fields);
        offsets = new long[survey.counts.size() + 1];
        for (int k = 0; k < survey.counts.size(); k++) offsets[k + 1] = offsets[k] + survey.counts.get(k);
        List<Map<String, Long>> labels = List.copyOf(survey.labels);
        Block sample = fold(Sampling.of(fields, survey.rows, labels));
        outline = new Outline(fields, survey.rows, survey.worded, labels, sample, warnings);
    }

    /** Refuses the first fault, and returns the warnings. */
    private List<String> check(Survey survey, List<Field> fields) {
        Map<String, Long> records = new TreeMap<>();
        Map<String, Long> leftOut = new TreeMap<>();
        for (Reading reading : survey.readings) {
            long record = records.merge(reading.place, reading.records, Long::sum);
            if (reading.fault != null) throw new NadirException(reading.place + " " + record + reading.fault);
            reading.leftOut.forEach((why, count) -> leftOut.merge(why, count, Long::sum));
        }
        List<String> losses = new ArrayList<>();
        leftOut.forEach(
                (why, count) -> losses.add(count + (count == 1 ? " row was" : " rows were") + " left out " + why));
        if (survey.rows == 0)
            throw new NadirException(source + " has no whole row of "
                    + fields.stream().map(Field::name).collect(Collectors.joining(", "))
                    + (losses.isEmpty() ? "" : ": " + String.join("; ", losses)));
        List<String> warnings = new ArrayList<>();
        for (int field = 0; field < fields.size(); field++) {
            if (survey.labels.get(field).size() > Survey.MOST_LABELS)
                throw new NadirException(source + ", column '"
                        + fields.get(field).name() + "': its labels are past the limit of " + Survey.MOST_LABELS);
            if (!fields.get(field).meaning().isEmpty())
                warnings.add(fields.get(field).meaning());
        }
        for (String loss : losses) warnings.add(source + ": " + loss);
        return warnings;
    }

    /** Makes one pass over all rows. */
    public <R extends Serializable> R fold(BlockJob<R> job) {
        Part<R> all = partitions.fold(new OverBlocks<>(job, offsets));
        if (all.changed)
            throw new NadirException(source + " gave other rows when a lost part of it was computed again: "
                    + "save it, and fit what was saved");
        return requireNonNull(all.result);
    }

    public Partitions.BroadcastBytes broadcast(byte[] bytes) {
        return partitions.broadcast(bytes);
    }

    /** A partition without rows has no result. */
    private record Part<R extends Serializable>(@Nullable R result, boolean changed) implements Serializable {}

    @SuppressWarnings("ArrayRecordComponent")
    private record OverBlocks<R extends Serializable>(BlockJob<R> job, long[] offsets)
            implements Partitions.Fold<Part<R>> {
        @Override
        public Part<R> of(int partition, Iterator<Block> blocks) {
            Pairwise<R> results = new Pairwise<>(job::merge);
            long before = offsets[partition];
            while (blocks.hasNext()) {
                Block block = blocks.next();
                if (block.rows() > 0) results.add(job.of(block, before));
                before += block.rows();
            }
            return new Part<>(results.isEmpty() ? null : results.result(), before != offsets[partition + 1]);
        }

        @Override
        public Part<R> merge(Part<R> earlier, Part<R> later) {
            R first = earlier.result;
            R second = later.result;
            return new Part<>(
                    first == null ? second : second == null ? first : job.merge(first, second),
                    earlier.changed || later.changed);
        }

        @Override
        public double bytes() {
            return job.bytes();
        }
    }
}
