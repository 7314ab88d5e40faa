package dev.nadir.cli;

import dev.nadir.ModelReader;
import dev.nadir.NadirException;
import dev.nadir.data.TextFile;
import dev.nadir.data.cluster.Cluster;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Statement;
import dev.nadir.syntax.Syntax;
import dev.nadir.syntax.SyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** What {@code --spark} does: it puts a command's table on a cluster. Spark is found as a service, and only then. */
final class OnCluster {
    /** spark-submit sets this. */
    private static final String SUBMITTED = "spark.master";

    private final String master;
    private final Cluster.Engine engine;

    private OnCluster(String master) {
        this.master = master;
        engine = ServiceLoader.load(Cluster.Engine.class)
                .findFirst()
                .orElseThrow(() -> new NadirException(
                        "--spark needs Spark on the class path: start Nadir by its nadir command, or by spark-submit"));
    }

    /** Returns null where the command runs on this machine alone. */
    static @Nullable OnCluster of(Arguments arguments) {
        String master = arguments.has(Option.SPARK) ? arguments.text(Option.SPARK) : System.getProperty(SUBMITTED);
        return master == null || !Option.SPARK.suits(arguments.command()) ? null : new OnCluster(master);
    }

    ModelReader withTable(ModelReader reader, String path) {
        return reader.table(engine.open(master, path));
    }

    /** Puts the table of a model's file on the cluster. */
    ModelReader withData(ModelReader reader, Path file) {
        if ((Files.exists(file) && !Files.isRegularFile(file))
                || file.toString().equals("-"))
            throw new NadirException(
                    "with --spark, a model comes from a plain file or from -e, and " + file + " is neither");
        return withData(
                reader,
                file.toString(),
                TextFile.read(file, InputFiles.LARGEST_MODEL, Span.NONE),
                file.resolveSibling(""));
    }

    /** Puts a model's table on the cluster. Of several, that is the largest, where a folder or an address counts as larger than any file. */
    ModelReader withData(ModelReader reader, String source, String text, Path folder) {
        record Table(String name, String path) {
            long size() {
                return Files.isRegularFile(Path.of(path))
                        ? Path.of(path).toFile().length()
                        : Long.MAX_VALUE;
            }
        }
        Table largest = statements(source, text).stream()
                .<Table>mapMulti((statement, tables) -> {
                    if (statement instanceof Statement.Declaration data
                            && data.kind() == Statement.Kind.DATA
                            && data.value().orElse(null) instanceof Node.Quoted file)
                        tables.accept(new Table(data.name(), located(file.value(), folder)));
                })
                .max(Comparator.comparingLong(Table::size))
                .orElseThrow(() -> new NadirException("--spark shares out the rows of a table, and " + source
                        + " has none: declare one with data d = \"file.csv\""));
        return reader.with(largest.name(), engine.open(master, largest.path()));
    }

    private static String located(String path, Path folder) {
        return path.equals("-") || path.matches("\\w{2,}:/.*")
                ? path
                : folder.resolve(Arguments.path(path)).toString();
    }

    private static List<Statement> statements(String source, String text) {
        try {
            return Syntax.statements(source, text);
        } catch (SyntaxException fault) {
            throw new NadirException(fault);
        }
    }

    void close() {
        engine.close();
    }
}
