package dev.nadir.spark;

import dev.nadir.NadirException;
import dev.nadir.syntax.internal.Cancelled;
import java.util.concurrent.Callable;

/** Puts what went wrong inside Spark in a few words. */
final class Failures {
    private Failures() {}

    /** Spark is written in Scala, so it throws checked exceptions that it does not declare. */
    static <T> T explained(Callable<T> work) {
        try {
            return work.call();
        } catch (NadirException | Cancelled own) {
            throw own;
        } catch (Exception failure) {
            Throwable root = failure;
            while (root.getCause() != null && !(root instanceof NadirException)) root = root.getCause();
            String what = root.getMessage() == null
                    ? root.toString()
                    : root.getMessage().lines().findFirst().orElse("");
            NadirException explained = new NadirException(
                    root instanceof NadirException
                            ? String.valueOf(root.getMessage())
                            : root instanceof OutOfMemoryError
                                    ? "an executor's heap is full: raise spark.executor.memory"
                                    : "Spark failed: " + what);
            explained.initCause(failure);
            throw explained;
        }
    }
}
