package dev.nadir.cli;

import dev.nadir.NadirException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** An output file that takes the place of an old one only once it is whole. Closing it before that leaves no trace. */
public final class WholeFile implements AutoCloseable {
    private final Path target;
    private final Path real;

    /** Null for a pipe or a device, which is written directly. */
    private final @Nullable Path draft;

    private final Writer writer;

    WholeFile(Path target) {
        this.target = target;
        check(target);
        try {
            boolean stream = Files.exists(target) && !Files.isRegularFile(target);
            real = !stream && Files.exists(target) ? target.toRealPath() : target;
            draft = stream
                    ? null
                    : real.resolveSibling(".nadir-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".tmp");
            writer = draft == null
                    ? Files.newBufferedWriter(real)
                    : Files.newBufferedWriter(draft, StandardOpenOption.CREATE_NEW);
            if (draft != null) draft.toFile().deleteOnExit();
        } catch (IOException failure) {
            throw refusal(target, failure);
        }
    }

    /** Writes text as a whole file. */
    public static void write(Path target, String text) {
        try (WholeFile file = new WholeFile(target)) {
            file.writer.write(text);
            file.commit();
        } catch (IOException failure) {
            throw refusal(target, failure);
        }
    }

    /** Refuses a place where it is plain that no file can be written. */
    static void check(Path target) {
        if (Files.isDirectory(target)) throw new NadirException("cannot write " + target + ": it is a folder");
        if (!Files.isDirectory(target.toAbsolutePath().resolveSibling("")))
            throw new NadirException("cannot write " + target + ": there is no folder " + target.getParent());
    }

    Writer writer() {
        return writer;
    }

    void commit() {
        try {
            writer.close();
            if (draft != null)
                Files.move(draft, real, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException failure) {
            throw refusal(failure);
        }
    }

    NadirException refusal(@Nullable IOException failure) {
        return refusal(target, failure);
    }

    private static NadirException refusal(Path target, @Nullable IOException failure) {
        String cause = failure instanceof AccessDeniedException
                ? "permission is denied"
                : failure instanceof FileSystemException system
                        ? system.getReason()
                        : failure == null ? null : failure.getMessage();
        return new NadirException("cannot write " + target + (cause == null ? "" : ": " + cause));
    }

    @Override
    public void close() {
        try (writer) {
            if (draft != null) Files.deleteIfExists(draft);
        } catch (IOException failure) {
            throw refusal(failure);
        }
    }
}
