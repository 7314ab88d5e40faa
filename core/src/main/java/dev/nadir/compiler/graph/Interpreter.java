package dev.nadir.compiler.graph;

import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a graph directly, taking only the chosen branch of each {@code if}. It serves jobs too small to compile,
 * and is the oracle for compiled code.
 */
public class Interpreter {
    private final Function<Array, double @Nullable []> stored;
    private final Map<Array, double[]> computed = new HashMap<>();
    private final Map<Expr, Cell> cells = new HashMap<>();
    private long clock;
    private int ticks;

    /** A value and when it was set. It is stale once an index that it depends on is set later. */
    private static final class Cell {
        double value;
        long time = -1;
    }

    /** Takes the storage of each input, buffers whole, and of any other array that need not be computed here. */
    public Interpreter(Function<Array, double @Nullable []> stored) {
        this.stored = stored;
    }

    public final void set(Index index, double value) {
        Cell cell = cell(index);
        cell.value = value;
        cell.time = ++clock;
    }

    public final double value(Expr expr) {
        if (expr instanceof Const number) return number.value();
        Cell cell = cell(expr);
        if (expr instanceof Index) return cell.value;
        boolean fresh = cell.time >= 0;
        for (Index index : expr.free) fresh &= cell(index).time <= cell.time;
        if (!fresh) {
            tick();
            cell.value = expr instanceof Call call
                    ? call(call)
                    : expr instanceof Read read ? read(read) : reduce((Reduce) expr);
            cell.time = clock;
        }
        return cell.value;
    }

    /** Runs the body on each trip of the nested loops until it returns false, and says whether it never did. */
    public final boolean forAll(List<Index> loops, BooleanSupplier body) {
        if (loops.isEmpty()) return body.getAsBoolean();
        Index index = loops.get(0);
        List<Index> inner = loops.subList(1, loops.size());
        double outer = cell(index).value;
        double last = value(index.to());
        for (double i = value(index.from()); i <= last; i++) {
            tick();
            set(index, i);
            if (!forAll(inner, body)) return false;
        }
        set(index, outer);
        return true;
    }

    private void tick() {
        if (++ticks % 4096 == 0) Cancellation.check();
    }

    /** Is told of each call as it is evaluated. */
    protected void evaluated(Call call, double[] arguments, double value) {}

    private double call(Call call) {
        if (call.fn() == Fn.IF) return value(call.arg(value(call.arg(0)) != 0 ? 1 : 2));
        if (call.fn() == Fn.AND && value(call.arg(0)) == 0) return 0;
        if (call.fn() == Fn.OR && value(call.arg(0)) != 0) return 1;
        double[] arguments = new double[call.arity()];
        for (int k = 0; k < arguments.length; k++) arguments[k] = value(call.arg(k));
        double value = call.fn().apply(arguments);
        evaluated(call, arguments, value);
        return value;
    }

    private double read(Read read) {
        int position = position(read.array(), read.subscripts());
        return position < 0 ? Double.NaN : elements(read.array())[position];
    }

    /** Returns where an element lies in its storage, or −1 where a subscript is out of range. */
    private int position(Array array, List<Expr> subscripts) {
        int position = 0;
        for (int axis = 0; axis < array.rank(); axis++) {
            double subscript = value(subscripts.get(axis));
            if (!(subscript >= 1 && subscript <= array.extent(axis))) return -1;
            position = position * array.extent(axis) + (int) subscript - 1;
        }
        return position + (array instanceof Input input ? input.offset() : 0);
    }

    /** Makes the stores of a {@link Sweep} on each trip, in order. They all go into one array, whose storage is out. */
    public final void sweep(List<Index> loops, List<Write> stores, double[] out) {
        Arrays.fill(out, 0);
        computed.put(stores.get(0).target(), out);
        forAll(loops, () -> {
            for (Write store : stores) {
                forAll(store.loops(), () -> {
                    int position = position(store.target(), store.subscripts());
                    if (position >= 0) out[position] = value(store.value()) + (store.adds() ? out[position] : 0);
                    return true;
                });
            }
            return true;
        });
    }

    private double reduce(Reduce loop) {
        double[] result = {loop.kind().empty()};
        forAll(List.of(loop.index()), () -> {
            result[0] = loop.kind().step().apply(result[0], value(loop.term()));
            return true;
        });
        return result[0];
    }

    public final double[] elements(Array array) {
        double[] elements = computed.get(array);
        if (elements == null) {
            elements = stored.apply(array);
            if (elements == null) elements = compute(array);
            computed.put(array, elements);
        }
        return elements;
    }

    /** Returns the elements of an array that is not stored. */
    protected double[] compute(Array array) {
        double[] elements = new double[array.size()];
        if (array instanceof Table table) {
            int[] next = {0};
            forAll(table.indices(), () -> {
                elements[next[0]++] = value(table.body());
                return true;
            });
        } else {
            MatrixCall call = (MatrixCall) array;
            call.operation()
                    .value(call, call.arguments().stream().map(this::elements).toArray(double[][]::new), elements);
        }
        return elements;
    }

    private Cell cell(Expr expr) {
        Cell cell = cells.get(expr);
        if (cell == null) {
            cell = new Cell();
            cells.put(expr, cell);
        }
        return cell;
    }
}
