package dev.nadir.compiler.code;

import static java.util.Objects.requireNonNull;

import dev.nadir.syntax.internal.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The threads that share large loops. An evaluation can take mere microseconds, so helpers spin for a moment before
 * they sleep, which no executor of the JDK does. One loop has them at a time; any other runs on its caller alone.
 */
final class Pool {
    private static final long SPIN_NANOS = 200_000;
    private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

    private static final ReentrantLock IN_USE = new ReentrantLock();
    private static final List<Helper> HELPERS = new ArrayList<>();
    private static final AtomicInteger UNFINISHED = new AtomicInteger();

    /** The number of the loop in the high half, so that a late helper cannot claim an item of the next; items left in the low. */
    private static final AtomicLong UNCLAIMED = new AtomicLong();

    private static volatile @Nullable Task task;
    private static volatile @Nullable Cancellation cancellation;
    private static volatile int threads;
    private static final AtomicReference<@Nullable Throwable> FAILURE = new AtomicReference<>();

    interface Task {
        /** No two calls with the same worker overlap. */
        void run(int worker, int item);
    }

    private Pool() {}

    static void run(Task loop, int items, int wantedThreads) {
        // Vector code is several times as fast, so a processor does more for the loop by compiling it than by running
        // it.
        int mostThreads =
                wantedThreads == PROCESSORS && Warmer.isCompiling() ? Math.max(1, PROCESSORS - 1) : wantedThreads;
        if (mostThreads == 1 || !IN_USE.tryLock()) {
            for (int item = items - 1; item >= 0; item--) loop.run(0, item);
            return;
        }
        try {
            while (HELPERS.size() < mostThreads - 1) {
                Helper helper = new Helper(HELPERS.size() + 1);
                HELPERS.add(helper);
                helper.start();
            }
            task = loop;
            cancellation = Cancellation.current();
            threads = mostThreads;
            UNFINISHED.set(items);
            UNCLAIMED.set(((UNCLAIMED.get() >>> 32) + 1) << 32 | items);
            for (int k = 0; k < mostThreads - 1; k++) {
                if (HELPERS.get(k).asleep) LockSupport.unpark(HELPERS.get(k));
            }
            work(0);
            for (int spins = 0; UNFINISHED.get() > 0; spins++) pause(spins);
            Throwable thrown = FAILURE.getAndSet(null);
            if (thrown instanceof RuntimeException exception) throw exception;
            if (thrown instanceof Error error) throw error;
        } finally {
            task = null;
            cancellation = null;
            IN_USE.unlock();
        }
    }

    private static void pause(int spins) {
        if (spins < 20_000) {
            Thread.onSpinWait();
            return;
        }
        Cancellation.relay();
        LockSupport.parkNanos(20_000);
    }

    /** Says whether there was an item. */
    private static boolean work(int worker) {
        boolean found = false;
        for (long state = UNCLAIMED.get(); (int) state > 0 && worker < threads; state = UNCLAIMED.get()) {
            if (!UNCLAIMED.compareAndSet(state, state - 1)) continue;
            found = true;
            Cancellation own = Cancellation.adopt(cancellation);
            try {
                if (FAILURE.get() == null) requireNonNull(task).run(worker, (int) state - 1);
            } catch (RuntimeException | Error thrown) {
                FAILURE.set(thrown);
            }
            Cancellation.adopt(own);
            UNFINISHED.decrementAndGet();
        }
        return found;
    }

    private static final class Helper extends Thread {
        private final int worker;
        volatile boolean asleep;

        Helper(int worker) {
            super("nadir-" + worker);
            this.worker = worker;
            setDaemon(true);
            setContextClassLoader(null);
        }

        @Override
        public void run() {
            for (long busy = System.nanoTime(); ; ) {
                if (work(worker)) {
                    busy = System.nanoTime();
                } else if (System.nanoTime() - busy < SPIN_NANOS) {
                    Thread.onSpinWait();
                } else {
                    asleep = true;
                    if (!work(worker)) LockSupport.park();
                    asleep = false;
                    busy = System.nanoTime();
                }
            }
        }
    }
}
