/** Tables whose rows stay on a cluster, in blocks of columns. An engine such as Spark implements {@code Cluster}. */
@NullMarked
package dev.nadir.data.cluster;

import org.jspecify.annotations.NullMarked;
