package dev.nadir.data.cluster;

import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Consecutive rows without gaps, by columns in the order of the fields. Nothing in it changes. */
public final class Block implements Serializable {
    /**
     * The most rows. A pass takes the Hessian's columns from one block in turn, so 20 columns should stay near the
     * cache. The number is not round, which spares most models from being bound a second time with longer columns.
     */
    public static final int ROWS = 8216;

    private static final long serialVersionUID = 1;

    private final Cover cover;
    private final double[][] numbers;
    private final int[][] codes;

    /** All but the columns. */
    static final class Cover implements Serializable {
        private static final long serialVersionUID = 1;

        final int rows;

        /** For each field, the labels that its codes stand for, in the order first met. */
        final String[][] labels;

        /** Set in the last block of a partition, which may have no rows. */
        final @Nullable Reading reading;

        private transient volatile @Nullable SoftReference<Derived> derived;

        Cover(int rows, String[][] labels, @Nullable Reading reading) {
            this.rows = rows;
            this.labels = labels;
            this.reading = reading;
        }
    }

    private record Derived(Object owner, Object value) {}

    Block(Cover cover, double[][] numbers, int[][] codes) {
        this.cover = cover;
        this.numbers = numbers;
        this.codes = codes;
    }

    public int rows() {
        return cover.rows;
    }

    @Nullable
    Reading reading() {
        return cover.reading;
    }

    /** Returns a field's numbers, with the last row repeated up to this length. They are NaN for text. */
    public double[] numbers(int field, int length) {
        double[] own = numbers[field];
        if (own.length == length) return own;
        double[] longer = Arrays.copyOf(own, length);
        if (own.length < length)
            Arrays.fill(longer, own.length, length, own.length == 0 ? Double.NaN : own[own.length - 1]);
        return longer;
    }

    double number(int field, int row) {
        return numbers[field].length == 0 ? Double.NaN : numbers[field][row];
    }

    public List<String> labels(int field) {
        return Arrays.asList(cover.labels[field]);
    }

    /** Returns the position of a row's label among the {@link #labels}. Beyond the last row, it is that row's. */
    public int code(int field, int row) {
        return codes[field][Math.min(row, cover.rows - 1)];
    }

    /** Returns what its owner has worked out from this block, which is kept for as long as the heap has room. */
    public <T> T derived(Object owner, Class<T> type, Supplier<T> make) {
        SoftReference<Derived> reference = cover.derived;
        Derived known = reference == null ? null : reference.get();
        if (known == null || !known.owner.equals(owner)) {
            known = new Derived(owner, make.get());
            cover.derived = new SoftReference<>(known);
        }
        return type.cast(known.value);
    }

    /**
     * Returns the block as small objects, for an engine to store. A stream of serialised objects holds on to its last
     * hundred, and as many whole blocks of a wide table would fill a heap.
     */
    public List<Object> parts() {
        List<Object> parts = new ArrayList<>(List.of(cover));
        for (int field = 0; field < numbers.length; field++) {
            parts.add(numbers[field]);
            parts.add(codes[field]);
        }
        return parts;
    }

    /** Takes the {@link #parts} of the next block. */
    public static Block from(Iterator<Object> parts) {
        Cover cover = (Cover) parts.next();
        double[][] numbers = new double[cover.labels.length][];
        int[][] codes = new int[numbers.length][];
        for (int field = 0; field < numbers.length; field++) {
            numbers[field] = (double[]) parts.next();
            codes[field] = (int[]) parts.next();
        }
        return new Block(cover, numbers, codes);
    }
}
