package dev.nadir;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.binding.Binder;
import dev.nadir.compiler.binding.Inputs;
import dev.nadir.compiler.binding.Names;
import dev.nadir.compiler.binding.OpenedFiles;
import dev.nadir.compiler.model.BoundModel;
import dev.nadir.compiler.model.SyntaxErrors;
import dev.nadir.data.FileBytes;
import dev.nadir.data.Sheet;
import dev.nadir.data.TextFile;
import dev.nadir.data.cluster.Cluster;
import dev.nadir.objective.Choice;
import dev.nadir.objective.WorkLimit;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Statement;
import dev.nadir.syntax.Syntax;
import dev.nadir.syntax.internal.DeepStack;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads formulas and models, with what they take from outside their text. Each setting returns a new reader. */
public final class ModelReader {
    static final ModelReader DEFAULT =
            new ModelReader(new Inputs(Map.of(), Set.of(), true, Path.of(""), null, 1), null, WorkLimit.NONE);

    /** Enough for the longest text in any encoding. */
    private static final long LARGEST_FILE = 16_000_000;

    private final Inputs inputs;
    private final @Nullable Path table;
    private final WorkLimit limit;

    private ModelReader(Inputs inputs, @Nullable Path table, WorkLimit limit) {
        this.limit = limit;
        this.inputs = inputs;
        this.table = table;
    }

    /** Gives a param a value in place of the declared one. In text, a name that is not declared becomes that param. A {@link LargeTable}
     * takes the place of the file in the {@code data} statement of this name, which may also be left out. */
    public ModelReader with(String param, Object value) {
        return with(Collections.singletonMap(param, value));
    }

    /** Gives several params their values. */
    public ModelReader with(Map<String, ?> params) {
        Map<String, Object> numbers = new LinkedHashMap<>(params);
        numbers.values().removeIf(LargeTable.class::isInstance);
        Inputs next = WorkLimit.inHeap("copying the params", () -> inputs.withParams(numbers));
        for (Map.Entry<String, ?> param : params.entrySet()) {
            if (param.getValue() instanceof LargeTable large) next = with(next, param.getKey(), large);
        }
        return new ModelReader(next, table, limit);
    }

    private static Inputs with(Inputs inputs, @Nullable String name, LargeTable table) {
        if (!(table instanceof Cluster cluster))
            throw new NadirException(table.name() + " is on no cluster that Nadir knows");
        if (inputs.large() != null && !Objects.equals(inputs.large().name(), name))
            throw new NadirException("a model takes one table on a cluster: join the tables there");
        return inputs.with(new Inputs.Large(name, cluster));
    }

    /** Makes unknowns of names that would otherwise be constants, such as {@code e}, or columns of the {@link #table}. */
    public ModelReader unknowns(Collection<String> names) {
        return new ModelReader(inputs.withStarted(names), table, limit);
    }

    /**
     * Lets the columns of a table go by their bare names, or in double quotes. Other free names are then parameters. The path
     * may name a sheet, as {@code book.xlsx#Sheet2} does, or be {@code -} for standard input.
     */
    public ModelReader table(Path file) {
        return new ModelReader(isBare(inputs.large()) ? inputs.with(null) : inputs, file, limit);
    }

    /** As {@link #table(Path)}, for a table whose rows stay on a cluster. */
    public ModelReader table(LargeTable large) {
        return new ModelReader(with(inputs, null, large), null, limit);
    }

    private static boolean isBare(Inputs.@Nullable Large large) {
        return large != null && large.name() == null;
    }

    /** Sets the seed of {@code rand()} and {@code randn()}, and of {@code global} where it is given none. By default it is 1. */
    public ModelReader seed(long seed) {
        Inputs seeded = new Inputs(
                inputs.params(),
                inputs.started(),
                inputs.freeNames(),
                inputs.folder(),
                inputs.sheet(),
                seed,
                inputs.large(),
                inputs.files());
        return new ModelReader(seeded, table, limit);
    }

    /** Refuses {@code load} and {@code data}, for text that is not trusted. Nothing else in the language reaches outside. */
    public ModelReader withoutFiles() {
        return new ModelReader(
                new Inputs(
                        inputs.params(),
                        inputs.started(),
                        true,
                        null,
                        null,
                        inputs.seed(),
                        inputs.large(),
                        inputs.files()),
                table,
                limit);
    }

    /**
     * Limits the time of reading, and of each later call that changes, evaluates or prints the model. Past it they throw
     * a {@link NadirException} within a second. A solve has {@linkplain Solver#timeLimit its own limit}, towards which
     * the first one then counts the reading.
     */
    public ModelReader timeLimit(Duration limit) {
        if (limit.isNegative()) throw new NadirException("the time limit must be at least 0");
        return new ModelReader(inputs, table, new WorkLimit(limit.getSeconds() + limit.getNano() / 1e9));
    }

    /** As {@link Nadir#parse}. */
    public Formula parse(String text) {
        return model(text).formula();
    }

    /** As {@link Nadir#model}. */
    public Model model(String text) {
        return read(() -> Syntax.statements("formula", text), true, inputs.folder());
    }

    /** Reads a model from a syntax tree, which may be built by code and may share nodes. */
    public Model model(List<Statement> statements) {
        return read(() -> List.copyOf(statements), true, inputs.folder());
    }

    /** As {@link Nadir#load}. */
    public Model load(Path file) {
        return read(
                () -> Syntax.statements(FileBytes.name(file), TextFile.read(file, LARGEST_FILE, Span.NONE)),
                false,
                inputs.folder() == null ? null : file.resolveSibling(""));
    }

    private Model read(Supplier<List<Statement>> parser, boolean freeNames, @Nullable Path folder) {
        long start = System.nanoTime();
        return limit.on("reading the model", () -> bind(SyntaxErrors.translated(parser), freeNames, folder, start));
    }

    private Model bind(List<Statement> written, boolean freeNames, @Nullable Path folder, long start) {
        Inputs.Large large = inputs.large();
        List<Statement> statements = large == null ? written : large.declaredIn(written);
        Sheet sheet = null;
        if (table != null || isBare(large)) {
            Names names = DeepStack.call(() -> new Names(statements, dotted -> true));
            Set<String> wanted = new HashSet<>(names.free().keySet());
            wanted.removeAll(inputs.started());
            // A quoted label would make a row of data look like the header.
            wanted.addAll(names.quotedColumns);
            sheet = table != null
                    ? Sheet.open(table, wanted, Span.NONE)
                    : requireNonNull(large).cluster().sheet(wanted);
        }
        return new Model(new BoundModel(
                statements,
                new Inputs(
                        inputs.params(),
                        inputs.started(),
                        freeNames,
                        folder,
                        sheet,
                        inputs.seed(),
                        large,
                        new OpenedFiles()),
                limit,
                start));
    }

    /** Reads a method or a line search, in whose names a hyphen may stand for an underscore. */
    static Choice choice(String what, String text) {
        Node node = SyntaxErrors.translated(() -> Syntax.expression(
                what,
                text.indexOf('-') < 0
                        ? text
                        : text.replaceAll("(?<=[A-Za-z])-(?=[A-Za-z])|(?<=[A-Za-z]{2})-(?=\\d)", "_")));
        return DeepStack.call(
                text.length(), () -> new Binder(List.of(), DEFAULT.withoutFiles().inputs, false).choice(node));
    }
}
