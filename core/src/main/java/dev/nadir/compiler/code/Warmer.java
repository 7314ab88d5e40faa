package dev.nadir.compiler.code;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Vector code is tens of times slower than scalar code until C2 has compiled it. So it is first run on the side, on a
 * copy of a real frame, and takes over only once it is seen to beat its twin. Both give the same bits.
 */
public final class Warmer {
    /** Calls after which HotSpot has surely asked C2 for a method. */
    private static final int CALLS_TO_COMPILE = 20_000;

    /** One call in a round works, for the profile's sake. The others return at once, and only count towards compiling. */
    private static final int CALLS_IN_ROUND = 2000;

    /** Between rounds, while C2 works. It drops a method from its queue that has not been called for 50 ms. */
    private static final long PAUSE_NANOS = 8_000_000;

    /** A form that is in use is improved on only after this, which spares a short process two more compilations. */
    private static final long RETRY_NANOS = 1_000_000_000;

    private static final long SOON_NANOS = 1_000_000_000;
    private static final long PATIENCE_NANOS = 20_000_000_000L;

    /** Uncompiled vector code allocates at each step, which takes longer than this. */
    private static final double COMPILED_NANOS_PER_STEP = 3;

    /** A kernel that is this fast has no such step left. On a slow machine, the best of a few attempts is kept. */
    private static final double GOOD_NANOS_PER_STEP = 0.5;

    private static final int MOST_ATTEMPTS = 3;

    private static final Queue<Warmer> WAITING = new PriorityQueue<>((a, b) -> Long.signum(a.due - b.due));
    private static boolean running;
    private static int awaiting;
    private static volatile boolean compiling;

    private final Kernel kernel;
    private final Frame frame;
    private final int base;
    private final int count;
    private final long offered = System.nanoTime();
    private @Nullable MethodHandle form;
    private long started;
    private long due = offered;
    private int calls;
    private int attempts;
    private long bestNanos = Long.MAX_VALUE;

    private Warmer(Kernel kernel, Frame frame, int base, int count) {
        this.kernel = kernel;
        this.frame = frame;
        this.base = base;
        this.count = count;
    }

    static synchronized void offer(Kernel kernel, Frame frame, int base, int count) {
        WAITING.add(new Warmer(kernel, frame.copy(), base, count));
        Warmer.class.notifyAll();
        if (running) return;
        running = true;
        Thread thread = new Thread(Warmer::work, "nadir-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits until each kernel that has been offered runs in vector form or has been given up. */
    public static synchronized void awaitIdle() throws InterruptedException {
        awaiting++;
        Warmer.class.notifyAll();
        try {
            while (running) Warmer.class.wait();
        } finally {
            awaiting--;
        }
    }

    /** Says whether the JIT is at work on a kernel that still runs in scalar form, and will probably soon be done. */
    static boolean isCompiling() {
        return compiling;
    }

    private static synchronized @Nullable Warmer next(@Nullable Warmer unfinished) {
        if (unfinished != null) WAITING.add(unfinished);
        running = !WAITING.isEmpty();
        compiling = false;
        for (Warmer job : WAITING) {
            if (job.kernel.vectorForm == null && System.nanoTime() - job.offered < SOON_NANOS) compiling = true;
        }
        if (!running) Warmer.class.notifyAll();
        while (running && WAITING.element().nanosUntilDue() > 0) {
            try {
                TimeUnit.NANOSECONDS.timedWait(Warmer.class, WAITING.element().nanosUntilDue());
            } catch (InterruptedException interrupted) {
                break;
            }
        }
        return WAITING.poll();
    }

    /** A new attempt is not put off while somebody waits for it. */
    private long nanosUntilDue() {
        return form == null && awaiting > 0 ? 0 : due - System.nanoTime();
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

    /** Says whether this kernel is done with. */
    private boolean round() throws ReflectiveOperationException {
        MethodHandle vector = form;
        if (vector == null) {
            vector = load(kernel, frame.program.layout, VectorModule.WIDTH);
            form = vector;
            if (attempts++ == 0) frame.discardStores(kernel.segment.steps());
            started = System.nanoTime();
            calls = 0;
        }
        for (int k = 0; k < CALLS_IN_ROUND; k++, calls++) Kernel.invoke(vector, frame, base, 0);
        boolean compiled = isCompiled(vector);
        due = System.nanoTime() + (calls < CALLS_TO_COMPILE ? 0 : PAUSE_NANOS);
        if (!compiled) return System.nanoTime() - started > PATIENCE_NANOS;
        long scalarNanos = Long.MAX_VALUE;
        long vectorNanos = Long.MAX_VALUE;
        for (int k = 0; k < 20; k++) {
            vectorNanos = Math.min(vectorNanos, nanos(vector, count));
            scalarNanos = Math.min(scalarNanos, nanos(null, count));
        }
        if (vectorNanos < Math.min(scalarNanos, bestNanos)) {
            bestNanos = vectorNanos;
            kernel.vectorForm = vector;
        }
        // C2 now and then leaves part of a kernel unvectorised, and does better on a fresh copy.
        form = null;
        if (kernel.vectorForm != null) due += RETRY_NANOS;
        return bestNanos <= GOOD_NANOS_PER_STEP * steps(count) + 80 || attempts == MOST_ATTEMPTS;
    }

    /** A call that is not compiled yet is dear, so a short one must look promising before a longer one is timed. */
    private boolean isCompiled(MethodHandle vector) {
        int glance = Math.min(count, 4 * Blocks.LANES);
        if (nanos(vector, glance) > 3 * COMPILED_NANOS_PER_STEP * steps(glance) + 2000) return false;
        int probe = Math.min(count, 16 * Blocks.LANES);
        return Math.min(nanos(vector, probe), nanos(vector, probe)) <= COMPILED_NANOS_PER_STEP * steps(probe) + 100;
    }

    private double steps(int trips) {
        return kernel.segment.vectorSteps(trips, VectorModule.WIDTH);
    }

    /** Times one call of the vector form, or of the twin for null. */
    private long nanos(@Nullable MethodHandle vector, int trips) {
        long start = System.nanoTime();
        if (vector != null) Kernel.invoke(vector, frame, base, trips);
        else frame.program.code.twin(frame, base, 0, trips, kernel.number);
        return System.nanoTime() - start;
    }

    static MethodHandle load(Kernel kernel, FrameLayout layout, int width) throws ReflectiveOperationException {
        MethodHandles.Lookup lookup =
                MethodHandles.lookup().defineHiddenClass(VectorCode.generate(layout, kernel, width), true);
        return lookup.findStatic(
                lookup.lookupClass(), "run", MethodType.methodType(void.class, Frame.class, int.class, int.class));
    }
}
