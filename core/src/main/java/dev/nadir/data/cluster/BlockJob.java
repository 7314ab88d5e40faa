package dev.nadir.data.cluster;

import java.io.Serializable;

/** Work on each block of a table, whose results merge into one. */
public interface BlockJob<R extends Serializable> extends Serializable {
    /** Takes a block that has rows, and how many rows of the table come before it. */
    R of(Block block, long before);

    /** May overwrite and return the earlier. */
    R merge(R earlier, R later);

    /** As {@link Partitions.Fold#bytes}. */
    default double bytes() {
        return 0;
    }
}
