package dev.nadir.compiler.binding;

import dev.nadir.data.Sheet;
import dev.nadir.data.cluster.Outline;
import dev.nadir.syntax.Node;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one binding is told of a table that is spread over a cluster. The driver finds the answers, and each executor binds
 * the same statements and is given the same answers.
 */
public interface Spread {
    /** Returns the name of the table's {@code data} statement, or null where its columns go by their bare names. */
    @Nullable
    String name();

    /** Returns the length that a column has in the graph, which is that of a block. */
    int extent();

    Sheet sheet(Collection<String> wanted);

    Outline read(Sheet sheet, List<Integer> positions, Set<Integer> labels);

    /** Returns the elements of a total over all rows. Totals are numbered in the order in which binding meets them. */
    double[] total(int number, RowAxis.Total total);

    /** Returns where another file that the model names can be read. */
    Path file(Node.Quoted mention, Supplier<Path> local);

    /** Says that the model has a size of its own that equals the {@link #extent}, and must be bound with another. */
    final class Collision extends RuntimeException {
        private static final long serialVersionUID = 1;

        Collision() {
            super(null, null, false, false);
        }
    }
}
