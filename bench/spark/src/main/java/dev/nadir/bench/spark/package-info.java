/** Logistic regression on Spark, beside MLlib's. */
@NullMarked
package dev.nadir.bench.spark;

import org.jspecify.annotations.NullMarked;
