package dev.nadir.spark;

import dev.nadir.data.Field;
import dev.nadir.data.Sheet;
import dev.nadir.data.cluster.Cluster;
import dev.nadir.data.cluster.ClusterRows;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/** Keeps each choice of columns on the executors: in their heaps as far as there is room, and beyond that on their disks. */
final class CachedTable implements SparkTable, Cluster {
    private final Source source;
    private final Map<List<Object>, ClusterRows> read = new HashMap<>();
    private final List<JavaRDD<Object>> cached = new ArrayList<>();

    CachedTable(Source source) {
        this.source = source;
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public Sheet sheet(Collection<String> wanted) {
        return source.sheet(wanted);
    }

    @Override
    public synchronized ClusterRows read(Sheet sheet, List<Integer> positions, Set<Integer> labels) {
        return read.computeIfAbsent(
                List.of(sheet.names(), positions, labels),
                key -> Failures.explained(() -> {
                    List<Field> fields = source.fields(sheet, positions, labels);
                    JavaRDD<Object> blocks = source.blocks(sheet, fields)
                            .setName("Nadir: " + name())
                            .persist(StorageLevel.MEMORY_AND_DISK());
                    cached.add(blocks);
                    return new ClusterRows(name(), fields, new RddPartitions(blocks));
                }));
    }

    @Override
    public synchronized void close() {
        for (JavaRDD<Object> blocks : cached) {
            if (!blocks.context().isStopped()) blocks.unpersist(false);
        }
        cached.clear();
        read.clear();
    }
}
