package dev.nadir.data.cluster;

import java.io.Serializable;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What was noticed in reading one partition. */
final class Reading implements Serializable {
    private static final long serialVersionUID = 1;

    /** The file or table and its word for a record, such as "a.csv, line". Partitions that share it count on. */
    final String place;

    /** How many rows were left out, by the reason. */
    final TreeMap<String, Long> leftOut = new TreeMap<>();

    /** The records that were read; where there is a fault, up to the one that has it. */
    long records;

    /** What is wrong, in words that follow the record's number. */
    @Nullable
    String fault;

    Reading(String place) {
        this.place = place;
    }
}
