package dev.nadir.compiler.code;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.loops.Address;
import dev.nadir.compiler.loops.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Says where a program keeps things in a {@link Frame}. It is filled while the code is generated, and then fixed. */
final class FrameLayout {
    /** The first arrays of a frame are the program's arguments. */
    static final int BUFFERS = 64;

    /** Buffers a little longer than a block do not compete for the same cache sets. */
    private static final int BUFFER_LENGTH = Blocks.SIZE + Blocks.LANES;

    /** Doubles at both ends of what a thread writes, so that it shares no cache line with another's. */
    static final int PADDING = 16;

    /** Where in the scratch array a vector form leaves lanes that are NaN if it must decline its block. */
    static final int CHECKSUM = PADDING;

    final List<Array> arrays = new ArrayList<>();
    final List<MatrixCall> matrixCalls = new ArrayList<>();
    final List<MatrixCode> matrixCodes = new ArrayList<>();
    final List<Kernel> kernels = new ArrayList<>();
    final List<Fork> forks = new ArrayList<>();

    /** The arrays that are added into, and so start each run at zero. */
    final Set<Array> cleared = new LinkedHashSet<>();

    /** The arrays of which each thread has its own. */
    final Set<Array> stripBuffers = new HashSet<>();

    /** How many elements of each argument are written. */
    final int[] bufferLengths = new int[BUFFERS];

    private final Set<Expr> compared = new HashSet<>();
    private final Map<Array, Integer> arrayNumbers = new HashMap<>();
    private final Map<Expr, Integer> slots = new HashMap<>();
    private final Map<Expr, Integer> bufferOffsets = new HashMap<>();
    private final Map<Expr, Integer> partialOffsets = new HashMap<>();
    private int scratchLength = CHECKSUM + Blocks.LANES;

    int array(Array array) {
        if (array instanceof Input input && input.buffer() >= 0) return input.buffer();
        Integer number = arrayNumbers.get(array);
        if (number == null) {
            number = BUFFERS + arrays.size();
            arrayNumbers.put(array, number);
            arrays.add(array);
        }
        return number;
    }

    /** Says whether the array with this number is among {@link #stripBuffers}. */
    boolean isStripBuffer(int number) {
        return number >= BUFFERS && stripBuffers.contains(arrays.get(number - BUFFERS));
    }

    /** Says whether a subscript is likely to leave its range now and then, in a branch that is not taken. */
    boolean mayBeGuarded(Expr subscript) {
        return !(subscript instanceof Read) || compared.contains(subscript);
    }

    /** Notes every array that the steps write, and every value that they compare. */
    void survey(List<Step> steps) {
        for (Step step : steps) {
            if (step instanceof Step.Loop loop) {
                if (loop.by() != null) stripBuffers.addAll(loop.by().buffers());
                survey(loop.body());
            }
            if (step instanceof Step.Compute compute && compute.call().is(Fn.IF))
                compared.addAll(compute.call().arg(0).args());
            if (!(step instanceof Step.Store store)) continue;
            Address address = store.address();
            int number = array(address.array());
            if (store.adds()) cleared.add(address.array());
            if (number < BUFFERS)
                bufferLengths[number] = Math.max(
                        bufferLengths[number],
                        address.offset() + address.array().size());
        }
    }

    /** Returns an array's number, a start and an end for each stretch to clear. Neighbours are joined. */
    int[][] stretchesToClear() {
        List<int[]> stretches = new ArrayList<>();
        for (Array array : cleared) {
            int offset = array instanceof Input input ? input.offset() : 0;
            stretches.add(new int[] {array(array), offset, offset + array.size()});
        }
        stretches.sort(Arrays::compare);
        List<int[]> joined = new ArrayList<>();
        for (int[] stretch : stretches) {
            int[] last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (last != null && last[0] == stretch[0] && last[2] == stretch[1]) last[2] = stretch[2];
            else joined.add(stretch);
        }
        return joined.toArray(new int[0][]);
    }

    /** Returns how much of an array is written. */
    int length(int number) {
        return number < BUFFERS
                ? bufferLengths[number]
                : arrays.get(number - BUFFERS).size();
    }

    /** Returns the slot in which a value passes from one method to another. */
    int slot(Expr value) {
        Integer slot = slots.get(value);
        if (slot == null) {
            slot = PADDING + slots.size();
            slots.put(value, slot);
        }
        return slot;
    }

    /** Returns slots that hold the numbers that did not fit the constant pool. */
    double[] newSlots() {
        double[] values = new double[slots.size() + 2 * PADDING];
        for (Map.Entry<Expr, Integer> slot : slots.entrySet())
            values[slot.getValue()] = slot.getKey().number();
        return values;
    }

    /** Returns the offset of the buffer in which a value passes from one segment to another. */
    int buffer(Expr value) {
        return scratch(bufferOffsets, value, BUFFER_LENGTH);
    }

    /** Returns the offset of a reduction's partial results. */
    int partials(Reduce loop) {
        return scratch(partialOffsets, loop, Blocks.LANES);
    }

    private int scratch(Map<Expr, Integer> offsets, Expr owner, int length) {
        Integer offset = offsets.get(owner);
        if (offset == null) {
            offset = scratchLength;
            offsets.put(owner, offset);
            scratchLength += length;
        }
        return offset;
    }

    int scratchLength() {
        return bufferOffsets.isEmpty() && partialOffsets.isEmpty() && kernels.isEmpty() ? 0 : scratchLength + PADDING;
    }
}
