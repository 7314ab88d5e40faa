package dev.nadir.objective;

import dev.nadir.NadirException;
import dev.nadir.syntax.internal.Cancellation;
import dev.nadir.syntax.internal.Cancelled;
import dev.nadir.syntax.internal.Numbers;
import java.util.function.Supplier;

/**
 * Bounds a call of the API that has no status to return. Running out of time or heap, and an interrupt, each become a
 * {@link NadirException}.
 *
 * @param seconds the most that one call may take, which may be infinite
 */
public record WorkLimit(double seconds) {
    public static final WorkLimit NONE = new WorkLimit(Double.POSITIVE_INFINITY);

    public boolean isTimed() {
        return seconds < Double.POSITIVE_INFINITY;
    }

    /** Takes what the work is, for the message. Inside a solve or another such call, the limit of that one holds. */
    public <T> T on(String what, Supplier<T> work) {
        if (Cancellation.current() != null) return work.get();
        try {
            return inHeap(what, () -> new Cancellation(seconds, () -> false).during(work));
        } catch (Cancelled stopped) {
            throw new NadirException(
                    stopped.timedOut()
                            ? what + " is past the time limit of " + Numbers.exact(seconds) + " s"
                            : what + " was interrupted");
        }
    }

    /** What the work had allocated is free again once it has unwound, so the message can be made. */
    public static <T> T inHeap(String what, Supplier<T> work) {
        try {
            return work.get();
        } catch (OutOfMemoryError full) {
            throw new NadirException(what + " is past the limit of the heap ("
                    + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB): use smaller arrays, or raise it with -Xmx, which the nadir command takes from JAVA_OPTS");
        }
    }
}
