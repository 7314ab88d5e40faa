package dev.nadir.cli;

import dev.nadir.NadirException;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An output file that takes the place of an old one only once it is whole. Closing it before that leaves no trace.
 * A stream is written as the text comes.
 */
public final class WholeFile implements AutoCloseable {
    private final Destination target;

    /** Null for a stream. */
    private final @Nullable Path draft;

    private final Writer writer;

    WholeFile(Path named) {
        target = Destination.of(named);
        draft = target.stream()
                ? null
                : target.real()
                        .resolveSibling(".nadir-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".tmp");
        try {
            writer = new BufferedWriter(new OutputStreamWriter(open(target, draft), StandardCharsets.UTF_8));
        } catch (IOException failure) {
            throw Destination.refusal(named, failure);
        }
    }

    private static OutputStream open(Destination target, @Nullable Path draft) throws IOException {
        // Opened again by its name, a redirected stream would have a position of its own, and overwrite the rest.
        if (target.standard() != null) return new FileOutputStream(target.standard());
        if (draft == null) return Files.newOutputStream(target.real(), StandardOpenOption.APPEND);
        if (isPosixFile(target.real()))
            Files.createFile(draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        else Files.createFile(draft);
        draft.toFile().deleteOnExit();
        return Files.newOutputStream(draft);
    }

    private static boolean isPosixFile(Path file) {
        return Files.exists(file) && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null;
    }

    /** Writes text as a whole file. */
    public static void write(Path target, String text) {
        try (WholeFile file = new WholeFile(target)) {
            file.writer.write(text);
            file.commit();
        } catch (IOException failure) {
            throw Destination.refusal(target, failure);
        }
    }

    Writer writer() {
        return writer;
    }

    boolean isStream() {
        return target.stream();
    }

    void commit() {
        try {
            finish();
            if (draft == null) return;
            if (isPosixFile(target.real())) copyRights(target.real(), draft);
            Files.move(draft, target.real(), StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException failure) {
            throw refusal(failure);
        }
    }

    private void finish() throws IOException {
        if (target.standard() == null) writer.close();
        else writer.flush();
    }

    private static void copyRights(Path old, Path draft) throws IOException {
        PosixFileAttributes rights = Files.readAttributes(old, PosixFileAttributes.class);
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        Set<PosixFilePermission> permissions = new HashSet<>(rights.permissions());
        try {
            view.setGroup(rights.group());
            view.setOwner(rights.owner());
        } catch (FileSystemException notAllowed) {
            // What one group was allowed must not pass to another.
            if (!view.readAttributes().group().equals(rights.group()))
                permissions.removeAll(PosixFilePermissions.fromString("---rwx---"));
        }
        if (!view.readAttributes().permissions().equals(permissions)) view.setPermissions(permissions);
    }

    NadirException refusal(@Nullable IOException failure) {
        return Destination.refusal(target.named(), failure);
    }

    @Override
    public void close() {
        try {
            finish();
        } catch (IOException unfinished) {
            // Either commit has reported this, or the text is being thrown away.
        }
        try {
            if (draft != null) Files.deleteIfExists(draft);
        } catch (IOException stuck) {
            // It is tried again at exit.
        }
    }
}
