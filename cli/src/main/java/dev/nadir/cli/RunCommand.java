package dev.nadir.cli;

import static java.util.Objects.requireNonNull;

import dev.nadir.Nadir;
import dev.nadir.NadirException;
import dev.nadir.data.TextFile;
import dev.nadir.dsl.NadirScript;
import dev.nadir.dsl.ScriptSource;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import java.io.File;
import java.lang.reflect.InvocationTargetException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kotlin.KotlinVersion;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** {@code nadir run}. A script is a program, and runs with all the user's rights. */
final class RunCommand {
    private static final long LARGEST_SCRIPT = 4_000_000;

    private final Console console;
    private final Path file;
    private final List<String> scriptArguments;
    private final String text;

    RunCommand(Arguments arguments, Console console) {
        List<String> operands = arguments.operands();
        if (operands.isEmpty()) throw new NadirException("give a script, as in nadir run " + Command.RUN.operands);
        if (operands.get(0).endsWith(".nadir"))
            throw new NadirException(operands.get(0) + " is a model, not a Kotlin script: use nadir solve");
        this.console = console;
        file = Arguments.path(operands.get(0));
        scriptArguments = operands.subList(1, operands.size());
        text = TextFile.read(file, LARGEST_SCRIPT, Span.NONE)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    int run(Path cacheFolder) {
        List<File> classPath = classPath();
        StringBuilder key = new StringBuilder(Nadir.version() + " " + KotlinVersion.CURRENT);
        for (File library : classPath)
            key.append(' ').append(library.length()).append(' ').append(library.lastModified());
        ScriptCache cache = new ScriptCache(cacheFolder, file, key + "\n" + text);
        CompiledScript script = cache.read();
        if (script == null) {
            script = ScriptCompiler.compile(file.toString(), text, classPath);
            cache.write(script);
        }
        CompiledScript compiled = script;
        return new ScriptSource(file.toString(), CompiledScript.SOURCE, text).running(() -> execute(compiled));
    }

    private int execute(CompiledScript script) {
        ClassLoader outer = Thread.currentThread().getContextClassLoader();
        try {
            Object words = scriptArguments.toArray(new String[0]);
            Class<?> main = script.load();
            // Libraries look there for the classes that a script declares.
            Thread.currentThread().setContextClassLoader(main.getClassLoader());
            ((NadirScript) main.getConstructors()[0].newInstance(words)).finish();
            return Main.CONVERGED;
        } catch (InvocationTargetException thrown) {
            return report(requireNonNull(thrown.getCause()));
        } catch (NadirException unfinished) {
            return report(unfinished);
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("a compiled script did not load", impossible);
        } finally {
            Thread.currentThread().setContextClassLoader(outer);
        }
    }

    /** Returns the jars that a script may use. */
    private static List<File> classPath() {
        List<File> jars = new ArrayList<>();
        for (Class<?> member : List.of(
                NadirScript.class,
                Nadir.class,
                Node.class,
                Main.class,
                DMatrixRMaj.class,
                CommonOps_DDRM.class,
                Nullable.class,
                KotlinVersion.class)) {
            try {
                jars.add(new File(member.getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI()));
            } catch (URISyntaxException impossible) {
                throw new IllegalStateException(impossible);
            }
        }
        return jars;
    }

    private boolean showsItsLine(Throwable fault) {
        return fault instanceof NadirException bad
                && bad.position().map(Span::source).orElse("").equals(file.toString());
    }

    /** Shows the script's own line, and the lines that called it, in place of a stack trace. */
    private int report(Throwable fault) {
        List<Integer> lines = new ArrayList<>();
        List<String> source = text.lines().toList();
        for (StackTraceElement frame : fault.getStackTrace()) {
            int line = frame.getLineNumber();
            if (CompiledScript.SOURCE.equals(frame.getFileName())
                    && line >= 1
                    && line <= source.size()
                    && !lines.contains(line)) lines.add(line);
        }
        boolean badInput = fault instanceof NadirException;
        String place = showsItsLine(fault) ? "" : file + (lines.isEmpty() ? "" : ":" + lines.get(0)) + ": ";
        StringBuilder message = new StringBuilder(place + (badInput ? fault.getMessage() : fault));
        for (int line : lines.subList(0, Math.min(8, lines.size())))
            message.append("\n  ")
                    .append(line)
                    .append(" | ")
                    .append(source.get(line - 1).strip());
        if (fault.getCause() != null) message.append("\ncaused by ").append(fault.getCause());
        console.tell(message.toString());
        return badInput ? Main.BAD_INPUT : Main.NOT_CONVERGED;
    }
}
