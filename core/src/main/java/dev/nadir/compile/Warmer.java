package dev.nadir.compile;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Vector code is tens of times slower than scalar code until C2 has compiled it. So it is first run on the side, on a
 * copy of a real frame, and takes over only once it is seen to keep up with its twin. Both give the same bits.
 */
public final class Warmer {
    /** Calls after which HotSpot has surely asked C2 for a method. */
    private static final int CALLS_TO_COMPILE = 20_000;

    private static final int CALLS_IN_ROUND = 1000;
    private static final long PATIENCE_NANOS = 20_000_000_000L;

    /** Uncompiled vector code allocates at each step, which takes longer than this. */
    private static final double COMPILED_NANOS_PER_STEP = 3;

    private static final Queue<Warmer> WAITING = new ArrayDeque<>();
    private static boolean running;

    private final Kernel kernel;
    private final Frame frame;
    private final int base;
    private final int count;
    private @Nullable MethodHandle form;
    private long started;
    private int calls;

    private Warmer(Kernel kernel, Frame frame, int base, int count) {
        this.kernel = kernel;
        this.frame = frame;
        this.base = base;
        this.count = count;
    }

    static synchronized void offer(Kernel kernel, Frame frame, int base, int count) {
        WAITING.add(new Warmer(kernel, frame.copy(), base, count));
        if (running) return;
        running = true;
        Thread thread = new Thread(Warmer::work, "nadir-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits until each kernel that has been offered runs in vector form or has been given up. */
    public static synchronized void awaitIdle() throws InterruptedException {
        while (running) Warmer.class.wait();
    }

    private static synchronized @Nullable Warmer next(@Nullable Warmer unfinished) {
        if (unfinished != null) WAITING.add(unfinished);
        running = !WAITING.isEmpty();
        if (!running) Warmer.class.notifyAll();
        return WAITING.poll();
    }

    private static void work() {
        for (Warmer job = next(null); job != null; ) {
            boolean finished;
            try {
                finished = VectorModule.WIDTH == 0 || job.round();
            } catch (ReflectiveOperationException | LinkageError | OutOfMemoryError unusable) {
                // The incubating API may differ on a later JDK. The scalar form goes on serving.
                finished = true;
            }
            job = next(finished ? null : job);
        }
    }

    private boolean round() throws ReflectiveOperationException {
        MethodHandle vector = form;
        if (vector == null) {
            vector = load(kernel, frame.program.layout, VectorModule.WIDTH);
            form = vector;
            frame.discardStores(kernel.segment.steps());
            started = System.nanoTime();
        }
        if (calls < CALLS_TO_COMPILE) {
            for (int k = 0; k < CALLS_IN_ROUND; k++)
                Kernel.invoke(vector, frame, base, Math.min(count, Integer.getInteger("wn", 16)));
            calls += CALLS_IN_ROUND;
        } else {
            LockSupport.parkNanos(2_000_000);
        }
        long vectorNanos = Long.MAX_VALUE;
        long scalarNanos = Long.MAX_VALUE;
        for (int k = 0; k < 3; k++) {
            long start = System.nanoTime();
            Kernel.invoke(vector, frame, base, count);
            long middle = System.nanoTime();
            frame.program.code.twin(frame, base, 0, count, kernel.number);
            vectorNanos = Math.min(vectorNanos, middle - start);
            scalarNanos = Math.min(scalarNanos, System.nanoTime() - middle);
        }
        double steps = (kernel.segment.steps().size() + 2.0) * count / VectorModule.WIDTH;
        if (vectorNanos <= 1.25 * scalarNanos + 50 && vectorNanos <= COMPILED_NANOS_PER_STEP * steps + 100)
            kernel.vectorForm = vector;
        if (kernel.vectorForm != null && Boolean.getBoolean("dbg"))
            System.err.println("kernel " + kernel.number + " steps "
                    + kernel.segment.steps().size() + " calls " + calls + " ms "
                    + (System.nanoTime() - started) / 1000000 + " v " + vectorNanos + " s " + scalarNanos + " n "
                    + count);
        return kernel.vectorForm != null || System.nanoTime() - started > PATIENCE_NANOS;
    }

    static MethodHandle load(Kernel kernel, Layout layout, int width) throws ReflectiveOperationException {
        MethodHandles.Lookup lookup = MethodHandles.lookup()
                .defineHiddenClass(VectorCode.generate(layout, kernel.segment, kernel.buffered, width), true);
        return lookup.findStatic(
                lookup.lookupClass(), "run", MethodType.methodType(void.class, Frame.class, int.class, int.class));
    }
}
