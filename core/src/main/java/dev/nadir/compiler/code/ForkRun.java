package dev.nadir.compiler.code;

import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;

/** The working storage with which one frame runs one forked loop. */
final class ForkRun implements Pool.Task {
    private final Frame frame;
    private final Fork fork;
    private final int number;
    private final Frame[] workers;
    private final double[][] results;
    private final double[][][] copies;
    private int first;
    private int end;
    private int phase;

    ForkRun(Frame frame, int number, int threads) {
        FrameLayout layout = frame.program.layout;
        this.frame = frame;
        this.number = number;
        fork = layout.forks.get(number);
        workers = frame.workers(Math.min(threads, fork.chunks()));
        results = new double[fork.chunks()][fork.folds().size()];
        copies = new double[fork.chunks()][fork.copied().size()][];
        // The first chunk adds into the arrays themselves.
        copies[0] = new double[0][];
        for (double[][] own : copies) {
            for (int k = 0; k < own.length; k++)
                own[k] = new double[layout.length(fork.copied().get(k)) + FrameLayout.PADDING];
        }
    }

    void runTrips(int firstTrip, int endTrip) {
        // Each chunk may be too short to check for itself.
        Cancellation.check();
        first = firstTrip;
        end = Math.max(first, endTrip);
        for (Frame worker : workers) worker.follow(frame);
        for (phase = 0; phase < fork.phases(); phase++) Pool.run(this, fork.chunks() / fork.phases(), workers.length);
        for (int k = 0; k < fork.folds().size(); k++) {
            double total = fork.folds().get(k).empty();
            for (double[] result : results) total = fork.folds().get(k).step().apply(total, result[k]);
            frame.slots[fork.slots().get(k)] = total;
        }
        for (double[][] own : copies) {
            for (int k = 0; k < own.length; k++)
                add(own[k], frame.arrays[fork.copied().get(k)]);
        }
    }

    private static void add(double[] part, double[] total) {
        for (int i = 0; i < part.length - FrameLayout.PADDING; i++) total[i] += part[i];
    }

    @Override
    public void run(int worker, int item) {
        int chunk = item * fork.phases() + phase;
        Frame own = workers[worker];
        for (int array : fork.copied()) own.arrays[array] = frame.arrays[array];
        for (int k = 0; k < copies[chunk].length; k++) {
            Arrays.fill(copies[chunk][k], 0);
            own.arrays[fork.copied().get(k)] = copies[chunk][k];
        }
        frame.program.code.chunk(own, boundary(chunk), boundary(chunk + 1), number);
        for (int k = 0; k < results[chunk].length; k++)
            results[chunk][k] = own.slots[fork.slots().get(k)];
    }

    private int boundary(int chunk) {
        return chunk == fork.chunks()
                ? end
                : (int) (first + (((long) end - first) * chunk / fork.chunks() & -fork.grain()));
    }
}
