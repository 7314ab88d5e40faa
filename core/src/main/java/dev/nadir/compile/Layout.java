package dev.nadir.compile;

import dev.nadir.expr.Array;
import dev.nadir.expr.Expr;
import dev.nadir.expr.Input;
import dev.nadir.expr.Projection;
import dev.nadir.expr.Reduce;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Says where a program keeps things in a {@link Frame}. It is filled while the code is generated, and then fixed. */
final class Layout {
    /** The first arrays of a frame are the program's arguments. */
    static final int BUFFERS = 64;

    /** Buffers a little longer than a block do not compete for the same cache sets. */
    private static final int BUFFER_LENGTH = Blocks.SIZE + Blocks.LANES;

    final List<Array> arrays = new ArrayList<>();
    final List<Projection> projections = new ArrayList<>();
    final List<Kernel> kernels = new ArrayList<>();
    final List<Fork> forks = new ArrayList<>();

    /** The arrays that are added into, and so start each run at zero. */
    final BitSet cleared = new BitSet();

    /** How many elements of each argument are written. */
    final int[] bufferLengths = new int[BUFFERS];

    private final Map<Array, Integer> arrayNumbers = new HashMap<>();
    private final Map<Expr, Integer> slots = new HashMap<>();
    private final Map<Expr, Integer> scratchOffsets = new HashMap<>();
    private int scratchLength;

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

    /** Notes every array that the steps write. */
    void survey(List<Step> steps) {
        for (Step step : steps) {
            if (step instanceof Step.Loop loop) survey(loop.body());
            if (!(step instanceof Step.Store store)) continue;
            Address address = store.address();
            int number = array(address.array());
            if (store.adds()) cleared.set(number);
            if (number < BUFFERS)
                bufferLengths[number] = Math.max(
                        bufferLengths[number],
                        address.offset() + address.array().size());
        }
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
            slot = slots.size();
            slots.put(value, slot);
        }
        return slot;
    }

    /** Returns slots that hold the numbers that did not fit the constant pool. */
    double[] newSlots() {
        double[] values = new double[slots.size()];
        for (Map.Entry<Expr, Integer> slot : slots.entrySet())
            values[slot.getValue()] = slot.getKey().number();
        return values;
    }

    /** Returns the offset of the buffer in which a value passes from one segment to another. */
    int buffer(Expr value) {
        return scratch(value, BUFFER_LENGTH);
    }

    /** Returns the offset of a reduction's partial results. */
    int partials(Reduce loop) {
        return scratch(loop, Blocks.LANES);
    }

    private int scratch(Expr owner, int length) {
        Integer offset = scratchOffsets.get(owner);
        if (offset == null) {
            offset = scratchLength;
            scratchOffsets.put(owner, offset);
            scratchLength += length;
        }
        return offset;
    }

    int scratchLength() {
        return scratchLength;
    }
}
