package dev.nadir.compiler.model;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.binding.Binder;
import dev.nadir.compiler.binding.Inputs;
import dev.nadir.compiler.binding.RowAxis;
import dev.nadir.compiler.binding.Spread;
import dev.nadir.compiler.formula.Elements;
import dev.nadir.data.Head;
import dev.nadir.data.Sheet;
import dev.nadir.data.cluster.Block;
import dev.nadir.data.cluster.Outline;
import dev.nadir.objective.WorkLimit;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.internal.DeepStack;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A model on an executor, bound with the driver's answers. All the tasks there share it, and its compiled code. */
final class Executor {
    private @Nullable BlockModel model;
    private @Nullable Function<Block, double[]> total;

    Executor(Recipe recipe) {
        Answers answers = new Answers(recipe);
        Sheet bare = answers.name() == null ? answers.sheet(List.of()) : null;
        Inputs inputs = new Inputs(recipe.params(), recipe.started(), recipe.freeNames(), null, bare, recipe.seed());
        try {
            Binder binder = DeepStack.call(() -> new Binder(recipe.statements(), inputs, false, answers));
            BoundModel bound = new BoundModel(
                    new ModelCache(recipe.statements(), inputs, binder, null), inputs, WorkLimit.NONE, 0);
            model = new BlockModel(bound, requireNonNull(recipe.target()));
        } catch (NextTotal reached) {
            RowAxis.Total wanted = reached.total;
            Elements code = DeepStack.call(
                    () -> wanted.body().graph().locked(() -> new Elements(wanted.body(), wanted.axes())));
            total = block -> code.at(wanted.rows().with(wanted.data(), block), new double[0]);
        } finally {
            answers.copies.forEach(copy -> copy.toFile().delete());
        }
    }

    BlockModel model() {
        return requireNonNull(model);
    }

    /** Returns a block's part of the total at which binding has stopped. */
    double[] total(Block block) {
        return requireNonNull(total).apply(block);
    }

    /** Unwinds the binding at the total that the driver is waiting for. */
    private static final class NextTotal extends RuntimeException {
        private static final long serialVersionUID = 1;

        final transient RowAxis.Total total;

        NextTotal(RowAxis.Total total) {
            super(null, null, false, false);
            this.total = total;
        }
    }

    private static final class Answers implements Spread {
        final List<Path> copies = new ArrayList<>();
        private final Recipe recipe;
        private final Recipe.Table table;

        Answers(Recipe recipe) {
            this.recipe = recipe;
            table = recipe.table();
        }

        @Override
        public @Nullable String name() {
            return table.name();
        }

        @Override
        public int extent() {
            return table.extent();
        }

        @Override
        public Sheet sheet(Collection<String> wanted) {
            return Head.sheet(table.source(), table.header(), table.hasHeader(), List.of());
        }

        @Override
        public Outline read(Sheet sheet, List<Integer> positions, Set<Integer> labels) {
            return table.outline();
        }

        @Override
        public double[] total(int number, RowAxis.Total total) {
            if (number == recipe.totals().size()) throw new NextTotal(total);
            return recipe.totals().get(number);
        }

        @Override
        public Path file(Node.Quoted mention, Supplier<Path> local) {
            Recipe.File file = requireNonNull(recipe.files().get(mention.value()));
            try {
                Path copy = Files.createTempFile("nadir", null);
                copies.add(copy);
                return Path.of(Files.write(copy, file.content()) + file.sheet());
            } catch (IOException full) {
                throw new UncheckedIOException(full);
            }
        }
    }
}
