package dev.nadir.compiler.code;

import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.loops.Step;
import dev.nadir.syntax.internal.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The working storage with which one thread runs a {@link Program}. Only a matrix operation allocates in a run. */
public final class Frame {
    /** 0, 1, 2, ...: a loop's index in lanes, less the block's base. */
    static final double[] TRIPS = new double[Blocks.SIZE];

    static {
        for (int k = 0; k < TRIPS.length; k++) TRIPS[k] = k;
    }

    /** Some milliseconds of work, beside which reading the clock is nothing. */
    static final int STEPS_BETWEEN_CHECKS = 16_000_000;

    final Program program;
    final double[][] arrays;
    final double[] slots;
    final double[] scratch;
    private final Kernel[] kernels;
    private final int threads;
    private final @Nullable ForkRun[] forks;
    private final List<Frame> workers = new ArrayList<>();
    private int unchecked;

    Frame(Program program, double[][] arrays, double[] slots, int threads) {
        this.program = program;
        this.arrays = arrays;
        this.slots = slots;
        this.threads = threads;
        scratch = new double[program.layout.scratchLength()];
        kernels = program.kernels;
        forks = new ForkRun[program.layout.forks.size()];
    }

    /** Makes {@code array} the buffer with this number, until it is set again. */
    public Frame with(int buffer, double[] array) {
        arrays[buffer] = array;
        return this;
    }

    /**
     * Runs the program. What it adds into starts at zero; what it never writes is left as it is. A run that is cancelled
     * leaves its outputs in part written, and the frame fit to run again.
     */
    public void run() {
        for (int[] stretch : program.cleared) Arrays.fill(arrays[stretch[0]], stretch[1], stretch[2], 0);
        program.usage.countRun();
        program.code.run(this, 0);
    }

    Frame copy() {
        double[][] own = arrays.clone();
        for (int k = 0; k < own.length; k++) {
            if (program.layout.isStripBuffer(k)) own[k] = own[k].clone();
        }
        return new Frame(program, own, slots.clone(), 1);
    }

    /** Takes over another frame's values and arrays, but for the buffers that each thread keeps to itself. */
    void follow(Frame leader) {
        System.arraycopy(leader.slots, 0, slots, 0, slots.length);
        for (int k = 0; k < arrays.length; k++) {
            if (!program.layout.isStripBuffer(k)) arrays[k] = leader.arrays[k];
        }
    }

    Frame[] workers(int count) {
        while (workers.size() < count) workers.add(copy());
        return workers.subList(0, count).toArray(new Frame[0]);
    }

    /** Sends what the steps store to an array of this frame's own. */
    void discardStores(List<Step> steps) {
        Set<Integer> stored = new HashSet<>();
        int length = 0;
        for (Step step : steps) {
            if (!(step instanceof Step.Store store)) continue;
            int array = program.layout.array(store.address().array());
            stored.add(array);
            length = Math.max(length, arrays[array].length);
        }
        double[] sink = new double[length];
        for (int array : stored) arrays[array] = sink;
    }

    // Generated code calls the rest.

    static boolean isLong(int first, int end, int strip) {
        return (long) end - first > strip;
    }

    static double plusProduct(double total, double a, double b) {
        return Math.fma(a, b, total);
    }

    static double plusWeighted(double total, double weight, double value) {
        return weight == 0 ? total : Math.fma(weight, value, total);
    }

    /** Says whether the vector form that has just run met an argument that it does not cover. */
    boolean declined() {
        double sum = 0;
        for (int lane = 0; lane < Blocks.LANES; lane++) sum += scratch[FrameLayout.CHECKSUM + lane];
        return Double.isNaN(sum);
    }

    static int stripEnd(int counter, int end, int strip) {
        return (int) Math.min(end, (long) counter + strip);
    }

    /** Counts steps that were taken, and now and then checks for cancellation. Once cancelled, every call checks. */
    void spend(int steps) {
        unchecked = Math.min(unchecked + steps, STEPS_BETWEEN_CHECKS);
        if (unchecked < STEPS_BETWEEN_CHECKS) return;
        Cancellation.check();
        unchecked = 0;
    }

    int lanes(int base, int count, int kernel) {
        return kernels[kernel].run(this, base, count);
    }

    void open(Reduction kind, int partials, int slot) {
        double empty = kind.empty();
        for (int lane = 0; lane < Blocks.LANES; lane++) scratch[partials + lane] = empty;
        slots[slot] = empty;
    }

    void close(Reduction kind, int partials, int slot) {
        double[] p = scratch;
        int k = partials;
        if (kind == Reduction.SUM) {
            slots[slot] = ((p[k] + p[k + 4]) + (p[k + 2] + p[k + 6])) + ((p[k + 1] + p[k + 5]) + (p[k + 3] + p[k + 7]));
            return;
        }
        for (int lane = 0; lane < Blocks.LANES; lane++)
            slots[slot] = kind.step().apply(slots[slot], p[k + lane]);
    }

    void fork(int first, int end, int number) {
        ForkRun run = forks[number];
        if (run == null) {
            run = new ForkRun(this, number, threads);
            forks[number] = run;
        }
        run.runTrips(first, end);
    }

    void operate(int number) {
        FrameLayout layout = program.layout;
        MatrixCall call = layout.matrixCalls.get(number);
        double[][] arguments = new double[call.arity()][];
        for (int k = 0; k < arguments.length; k++) arguments[k] = arrays[layout.array(call.argument(k))];
        Cancellation.check();
        layout.matrixCodes.get(number).run(arguments, arrays[layout.array(call)]);
    }
}
