/** Fits on Apache Spark. Start at {@link dev.nadir.spark.SparkTable}. */
@NullMarked
package dev.nadir.spark;

import org.jspecify.annotations.NullMarked;
