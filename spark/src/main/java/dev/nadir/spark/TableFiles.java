package dev.nadir.spark;

import dev.nadir.NadirException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.DataSource;

/** The files under a path, in the order of their names, and what kind they are. */
final class TableFiles {
    /** The bytes at the start of a file in which its first rows are looked for. */
    static final int HEAD_BYTES = 1 << 20;

    /** Hadoop's usual local file system cannot form the name of the checksum of a file with a colon. */
    static final Map<String, String> LOCAL_FILES =
            Map.of("fs.file.impl", RawLocalFileSystem.class.getName(), "fs.file.impl.disable.cache", "true");

    private final SparkSession session;
    private final String name;
    private final Configuration configuration;
    private final Path root;
    private final FileSystem system;
    private final List<FileStatus> files = new ArrayList<>();

    TableFiles(SparkSession session, String name) throws IOException {
        if (name.isEmpty() || name.equals("-"))
            throw new NadirException("Spark reads a file or a folder, and not standard input");
        this.session = session;
        this.name = name;
        configuration = new Configuration(session.sparkContext().hadoopConfiguration());
        // Before a first slash, Hadoop takes a colon for the end of a scheme.
        root = name.matches("[^/]*:(?!/).*") ? new Path(null, null, "./" + name) : new Path(name);
        LOCAL_FILES.forEach(configuration::set);
        system = root.getFileSystem(configuration);
        if (!system.exists(root))
            throw new NadirException("there is no file or folder " + name + ": check its name and folder");
        add(system.getFileStatus(root));
        if (files.isEmpty()) throw new NadirException(name + " holds no table, as it is empty");
    }

    /** Spark passes over names such as _SUCCESS and .part.crc, but not the folder of a column, such as _id=3. */
    private static boolean isHidden(Path path) {
        return path.getName().matches("\\..*|_[^=]*");
    }

    private void add(FileStatus status) throws IOException {
        if (!status.isDirectory()) {
            if (status.getLen() > 0) files.add(status);
            return;
        }
        FileStatus[] inside = system.listStatus(status.getPath(), path -> !isHidden(path));
        Arrays.sort(inside);
        for (FileStatus next : inside) add(next);
    }

    Source source() throws IOException {
        byte[] head = head(files.get(0).getPath());
        if (new String(head, 0, Math.min(4, head.length), StandardCharsets.ISO_8859_1).equals("PAR1")) return parquet();
        return new TextSource(
                session,
                name,
                files,
                nameOf(files.get(0).getPath()),
                head,
                system.makeQualified(root).toString());
    }

    /** Given a folder, Spark would leave out the folders within it. It takes each name for a pattern. */
    private Source parquet() {
        if (isHidden(files.get(0).getPath()))
            throw new NadirException("Spark reads no Parquet file whose name starts with _ or a dot, as that of " + name
                    + " does: rename it");
        String base = system.makeQualified(root).toString();
        DataFrameReader reader = FileOrder.keepingFilesApart(session).read().options(LOCAL_FILES);
        if (files.stream()
                .anyMatch(file -> !PartitionColumns.of(file.getPath(), base).isEmpty()))
            reader = reader.option("basePath", base);
        String[] paths = files.stream().map(file -> file.getPath().toString()).toArray(String[]::new);
        return new DatasetSource(
                name, reader.option(DataSource.GLOB_PATHS_KEY(), "false").parquet(paths), FileOrder::restored);
    }

    private String nameOf(Path file) {
        return TextSource.nameOf(file, name, system.makeQualified(root).toString());
    }

    /** Returns the first whole lines. */
    private byte[] head(Path file) throws IOException {
        CompressionCodec codec = new CompressionCodecFactory(configuration).getCodec(file);
        try (InputStream raw = system.open(file);
                InputStream in = codec == null ? raw : codec.createInputStream(raw)) {
            byte[] bytes = in.readNBytes(HEAD_BYTES);
            int end = bytes.length;
            while (bytes.length == HEAD_BYTES && end > 0 && bytes[end - 1] != '\n' && bytes[end - 1] != '\r') end--;
            return end == 0 ? bytes : Arrays.copyOf(bytes, end);
        }
    }
}
