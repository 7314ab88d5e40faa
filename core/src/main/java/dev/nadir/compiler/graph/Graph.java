package dev.nadir.compiler.graph;

import dev.nadir.NadirException;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.internal.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes and interns the nodes of one model. It is not thread-safe: whoever adds nodes is {@link #locked}. */
public final class Graph {
    private final Map<Key, Expr> interned = new HashMap<>();
    private final ReentrantLock lock = new ReentrantLock();
    private int count;
    private int unchecked;

    /** Whether this graph is only printed, so that sqrt(2) stays as it is written. */
    private final boolean forPrinting;

    /** The length of the loops that stand for all rows of a table on a cluster, and so cannot be counted here; or −1. */
    public int openExtent = -1;

    public Graph(boolean forPrinting) {
        this.forPrinting = forPrinting;
    }

    public boolean forPrinting() {
        return forPrinting;
    }

    /** Runs work alone on this graph. A thread that waits for another's long work can be cancelled meanwhile. */
    public <T extends @Nullable Object> T locked(Supplier<T> work) {
        if (!lock.tryLock()) Cancellation.awaitOrStop(millis -> lock.tryLock(millis, TimeUnit.MILLISECONDS));
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    /** Counts nodes that a pass has visited, and now and then checks for cancellation. A lost count does no harm. */
    public void tick(int nodes) {
        unchecked += nodes;
        if (unchecked < 1024) return;
        unchecked = 0;
        Cancellation.check();
    }

    int nextId() {
        tick(1);
        if (count == Limits.NODES) {
            throw new NadirException("with its derivatives the formula is past the limit of " + Limits.NODES
                    + " operations: write repeated terms as a sum over a range");
        }
        return count++;
    }

    public Expr constant(double value) {
        Key key = new Key("number", Double.doubleToLongBits(value + 0.0));
        Expr known = interned.get(key);
        return known != null ? known : remember(key, new Const(this, value + 0.0));
    }

    /** Returns the call as it stands, with no rule applied. {@link Fn#of} simplifies. */
    public Expr raw(Fn fn, Expr... args) {
        tick(1);
        Key key = new Key(fn, 0, args);
        Expr known = interned.get(key);
        return known != null ? known : remember(key, new Call(this, fn, args));
    }

    Expr reduce(Reduction kind, Index index, Expr term) {
        Key key = new Key(kind, 0, index, term);
        Expr known = interned.get(key);
        return known != null ? known : remember(key, new Reduce(this, kind, index, term));
    }

    Expr read(Array array, List<? extends Expr> subscripts) {
        Expr[] args = new Expr[subscripts.size() + 1];
        args[0] = array;
        for (int k = 1; k < args.length; k++) args[k] = Affine.normalised(subscripts.get(k - 1));
        Key key = new Key("read", 0, args);
        Expr known = interned.get(key);
        return known != null ? known : remember(key, new Read(this, args));
    }

    /** Returns an index that differs from every other. */
    public Index index(String name, Expr from, Expr to) {
        return index(name, from, to, Index.UNKNOWN_TRIPS);
    }

    /** As {@link #index(String, Expr, Expr)}, with the usual number of trips for ends that are read from data. */
    public Index index(String name, Expr from, Expr to, double guessedTrips) {
        return new Index(this, name, Affine.normalised(from), Affine.normalised(to), guessedTrips);
    }

    public Index index(String name, double from, double to) {
        return index(name, constant(from), constant(to));
    }

    /** Returns a new index, from 1, for each axis of a shape. */
    public List<Index> indices(int... shape) {
        List<Index> indices = new ArrayList<>();
        for (int extent : shape) indices.add(index(indices.isEmpty() ? "i" : "j", 1, extent));
        return indices;
    }

    /** Returns the indices that stand for the axes of any array of this shape, so that arrays combine as they are. */
    public List<Index> axes(int... shape) {
        List<Index> axes = new ArrayList<>();
        for (int extent : shape) {
            Key key = new Key("axis", (long) extent << 32 | axes.size());
            Expr known = interned.get(key);
            axes.add((Index) (known != null ? known : remember(key, index(axes.isEmpty() ? "k" : "l", 1, extent))));
        }
        return axes;
    }

    public Input param(@Nullable Node label, int... shape) {
        return new Input(this, shape, label, Input.PARAM, 0);
    }

    /** Returns a constant vector that holds its own values, which must not change afterwards. */
    public Input numbers(double[] values) {
        Input vector = param(null, values.length);
        vector.numbers = values;
        return vector;
    }

    public Input unknown(Node label, int offset, int... shape) {
        return new Input(this, shape, label, Input.POINT, offset);
    }

    /** Returns an array that stands for another in a formula, and is as constant or as active as that one. */
    public Input formal(Array actual) {
        int offset = actual instanceof Input input ? input.offset() : 0;
        Input formal = new Input(this, actual.shape(), null, Input.FORMAL, offset);
        formal.flags = actual.flags;
        return formal;
    }

    /** Returns an array that stands for one which is still to be made, and which may depend on the unknowns. */
    public Input formalUnknown(int... shape) {
        Input formal = new Input(this, shape, null, Input.FORMAL, 0);
        formal.flags = Expr.UNKNOWN | Expr.VARYING;
        return formal;
    }

    public Input temporary(int... shape) {
        return new Input(this, shape, null, Input.TEMPORARY, 0);
    }

    /** Returns the part of a compiled program's argument that starts at {@code offset}. */
    public Input argument(int buffer, int offset, int... shape) {
        Key key = new Key(Arrays.toString(shape), (long) buffer << 32 | offset);
        Expr known = interned.get(key);
        return (Input) (known != null ? known : remember(key, new Input(this, shape, null, buffer, offset)));
    }

    /** Returns a table. One with a label is its own; those without are shared. */
    public Table table(@Nullable Node label, List<Index> indices, Expr body) {
        if (label != null) return new Table(this, label, indices, body);
        Expr[] parts = indices.toArray(new Expr[indices.size() + 1]);
        parts[indices.size()] = body;
        Key key = new Key("table", 0, parts);
        Expr known = interned.get(key);
        return (Table) (known != null ? known : remember(key, new Table(this, null, indices, body)));
    }

    public MatrixCall call(MatrixOperation operation, List<Array> arguments) {
        Key key = new Key(operation, 0, arguments.toArray(new Expr[0]));
        Expr known = interned.get(key);
        return (MatrixCall) (known != null ? known : remember(key, new MatrixCall(this, operation, arguments)));
    }

    /** Joins terms from left to right or, where they are many, in halves, which keeps the graph shallow. */
    public Expr fold(Fn fn, List<Expr> terms) {
        if (terms.size() > 32) {
            int half = terms.size() / 2;
            return fn.of(fold(fn, terms.subList(0, half)), fold(fn, terms.subList(half, terms.size())));
        }
        Expr result = terms.get(0);
        for (Expr term : terms.subList(1, terms.size())) result = fn.of(result, term);
        return result;
    }

    public Expr sum(List<Expr> terms) {
        return terms.isEmpty() ? constant(0) : fold(Fn.ADD, terms);
    }

    private Expr remember(Key key, Expr node) {
        interned.put(key, node);
        return node;
    }

    private static final class Key {
        private final Object kind;
        private final long bits;
        private final Expr[] parts;

        Key(Object kind, long bits, Expr... parts) {
            this.kind = kind;
            this.bits = bits;
            this.parts = parts;
        }

        @Override
        public int hashCode() {
            long hash = kind.hashCode() + bits;
            for (Expr part : parts) hash = hash * 0x9E3779B97F4A7C15L + part.id();
            return Long.hashCode(hash * 0x9E3779B97F4A7C15L);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && bits == key.bits
                    && kind.equals(key.kind)
                    && Arrays.equals(parts, key.parts);
        }
    }
}
