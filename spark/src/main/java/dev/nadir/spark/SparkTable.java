package dev.nadir.spark;

import dev.nadir.LargeTable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A table on Spark, for a fit or for a model's {@code data}.
 *
 * <pre>{@code
 * try (SparkTable table = SparkTable.of(dataset)) {
 *     Result r = Nadir.fit("y ~ a*exp(-k*t)", table).solve();
 * }
 * }</pre>
 *
 * <p>The columns that a model uses are read once, and stay cached on the executors for later models that use the same.
 */
public sealed interface SparkTable extends LargeTable, AutoCloseable permits CachedTable {
    /** Takes a dataset whose used columns hold numbers, truth values, dates, times or text. Null and NaN are gaps. */
    static SparkTable of(Dataset<Row> dataset) {
        return new CachedTable(new DatasetSource("the dataset", dataset, rows -> rows));
    }

    /** Reads a file or a folder of CSV or Parquet. The path is one that Spark takes, and the executors must reach it. */
    static SparkTable read(SparkSession session, String path) {
        return new CachedTable(Failures.explained(() -> new TableFiles(session, path).source()));
    }

    /** Frees the cached columns. A model that is used afterwards reads them anew in each pass. */
    @Override
    void close();
}
