package dev.nadir.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import org.apache.spark.Partition;
import org.apache.spark.rdd.PartitionCoalescer;
import org.apache.spark.rdd.PartitionGroup;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.FilePartition;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import scala.Option;

/** Puts the rows of Parquet files in the order of the files' names, which decides that of the labels. Spark takes the largest first. */
final class FileOrder implements PartitionCoalescer, Serializable {
    private static final long serialVersionUID = 1;
    private static final long PARTITION_BYTES = 64L << 20;

    private FileOrder() {}

    /** Returns a copy of a session that packs no two files into one partition. */
    static SparkSession keepingFilesApart(SparkSession session) {
        SparkSession copy = ((org.apache.spark.sql.classic.SparkSession) session).cloneSession();
        copy.conf().set("spark.sql.files.maxPartitionBytes", PARTITION_BYTES);
        copy.conf().set("spark.sql.files.openCostInBytes", PARTITION_BYTES);
        return copy;
    }

    /** Takes the rows that such a session has read. */
    static RDD<InternalRow> restored(RDD<InternalRow> rows) {
        int count = rows.getNumPartitions();
        return count > 1 && rows.partitions()[0] instanceof FilePartition
                ? rows.coalesce(count, false, Option.apply(new FileOrder()), null)
                : rows;
    }

    @Override
    public PartitionGroup[] coalesce(int count, RDD<?> rows) {
        Comparator<PartitionedFile> order =
                Comparator.comparing(PartitionedFile::urlEncodedPath).thenComparingLong(PartitionedFile::start);
        return Arrays.stream(rows.partitions())
                .sorted(Comparator.comparing(partition -> ((FilePartition) partition).files()[0], order))
                .map(FileOrder::alone)
                .toArray(PartitionGroup[]::new);
    }

    private static PartitionGroup alone(Partition partition) {
        PartitionGroup group = new PartitionGroup(Option.empty());
        group.partitions().addOne(partition);
        return group;
    }
}
