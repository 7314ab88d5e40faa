package dev.nadir.cli;

import dev.nadir.NadirException;
import java.io.FileDescriptor;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What the name of an output stands for.
 *
 * @param named as the user gave it
 * @param real the end of its symbolic links, which need not exist
 * @param standard the descriptor, where it is this process's standard output or error
 * @param stream whether it is a pipe, a device or an open descriptor, which must be added to and never replaced
 */
record Destination(Path named, Path real, @Nullable FileDescriptor standard, boolean stream) {
    /** As many as Linux follows. */
    private static final int MOST_LINKS = 40;

    /** Refuses a place where it is plain that nothing can be written. */
    static Destination of(Path named) {
        if (Files.isDirectory(named)) throw new NadirException("cannot write " + named + ": it is a folder");
        if (sameFile(named, Path.of("/dev/stdout"))) return new Destination(named, named, FileDescriptor.out, true);
        if (sameFile(named, Path.of("/dev/stderr"))) return new Destination(named, named, FileDescriptor.err, true);
        if (Files.exists(named) && !Files.isRegularFile(named)) return new Destination(named, named, null, true);
        try {
            Path file = named;
            for (int links = 0; links <= MOST_LINKS; links++) {
                Path folder = file.toAbsolutePath().resolveSibling("");
                if (!Files.isDirectory(folder))
                    throw new NadirException("cannot write " + named + ": there is no folder " + file.getParent());
                if (sameFile(folder, Path.of("/dev/fd"))) return new Destination(named, named, null, true);
                file = folder.toRealPath().resolve(file.getFileName());
                if (!Files.isSymbolicLink(file)) return replaceable(named, file, folder);
                file = file.resolveSibling(Files.readSymbolicLink(file));
            }
            throw new NadirException("cannot write " + named + ": its symbolic links form a loop");
        } catch (IOException failure) {
            throw refusal(named, failure);
        }
    }

    /** Renaming would replace even a file that is protected from writing. */
    private static Destination replaceable(Path named, Path file, Path folder) throws AccessDeniedException {
        if (!Files.isWritable(folder) || (Files.exists(file) && !Files.isWritable(file)))
            throw new AccessDeniedException(file.toString());
        return new Destination(named, file, null, false);
    }

    /** Says whether both exist and are one file, under whatever names or links. */
    static boolean sameFile(Path one, Path other) {
        try {
            return Files.exists(one) && Files.isSameFile(one, other);
        } catch (IOException absent) {
            return false;
        }
    }

    static NadirException refusal(Path named, @Nullable IOException failure) {
        String cause = failure instanceof AccessDeniedException
                ? "permission is denied"
                : failure instanceof FileSystemException system
                        ? system.getReason()
                        : failure == null ? null : failure.getMessage();
        return new NadirException("cannot write " + named + (cause == null ? "" : ": " + cause));
    }
}
