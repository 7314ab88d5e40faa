package dev.nadir.data.cluster;

import java.io.Serializable;
import java.util.Iterator;
import java.util.function.Supplier;

/** The blocks of a table where they are kept, in partitions whose order is that of the rows. */
public interface Partitions {
    /** Makes one pass. The results are merged as {@link Pairwise} does, whenever they arrive. */
    <R extends Serializable> R fold(Fold<R> fold);

    /** Sends bytes to each executor once. */
    BroadcastBytes broadcast(byte[] bytes);

    /** Work on each partition. */
    interface Fold<R> extends Serializable {
        R of(int partition, Iterator<Block> blocks);

        /** May overwrite and return the earlier. */
        R merge(R earlier, R later);

        /** Returns about how large a result is, where that limits how many one machine can take. */
        default double bytes() {
            return 0;
        }
    }

    /** A handle by which a job reads the bytes that were broadcast. */
    interface BroadcastBytes extends Supplier<byte[]>, Serializable {}
}
