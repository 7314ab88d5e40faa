package dev.nadir.data.cluster;

import dev.nadir.LargeTable;
import dev.nadir.data.Sheet;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** A large table, as the engine that holds it offers it. */
public interface Cluster extends LargeTable {
    /** Returns the table's columns, among which some with these names are expected. */
    Sheet sheet(Collection<String> wanted);

    /**
     * Reads the columns at these positions of that sheet into blocks, or returns those that an equal call has read.
     *
     * @param labels the columns that are also kept as they are written
     */
    ClusterRows read(Sheet sheet, List<Integer> positions, Set<Integer> labels);

    /** Opens tables for the command line, which finds an engine as a service. */
    interface Engine {
        /** Opens a file or a folder on the cluster with this master, to which the first call connects. */
        LargeTable open(String master, String path);

        /** Leaves the cluster. */
        void close();
    }
}
