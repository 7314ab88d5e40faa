package dev.nadir.syntax.internal;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a recursive pass on a thread whose stack holds the deepest input that the limits allow. */
public final class DeepStack {
    /** Address space only: pages are committed as they are touched. */
    private static final long BYTES = 512L << 20;

    /** A depth of nesting that fits on any caller's stack. */
    private static final int SHALLOW = 100;

    /** The arithmetic steps that take some hundredths of a second, beside which starting a thread is nothing. */
    private static final double BRIEF = 3e7;

    private DeepStack() {}

    /** Returns what {@code pass} returns, given that it recurses through at most {@code levels} levels of input. */
    public static <T> T call(long levels, Supplier<T> pass) {
        return levels <= SHALLOW ? pass.get() : call(pass);
    }

    /** Returns what {@code pass} returns, and throws what it throws. */
    public static <T> T call(Supplier<T> pass) {
        if (Thread.currentThread() instanceof Runner) return pass.get();
        Runner<T> runner = new Runner<>(pass);
        runner.start();
        Cancellation.awaitHelper(runner::endsWithin);
        return runner.outcome();
    }

    /**
     * Runs work that never checks for cancellation, such as a library's factorisation of about {@code steps} steps.
     * If the caller is cancelled it goes on at once, and the work runs to its end unheeded: so it may write only to
     * storage that nothing reads after a cancellation.
     */
    public static <T> T abandonable(double steps, Supplier<T> work) {
        if (steps < BRIEF || Cancellation.current() == null) return work.get();
        Cancellation.check();
        Runner<T> runner = new Runner<>(work);
        runner.start();
        Cancellation.awaitOrStop(runner::endsWithin);
        return runner.outcome();
    }

    /** A fault on the other thread would otherwise not show whose call it came from. */
    private static StackTraceElement[] withCaller(StackTraceElement[] frames) {
        return Stream.concat(Stream.of(frames), Stream.of(new Throwable().getStackTrace()))
                .toArray(StackTraceElement[]::new);
    }

    private static final class Runner<T> extends Thread {
        private final Supplier<T> pass;
        private final @Nullable Cancellation cancellation = Cancellation.current();
        private @Nullable T result;
        private @Nullable Throwable failure;

        Runner(Supplier<T> pass) {
            super(null, null, "nadir-compile", BYTES);
            this.pass = pass;
            setDaemon(true);
        }

        boolean endsWithin(long millis) throws InterruptedException {
            join(millis);
            return !isAlive();
        }

        T outcome() {
            if (failure != null) failure.setStackTrace(withCaller(failure.getStackTrace()));
            if (failure instanceof RuntimeException exception) throw exception;
            if (failure instanceof Error error) throw error;
            return requireNonNull(result);
        }

        @Override
        public void run() {
            Cancellation.adopt(cancellation);
            try {
                result = pass.get();
            } catch (RuntimeException | Error thrown) {
                failure = thrown;
            }
        }
    }
}
