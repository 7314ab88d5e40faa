package dev.nadir;

/**
 * A table whose rows stay on a cluster. {@code SparkTable}, in the artifact {@code nadir-spark}, makes one, and {@link
 * ModelReader#table(LargeTable)} and {@link ModelReader#with(String, Object)} take it. It is not for others to implement.
 */
public interface LargeTable {
    /** Returns what messages call the table. */
    String name();
}
