package dev.nadir.solver.starts;

import dev.nadir.syntax.internal.Cancellation;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Does numbered jobs on several threads, the caller's among them. The results come in the order of the jobs. */
final class ThreadPool implements AutoCloseable {
    private final int threads;
    private final ExecutorService helpers = Executors.newCachedThreadPool(job -> {
        Thread thread = new Thread(job, "nadir-global");
        thread.setDaemon(true);
        return thread;
    });

    ThreadPool(int threads) {
        this.threads = threads;
    }

    <T> List<T> map(int count, IntFunction<T> job) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Runnable work = () -> {
            try {
                for (int k = next.getAndIncrement(); k < count; k = next.getAndIncrement())
                    results.set(k, job.apply(k));
            } catch (RuntimeException | Error thrown) {
                failure.compareAndSet(null, thrown);
                next.set(count);
            }
        };
        CountDownLatch done = new CountDownLatch(Math.max(0, Math.min(threads, count) - 1));
        Cancellation cancellation = Cancellation.current();
        for (long k = done.getCount(); k > 0; k--) {
            helpers.execute(() -> {
                Cancellation.adopt(cancellation);
                work.run();
                done.countDown();
            });
        }
        work.run();
        Cancellation.awaitHelper(millis -> done.await(millis, TimeUnit.MILLISECONDS));
        if (failure.get() instanceof RuntimeException thrown) throw thrown;
        if (failure.get() instanceof Error thrown) throw thrown;
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    @Override
    public void close() {
        helpers.shutdown();
    }
}
