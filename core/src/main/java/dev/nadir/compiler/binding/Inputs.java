package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.data.Sheet;
import dev.nadir.objective.Tensor;
import dev.nadir.syntax.Node;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a model takes from outside its text.
 *
 * @param params values in place of those declared
 * @param started names that are given a start, which makes an unknown of {@code e} or {@code pi}
 * @param freeNames whether a name that is not declared is an unknown, and not an error
 * @param folder where files are looked for; null where they are forbidden
 * @param sheet a table whose columns go by their bare names, as in the fit command
 * @param seed decides the draws of {@code rand} and {@code randn}, and those of {@code global} where it has no seed of its own
 */
public record Inputs(
        Map<String, Tensor> params,
        Set<String> started,
        boolean freeNames,
        @Nullable Path folder,
        @Nullable Sheet sheet,
        long seed) {
    public Inputs withParams(Map<String, ?> values) {
        Map<String, Tensor> all = new LinkedHashMap<>(params);
        values.forEach((name, value) -> all.put(name, Tensor.of(name, value)));
        return new Inputs(all, started, freeNames, folder, sheet, seed);
    }

    public Inputs withStarted(Collection<String> names) {
        Set<String> all = new HashSet<>(started);
        all.addAll(names);
        return new Inputs(params, all, freeNames, folder, sheet, seed);
    }

    Path resolve(Node.Quoted file) {
        if (folder == null)
            throw new NadirException(
                    file.span(), "reading files is forbidden here", "give the numbers in the text, or as a param");
        try {
            boolean standardInput = file.value().equals("-") || file.value().startsWith("-#");
            return standardInput ? Path.of(file.value()) : folder.resolve(file.value());
        } catch (InvalidPathException invalid) {
            throw new NadirException(file.span(), "this is not a file name", "");
        }
    }
}
