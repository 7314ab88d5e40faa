package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.data.Sheet;
import dev.nadir.data.cluster.Cluster;
import dev.nadir.objective.Tensor;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Statement;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
        long seed,
        @Nullable Large large,
        OpenedFiles files) {
    /** A table on a cluster, with the name of its {@code data} statement or, where it has none, as the {@link #sheet}. */
    public record Large(@Nullable String name, Cluster cluster) {
        /** Returns the statements with one that declares the table, where it needs one and they lack it. */
        public List<Statement> declaredIn(List<Statement> statements) {
            for (Statement statement : statements) {
                if (statement instanceof Statement.Declaration data
                        && data.kind() == Statement.Kind.DATA
                        && data.name().equals(name)) return statements;
            }
            if (name == null) return statements;
            Optional<Node> file = Optional.of(new Node.Quoted(Span.NONE, cluster.name()));
            List<Statement> all = new ArrayList<>(statements);
            all.add(0, new Statement.Declaration(Span.NONE, Statement.Kind.DATA, name, List.of(), file, List.of()));
            return List.copyOf(all);
        }
    }

    public Inputs(
            Map<String, Tensor> params,
            Set<String> started,
            boolean freeNames,
            @Nullable Path folder,
            @Nullable Sheet sheet,
            long seed) {
        this(params, started, freeNames, folder, sheet, seed, null, new OpenedFiles());
    }

    public Inputs with(@Nullable Large table) {
        return new Inputs(params, started, freeNames, folder, sheet, seed, table, files);
    }

    public Inputs withParams(Map<String, ?> values) {
        Map<String, Tensor> all = new LinkedHashMap<>(params);
        values.forEach((name, value) -> all.put(name, Tensor.of(name, value)));
        return new Inputs(all, started, freeNames, folder, sheet, seed, large, files);
    }

    public Inputs withStarted(Collection<String> names) {
        Set<String> all = new HashSet<>(started);
        all.addAll(names);
        return new Inputs(params, all, freeNames, folder, sheet, seed, large, files);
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
