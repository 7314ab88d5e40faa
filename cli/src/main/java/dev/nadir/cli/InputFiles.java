package dev.nadir.cli;

import dev.nadir.NadirException;
import dev.nadir.data.DataFile;
import dev.nadir.data.FileBytes;
import dev.nadir.data.TextFile;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Statement;
import dev.nadir.syntax.Syntax;
import dev.nadir.syntax.SyntaxException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The files that a command reads, directly or through its models, so that no output takes the place of one. */
final class InputFiles {
    static final long LARGEST_MODEL = 16_000_000;

    private final List<Path> files = new ArrayList<>();

    /** Models still to be searched for the files that they name. Most runs never need to. */
    private final List<Runnable> unsearched = new ArrayList<>();

    void add(Path file) {
        Path named = DataFile.withoutSheet(file);
        files.add(FileBytes.isStandardInput(named) ? Path.of("/dev/stdin") : named);
    }

    /** Adds a model's file, and the files that it names even if its turn has not yet come. */
    void addModel(Path file) {
        add(file);
        // A pipe can be read only once, so its files are added when it is.
        if (Files.isRegularFile(file))
            unsearched.add(() -> addNamedIn(
                    Syntax.statements("", TextFile.read(file, LARGEST_MODEL, Span.NONE)), file.resolveSibling("")));
    }

    void addModel(String text) {
        unsearched.add(() -> addNamedIn(Syntax.statements("", text), Path.of("")));
    }

    void addNamedIn(List<Statement> statements, Path folder) {
        for (Statement statement : statements) {
            if (!(statement instanceof Statement.Declaration declaration)) continue;
            Node value = declaration.value().orElse(null);
            if (value instanceof Node.Call call
                    && call.name().equalsIgnoreCase("load")
                    && call.children().size() == 1) value = call.children().get(0);
            if (value instanceof Node.Quoted file) {
                add(folder.resolve(file.value()));
                if (file.value().startsWith("-")) add(Path.of(file.value()));
            }
        }
    }

    /** Refuses an output that is one of these files. */
    void protectFrom(Option option, Path output) {
        if (!Files.isRegularFile(output)) return;
        for (Runnable search : unsearched) {
            try {
                search.run();
            } catch (NadirException | SyntaxException | InvalidPathException unreadable) {
                // That model reads nothing, and its fault is reported in its turn.
            }
        }
        unsearched.clear();
        for (Path file : files) {
            if (Destination.sameFile(output, file))
                throw new NadirException(option.flag + " " + output + " would overwrite the input "
                        + FileBytes.name(file) + ": give it another name");
        }
    }
}
