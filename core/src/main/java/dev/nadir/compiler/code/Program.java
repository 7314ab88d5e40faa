package dev.nadir.compiler.code;

import dev.nadir.NadirException;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Limits;
import dev.nadir.compiler.graph.Write;
import dev.nadir.compiler.loops.Interchange;
import dev.nadir.compiler.loops.Planner;
import dev.nadir.compiler.loops.Step;
import dev.nadir.objective.Heap;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Numbers;
import java.util.List;
import java.util.function.Function;

/** Stores, compiled to a hidden class that goes when the program does. Any number of threads may share a program. */
public final class Program {
    /** Arithmetic steps that are done, in scalar form, before vector forms could repay their compilation. */
    private static final double BRIEF = 1e9;

    final Code code;
    final FrameLayout layout;
    final Kernel[] kernels;
    final int[][] cleared;
    final Usage usage = new Usage();
    private final double[] slots;
    private final double work;

    /** The caller holds the graph's lock, on a stack that is deep enough. */
    public Program(List<Write> writes) {
        this(Planner.plan(writes, true), true, new Generator(true, false));
    }

    /** Returns a program that always runs to its end, for brief work that must not be left half done. */
    public static Program uninterrupted(List<Write> writes) {
        return new Program(Planner.plan(writes, true), true, new Generator(false, false));
    }

    /** Returns a program that will run once, and so is not worth what only pays when it is warm. */
    static Program once(List<Write> writes) {
        List<Step> steps = Planner.plan(writes, false);
        Generator generator = new Generator(true, false);
        return new Program(steps, false, Step.work(steps) < BRIEF ? generator.withoutBlocks() : generator);
    }

    /** Returns a program whose loops run trip by trip, on one thread. */
    static Program inOrder(List<Step> steps) {
        return new Program(steps, false, new Generator(true, true));
    }

    private Program(List<Step> steps, boolean interchanged, Generator generator) {
        work = Step.work(steps);
        if (work > Limits.WORK) {
            throw new NadirException("one evaluation would take " + Numbers.rounded(work, 2)
                    + " operations, past the limit of " + Numbers.rounded(Limits.WORK, 2) + ": use shorter ranges");
        }
        code = generator.generate(interchanged ? Interchange.of(steps, Cost::of) : steps);
        layout = generator.layout;
        kernels = layout.kernels.toArray(new Kernel[0]);
        slots = layout.newSlots();
        cleared = layout.stretchesToClear();
    }

    /** Returns about how many arithmetic steps a run takes. */
    public double work() {
        return work;
    }

    /** Computes the constants that the program reads, where that is still to do. */
    public void fillConstants(Data data) {
        for (Array array : layout.arrays) {
            if (array.constant()) data.of(array);
        }
    }

    /** Returns a frame for one thread, with the storage of every array given. */
    Frame frame(Function<Array, double[]> storage) {
        double[][] arrays = new double[FrameLayout.BUFFERS + layout.arrays.size()][];
        for (Array array : layout.arrays) arrays[layout.array(array)] = storage.apply(array);
        return new Frame(this, arrays, slots.clone(), 1);
    }

    /** Returns working storage, and computes the constants that the program reads where that is still to do. */
    public Frame frame(Data data, int threads) {
        double[][] arrays = new double[FrameLayout.BUFFERS + layout.arrays.size()][];
        usage.countUser();
        double doubles = 0;
        for (Array array : layout.arrays) doubles += array.constant() ? 0 : array.size();
        Heap.require(Span.NONE, "the working storage of this formula", doubles, "use smaller arrays");
        for (Array array : layout.arrays)
            arrays[layout.array(array)] = array.constant() ? data.of(array) : new double[array.size()];
        return new Frame(this, arrays, slots.clone(), threads);
    }
}
