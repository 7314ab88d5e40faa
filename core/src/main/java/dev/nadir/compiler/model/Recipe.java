package dev.nadir.compiler.model;

import dev.nadir.data.cluster.Outline;
import dev.nadir.objective.Tensor;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Statement;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that an executor needs to bind a model as the driver did.
 *
 * @param totals those that binding has met so far
 * @param files the content of the model's other files, by the names that it gives them
 * @param target null where the executors are to take the next total
 */
record Recipe(
        List<Statement> statements,
        Map<String, Tensor> params,
        Set<String> started,
        boolean freeNames,
        long seed,
        Table table,
        List<double[]> totals,
        Map<String, File> files,
        @Nullable Target target) {
    /** The name is that of its {@code data} statement, if it has one. */
    record Table(
            @Nullable String name,
            String source,
            List<String> header,
            boolean hasHeader,
            Outline outline,
            int extent) {}

    /** The sheet is what follows the file's own name, as {@code #Sheet2} does. */
    @SuppressWarnings("ArrayRecordComponent")
    record File(byte[] content, String sheet) {}

    /**
     * The objective of a solve statement or, where that is −1, a formula; as a function of the model's leading
     * unknowns, whose number is {@code unknowns}.
     */
    record Target(int statement, @Nullable Node formula, double sign, int unknowns) {}
}
