package dev.nadir.data;

import dev.nadir.syntax.internal.Cancellation;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reads what can be read only once, such as a pipe. Several tables may name standard input, so the bytes are kept
 * while their owner lives. A read that blocks cannot be interrupted, so it runs on a thread of its own.
 */
final class Streams {
    private static final List<Kept> KEPT = new ArrayList<>();

    private Streams() {}

    private record Kept(WeakReference<Object> owner, Reading reading) {}

    private static final class Reading {
        final CountDownLatch ended = new CountDownLatch(1);
        byte[] bytes = {};
        volatile @Nullable Throwable failure;

        void take(Callable<byte[]> source) {
            try {
                bytes = source.call();
            } catch (Exception | Error thrown) {
                failure = thrown;
            } finally {
                ended.countDown();
            }
        }
    }

    /** Returns what the source gave the first time for this very object. */
    static byte[] once(Object owner, Callable<byte[]> source) throws IOException {
        return bytesOf(reading(owner, source));
    }

    /** Returns what the source gives, and keeps nothing. */
    static byte[] read(Callable<byte[]> source) throws IOException {
        return bytesOf(started(source));
    }

    private static byte[] bytesOf(Reading reading) throws IOException {
        Cancellation.awaitOrStop(millis -> reading.ended.await(millis, TimeUnit.MILLISECONDS));
        Throwable failure = reading.failure;
        if (failure == null) return reading.bytes;
        if (failure instanceof Error error) throw error;
        if (failure instanceof RuntimeException unchecked) throw unchecked;
        throw failure instanceof IOException unread ? unread : new IOException(failure);
    }

    private static synchronized Reading reading(Object owner, Callable<byte[]> source) {
        KEPT.removeIf(kept -> kept.owner.refersTo(null) || kept.reading.failure != null);
        for (Kept kept : KEPT) {
            if (kept.owner.refersTo(owner)) return kept.reading;
        }
        Reading reading = started(source);
        KEPT.add(new Kept(new WeakReference<>(owner), reading));
        return reading;
    }

    private static Reading started(Callable<byte[]> source) {
        Reading reading = new Reading();
        Thread thread = new Thread(() -> reading.take(source), "nadir-stream");
        thread.setDaemon(true);
        thread.start();
        return reading;
    }
}
