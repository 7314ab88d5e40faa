package dev.nadir.cli;

import dev.nadir.NadirException;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Where a command writes, always in UTF-8.
 *
 * @param cancelled set by Ctrl-C
 * @param solving set while a command can answer Ctrl-C with its best point
 * @param outputLost set once a file could not be written
 */
record Console(
        PrintStream out, PrintStream err, AtomicBoolean cancelled, AtomicBoolean solving, AtomicBoolean outputLost) {
    Console(PrintStream out, PrintStream err) {
        this(out, err, new AtomicBoolean(), new AtomicBoolean(), new AtomicBoolean());
    }

    static Console standard() {
        return new Console(
                new PrintStream(
                        new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)),
                        false,
                        StandardCharsets.UTF_8),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
    }

    void flush() {
        out.flush();
        err.flush();
    }

    /** Prints on standard error, after all that is already on its way to standard output. */
    void tell(String message) {
        out.flush();
        err.println(message);
    }

    /** Writes a file. If that fails, the results are still worth having, so the command goes on and fails at its end. */
    void write(Runnable output) {
        try {
            output.run();
        } catch (NadirException failure) {
            refuse(failure);
            outputLost.set(true);
        }
    }

    /** Flushes all output, and returns the command's exit code or, if some output was lost, that of an error. */
    int finish(int code) {
        // A PrintStream keeps its failures to itself until it is asked. Scripts print on System.out.
        if (out.checkError() || System.out.checkError()) {
            err.println("nadir: cannot write standard output: its disk is full, or its reader has closed it");
            outputLost.set(true);
        }
        err.flush();
        return outputLost.get() ? Main.BAD_INPUT : code;
    }

    /** Reports bad input, and returns its exit code. */
    int refuse(Throwable fault) {
        if (fault instanceof NadirException bad) tell((bad.position().isPresent() ? "" : "nadir: ") + bad.getMessage());
        else tell("nadir: this is past the limit of the heap: use smaller arrays, or raise it with JAVA_OPTS=-Xmx8g");
        return Main.BAD_INPUT;
    }
}
