package dev.nadir.syntax.internal;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stops long work at a time limit, a request or an interrupt. It belongs to the thread that calls {@link #during} and to
 * those that help it, and any code beneath may call {@link #check}. Work first gets a moment's grace, in which a solver
 * usually ends by itself between two evaluations, and a small job simply finishes.
 */
public final class Cancellation {
    /** A solve may take this twice, once to stop and once for its statistics, and must end within a second. */
    private static final double GRACE_SECONDS = 0.35;

    private static final long ASKING_MILLIS = 10;
    private static final ThreadLocal<@Nullable Cancellation> CURRENT = new ThreadLocal<>();

    private final long start = System.nanoTime();
    private final double seconds;
    private final BooleanSupplier requested;
    private @Nullable Thread owner;
    private double lastAsked;
    private volatile double requestedAt = Double.POSITIVE_INFINITY;
    private volatile @Nullable RuntimeException failure;

    /** One attempt at something that blocks. */
    public interface Wait {
        /** Says whether the wait is over. */
        boolean upTo(long millis) throws InterruptedException;
    }

    /** Starts the clock. The limit may be infinite. Only the thread in {@link #during} calls {@code requested}. */
    public Cancellation(double seconds, BooleanSupplier requested) {
        this.seconds = seconds;
        this.requested = requested;
    }

    /** Returns one with the time that is left and a new grace, for what must follow work that was stopped. */
    public Cancellation renewed() {
        return new Cancellation(Math.max(0, seconds - elapsed()), requested);
    }

    /** Runs work that {@link #check} can stop, in place of any cancellation around it. One thread may do so at a time. */
    public <T> T during(Supplier<T> work) {
        owner = Thread.currentThread();
        Cancellation outer = adopt(this);
        try {
            return work.get();
        } finally {
            adopt(outer);
        }
    }

    /** Returns this thread's cancellation, to hand to a helper. */
    public static @Nullable Cancellation current() {
        return CURRENT.get();
    }

    /** Makes this thread a helper under a cancellation, or under none, and returns the one that it had. */
    public static @Nullable Cancellation adopt(@Nullable Cancellation cancellation) {
        Cancellation earlier = CURRENT.get();
        CURRENT.set(cancellation);
        return earlier;
    }

    /** Throws {@link Cancelled} if this thread's work should stop. It reads the clock, so a tight loop must ration it. */
    public static void check() {
        Cancellation own = CURRENT.get();
        if (own == null) return;
        double now = own.elapsed();
        own.ask(now, false);
        RuntimeException thrown = own.failure;
        if (thrown != null) throw thrown;
        double late = now - GRACE_SECONDS;
        if (late > own.requestedAt) throw new Cancelled(false);
        if (late > own.seconds) throw new Cancelled(true);
    }

    /** Returns what optional work gives, or nothing where it is stopped. */
    public static <T> Optional<T> unlessStopped(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (Cancelled stopped) {
            return Optional.empty();
        }
    }

    /** Does optional work, as far as it is not stopped. */
    public static void tryUnlessStopped(Runnable work) {
        unlessStopped(() -> {
            work.run();
            return true;
        });
    }

    /** Passes a request or an interrupt on to the helpers for which this thread is waiting. */
    public static void relay() {
        Cancellation own = CURRENT.get();
        if (own != null) own.ask(own.elapsed(), false);
    }

    /** Waits for a helper, which stops by itself. An interrupt is kept for the caller. */
    public static void awaitHelper(Wait wait) {
        await(wait, false);
    }

    /** Waits for what this cancellation cannot hurry, such as a lock, or throws {@link Cancelled}. */
    public static void awaitOrStop(Wait wait) {
        await(wait, true);
    }

    private static void await(Wait wait, boolean stops) {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    if (wait.upTo(ASKING_MILLIS)) return;
                } catch (InterruptedException later) {
                    interrupted = true;
                }
                Cancellation own = CURRENT.get();
                if (own != null) own.ask(own.elapsed(), interrupted);
                if (stops) check();
            }
        } finally {
            if (interrupted) Thread.currentThread().interrupt();
        }
    }

    private void ask(double now, boolean interrupted) {
        Thread thread = Thread.currentThread();
        if (!thread.equals(owner) || requestedAt < Double.POSITIVE_INFINITY) return;
        if (now - lastAsked < ASKING_MILLIS / 1e3) return;
        lastAsked = now;
        try {
            if (interrupted || thread.isInterrupted() || requested.getAsBoolean()) requestedAt = now;
        } catch (RuntimeException thrown) {
            // Helpers are still at work, so the caller's fault must unwind them too.
            failure = thrown;
        }
    }

    private double elapsed() {
        return (System.nanoTime() - start) / 1e9;
    }
}
