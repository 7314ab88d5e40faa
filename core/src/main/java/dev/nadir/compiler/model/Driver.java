package dev.nadir.compiler.model;

import static java.util.Objects.requireNonNull;

import dev.nadir.NadirException;
import dev.nadir.compiler.binding.Binder;
import dev.nadir.compiler.binding.Inputs;
import dev.nadir.compiler.binding.RowAxis;
import dev.nadir.compiler.binding.Spread;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.data.DataFile;
import dev.nadir.data.Sheet;
import dev.nadir.data.cluster.Block;
import dev.nadir.data.cluster.BlockJob;
import dev.nadir.data.cluster.ClusterRows;
import dev.nadir.data.cluster.Outline;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Statement;
import dev.nadir.syntax.internal.DeepStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Answers a binding's questions about a large table by asking the cluster, and keeps the answers for the executors. */
final class Driver implements Spread {
    /**
     * The first length tried for a column in the graph, where that length marks an axis as the table's rows. Any length
     * that holds a block would do, and at this one a full block is used without a copy.
     */
    private static final int FIRST_EXTENT = Block.ROWS;

    /** What is added to the length each time the model turns out to use it as a size of its own. */
    private static final int EXTENT_STEP = 8;

    private final List<Statement> statements;
    private final Inputs inputs;
    private final Inputs.Large table;
    private final int extent;
    private final List<double[]> totals = new ArrayList<>();
    private final Map<String, Recipe.File> files = new TreeMap<>();
    private @Nullable ClusterRows rows;
    private Recipe.@Nullable Table described;

    /** A model's binding, with the driver that it has asked. */
    record Bound(Binder binder, Driver driver) {}

    private Driver(List<Statement> statements, Inputs inputs, int extent) {
        this.statements = statements;
        this.inputs = inputs;
        this.extent = extent;
        table = requireNonNull(inputs.large());
    }

    static Bound bind(List<Statement> statements, Inputs inputs) {
        for (int extent = FIRST_EXTENT; ; extent += EXTENT_STEP) {
            Driver driver = new Driver(statements, inputs, extent);
            try {
                return new Bound(DeepStack.call(() -> new Binder(statements, inputs, false, driver)), driver);
            } catch (Collision taken) {
                // A longer array holds a block as well.
            }
        }
    }

    ClusterRows rows() {
        return requireNonNull(rows);
    }

    @Override
    public @Nullable String name() {
        return table.name();
    }

    @Override
    public int extent() {
        return extent;
    }

    @Override
    public Sheet sheet(Collection<String> wanted) {
        return table.cluster().sheet(wanted);
    }

    @Override
    public Outline read(Sheet sheet, List<Integer> positions, Set<Integer> labels) {
        if (rows == null) {
            rows = table.cluster().read(sheet, positions, labels);
            described = new Recipe.Table(
                    name(),
                    sheet.source(),
                    List.copyOf(sheet.names()),
                    sheet.hasHeader(),
                    rows.outline.brief(),
                    extent);
        }
        return rows.outline;
    }

    @Override
    public double[] total(int number, RowAxis.Total total) {
        if (number == totals.size()) totals.add(rows().fold(new TotalJob(broadcast(inputs, null), total.kind())));
        return totals.get(number);
    }

    @Override
    public Path file(Node.Quoted mention, Supplier<Path> local) {
        Path named = local.get();
        Path file = DataFile.withoutSheet(named);
        try {
            if (!Files.isRegularFile(file)) throw new IOException();
            String sheet = named.toString().substring(file.toString().length());
            files.put(mention.value(), new Recipe.File(Files.readAllBytes(file), sheet));
        } catch (IOException unreadable) {
            throw new NadirException(
                    mention.span(),
                    "cannot send " + file + " to the cluster",
                    "beside the large table, a model reads plain files of this machine");
        }
        return named;
    }

    /** Takes the inputs with the params' present values. */
    BroadcastRecipe broadcast(Inputs present, Recipe.@Nullable Target target) {
        Recipe recipe = new Recipe(
                statements,
                new TreeMap<>(present.params()),
                new TreeSet<>(present.started()),
                present.freeNames(),
                present.seed(),
                requireNonNull(described),
                List.copyOf(totals),
                files,
                target);
        return BroadcastRecipe.of(recipe, rows());
    }

    private record TotalJob(BroadcastRecipe recipe, Reduction kind) implements BlockJob<double[]> {
        @Override
        public double[] of(Block block, long before) {
            return recipe.open().total(block);
        }

        @Override
        public double[] merge(double[] earlier, double[] later) {
            Arrays.setAll(earlier, k -> kind.step().apply(earlier[k], later[k]));
            return earlier;
        }
    }
}
