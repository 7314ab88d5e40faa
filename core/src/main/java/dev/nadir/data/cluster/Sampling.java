package dev.nadir.data.cluster;

import dev.nadir.data.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** Gathers chosen rows into one block. The choice rests on the rows' numbers alone, and so not on the partitions. */
@SuppressWarnings("ArrayRecordComponent")
record Sampling(List<Field> fields, long[] chosen) implements BlockJob<Block> {
    /** Chooses the first row of each label, so that a rare one is seen, and one row from each of many equal stretches. */
    static Sampling of(List<Field> fields, long rows, List<Map<String, Long>> labels) {
        if (rows <= Block.ROWS)
            return new Sampling(fields, LongStream.range(0, rows).toArray());
        long[] firsts = labels.stream()
                .flatMap(column -> column.values().stream())
                .mapToLong(row -> row)
                .limit(Block.ROWS / 2)
                .toArray();
        int stretches = Block.ROWS - firsts.length;
        SplittableRandom random = new SplittableRandom(1);
        LongStream spread = LongStream.range(0, stretches)
                .map(k -> random.nextLong(k * rows / stretches, (k + 1) * rows / stretches));
        return new Sampling(
                fields,
                LongStream.concat(LongStream.of(firsts), spread)
                        .sorted()
                        .distinct()
                        .toArray());
    }

    @Override
    public Block of(Block block, long before) {
        int found = Arrays.binarySearch(chosen, before);
        int first = found < 0 ? -found - 1 : found;
        int end = first;
        while (end < chosen.length && chosen[end] < before + block.rows()) end++;
        BlockBuilder builder = new BlockBuilder(fields, end - first);
        for (int k = first; k < end; k++) builder.copyRow(block, (int) (chosen[k] - before));
        return builder.build(null);
    }

    @Override
    public Block merge(Block earlier, Block later) {
        BlockBuilder builder = new BlockBuilder(fields, earlier.rows() + later.rows());
        for (Block block : List.of(earlier, later)) {
            for (int row = 0; row < block.rows(); row++) builder.copyRow(block, row);
        }
        return builder.build(null);
    }
}
