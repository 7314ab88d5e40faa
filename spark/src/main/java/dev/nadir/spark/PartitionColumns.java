package dev.nadir.spark;

import dev.nadir.data.Field;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;

/** The columns that {@code partitionBy} moves out of the files and into the names of their folders, as in {@code site=north}. */
final class PartitionColumns {
    private static final String NULL = "__HIVE_DEFAULT_PARTITION__";

    private PartitionColumns() {}

    /** Returns the cell of each such column for a file under this root. */
    static Map<String, String> of(Path file, String root) {
        Map<String, String> cells = new LinkedHashMap<>();
        String path = file.getParent().toString();
        for (String folder :
                path.startsWith(root) ? path.substring(root.length()).split("/", -1) : new String[0]) {
            int equals = folder.indexOf('=');
            if (equals < 1) continue;
            String value = folder.substring(equals + 1);
            cells.put(
                    ExternalCatalogUtils.unescapePathName(folder.substring(0, equals)),
                    value.equals(NULL) ? "" : Field.trim(ExternalCatalogUtils.unescapePathName(value)));
        }
        return cells;
    }
}
