package dev.nadir.spark;

import dev.nadir.data.Field;
import dev.nadir.data.Head;
import dev.nadir.data.Sheet;
import dev.nadir.data.TextFormat;
import dev.nadir.data.cluster.BlockReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.FileInputFormat;
import org.apache.hadoop.mapred.FileSplit;
import org.apache.hadoop.mapred.InputSplit;
import org.apache.hadoop.mapred.JobConf;
import org.apache.spark.api.java.JavaHadoopRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/** Text files that share a layout. Spark only cuts them into lines, and Nadir's own reader does the rest. */
final class TextSource implements Source {
    /** The lines that are cut into cells at a time. */
    private static final int STRETCH = 2048;

    private final SparkSession session;
    private final String name;
    private final List<FileStatus> files;

    private final String first;
    private final byte[] head;
    private final String root;

    /** The names of the columns that the folders hold. */
    private final List<String> inFolders;

    /** Takes the name and the first lines of the first file, and the full path for which the table's name stands. */
    TextSource(SparkSession session, String name, List<FileStatus> files, String first, byte[] head, String root) {
        this.session = session;
        this.name = name;
        this.files = files;
        this.first = first;
        this.head = head;
        this.root = root;

        inFolders = files.stream()
                .flatMap(file -> PartitionColumns.of(file.getPath(), root).keySet().stream())
                .distinct()
                .toList();
    }

    /** Names a file as the user has named its table. */
    static String nameOf(Path file, String table, String root) {
        String path = file.toString();
        if (path.equals(root)) return table;
        return path.startsWith(root) ? table.replaceFirst("/+$", "") + path.substring(root.length()) : path;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Sheet sheet(Collection<String> wanted) {
        Sheet own = Head.sheet(first, head, wanted);
        return own.withColumns(inFolders.stream()
                .filter(column -> !own.names().contains(column))
                .toList());
    }

    @Override
    public List<Field> fields(Sheet sheet, List<Integer> positions, Set<Integer> labels) {
        Sheet own = sheet.withoutAddedColumns();
        int width = own.names().size();
        List<Field> fields = new ArrayList<>(
                new Head(own).fields(positions.stream().filter(k -> k < width).toList(), labels));
        List<Integer> others = positions.stream().filter(k -> k >= width).toList();
        if (others.isEmpty()) return fields;
        List<List<String>> rows = files.stream()
                .map(file -> Stream.concat(
                                Collections.nCopies(width, "").stream(),
                                cellsOfFolders(file.getPath(), root, sheet.addedColumns()).stream())
                        .toList())
                .toList();
        fields.addAll(new Head(Head.sheet(name, sheet.names(), true, rows)).fields(others, labels));
        fields.sort(Comparator.comparingInt(field -> positions.indexOf(field.position())));
        return fields;
    }

    private static List<String> cellsOfFolders(Path file, String root, List<String> names) {
        Map<String, String> cells = PartitionColumns.of(file, root);
        return names.stream().map(column -> cells.getOrDefault(column, "")).toList();
    }

    @Override
    public JavaRDD<Object> blocks(Sheet sheet, List<Field> fields) {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(session.sparkContext());
        JobConf job = new JobConf(context.hadoopConfiguration());
        FileInputFormat.setInputPaths(
                job, files.stream().map(FileStatus::getPath).toArray(Path[]::new));
        // The header and what stands above it must lie in a file's first part.
        job.setLong("mapreduce.input.fileinputformat.split.minsize", TableFiles.HEAD_BYTES);

        JavaHadoopRDD<LongWritable, Text> lines = (JavaHadoopRDD<LongWritable, Text>) context.hadoopRDD(
                job, ListedTextFormat.class, LongWritable.class, Text.class, context.defaultParallelism());
        Sheet own = sheet.withoutAddedColumns();
        int width = own.names().size();
        TextFormat format = new Head(own)
                .format(fields.stream()
                        .filter(field -> field.position() < width)
                        .toList());
        return lines.mapPartitionsWithInputSplit(
                new ToBlocks(name, root, format, fields, width, sheet.addedColumns()), false);
    }

    private record ToBlocks(
            String table, String root, TextFormat format, List<Field> fields, int width, List<String> inFolders)
            implements Function2<InputSplit, Iterator<Tuple2<LongWritable, Text>>, Iterator<Object>> {
        @Override
        public Iterator<Object> call(InputSplit split, Iterator<Tuple2<LongWritable, Text>> lines) {
            FileSplit part = (FileSplit) split;
            return new Reader(
                    nameOf(part.getPath(), table, root),
                    this,
                    cellsOfFolders(part.getPath(), root, inFolders),
                    part.getStart() == 0,
                    lines);
        }
    }

    private static final class Reader extends BlockReader implements TextFormat.Listener {
        private final String file;
        private final TextFormat format;
        private final boolean startsFile;
        private final Iterator<Tuple2<LongWritable, Text>> lines;
        private final int width;
        private final List<String> ofFolders;
        private long before;

        Reader(
                String file,
                ToBlocks plan,
                List<String> ofFolders,
                boolean startsFile,
                Iterator<Tuple2<LongWritable, Text>> lines) {
            super(file + ", line", plan.fields);
            this.file = file;
            this.startsFile = startsFile;
            this.lines = lines;
            format = plan.format;
            width = plan.width;
            this.ofFolders = ofFolders;
        }

        @Override
        protected boolean readMore() {
            List<byte[]> stretch = new ArrayList<>();
            while (stretch.size() < STRETCH + format.preamble() && lines.hasNext())
                stretch.add(lines.next()._2().copyBytes());
            format.read(file, stretch, startsFile && before == 0, this);
            before += stretch.size();
            at(before);
            return !stretch.isEmpty();
        }

        @Override
        public void row(int line, IntFunction<String> cells) {
            at(before + line);
            for (int k = 0; k < fields.size(); k++) {
                int position = fields.get(k).position();
                cell(k, position < width ? cells.apply(position) : ofFolders.get(position - width));
            }
            endRow();
        }

        @Override
        public void leftOut(String why) {
            leaveOut(why);
        }

        @Override
        public void fault(int line, String problem) {
            at(before + line);
            fault(problem);
        }
    }
}
