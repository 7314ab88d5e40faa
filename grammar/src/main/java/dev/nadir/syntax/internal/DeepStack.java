package dev.nadir.syntax.internal;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a recursive pass on a thread whose stack holds the deepest input that the limits allow. */
public final class DeepStack {
    /** Address space only: pages are committed as they are touched. */
    private static final long BYTES = 512L << 20;

    /** So few levels fit on any caller's stack. */
    private static final int SHALLOW = 100;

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
        boolean interrupted = false;
        while (runner.isAlive()) {
            try {
                runner.join();
            } catch (InterruptedException later) {
                interrupted = true;
            }
        }
        if (interrupted) Thread.currentThread().interrupt();
        if (runner.failure instanceof RuntimeException exception) throw exception;
        if (runner.failure instanceof Error error) throw error;
        return requireNonNull(runner.result);
    }

    private static final class Runner<T> extends Thread {
        private final Supplier<T> pass;
        private @Nullable T result;
        private @Nullable Throwable failure;

        Runner(Supplier<T> pass) {
            super(null, null, "nadir-compile", BYTES);
            this.pass = pass;
            setDaemon(true);
        }

        @Override
        public void run() {
            try {
                result = pass.get();
            } catch (RuntimeException | Error thrown) {
                failure = thrown;
            }
        }
    }
}
