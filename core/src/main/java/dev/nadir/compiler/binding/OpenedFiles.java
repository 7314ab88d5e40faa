package dev.nadir.compiler.binding;

import dev.nadir.data.Matrix;
import dev.nadir.data.Sheet;
import dev.nadir.syntax.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The files that a model has read, by the place in its text that names each. A model is bound again for new params or more
 * constraints, and must then see what it saw at first. Threads may share it.
 */
public final class OpenedFiles {
    private final Map<Node, Sheet> sheets = Collections.synchronizedMap(new IdentityHashMap<>());
    private final Map<Node, Loaded> matrices = Collections.synchronizedMap(new IdentityHashMap<>());

    private record Loaded(Matrix matrix, List<String> warnings) {}

    Sheet sheet(Path file, Collection<String> wanted, Node.Quoted mention) {
        return sheets.computeIfAbsent(mention, absent -> Sheet.open(file, wanted, mention.span()));
    }

    /** Adds the warnings of reading. */
    Matrix matrix(Path file, Node.Quoted mention, List<String> warnings) {
        Loaded loaded = matrices.computeIfAbsent(mention, absent -> {
            List<String> own = new ArrayList<>();
            return new Loaded(Matrix.load(file, mention.span(), own), own);
        });
        warnings.addAll(loaded.warnings);
        return loaded.matrix;
    }
}
