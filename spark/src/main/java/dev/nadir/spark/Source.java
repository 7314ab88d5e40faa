package dev.nadir.spark;

import dev.nadir.data.Field;
import dev.nadir.data.Sheet;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;

/** Where a table's rows come from. */
interface Source {
    String name();

    Sheet sheet(Collection<String> wanted);

    /** Returns how to read the columns at these positions, of which the {@code labels} are kept as they are written. */
    List<Field> fields(Sheet sheet, List<Integer> positions, Set<Integer> labels);

    /** Returns the parts of the blocks that hold these fields. */
    JavaRDD<Object> blocks(Sheet sheet, List<Field> fields);
}
