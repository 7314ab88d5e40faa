package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Limits;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Table;
import dev.nadir.objective.Heap;
import dev.nadir.objective.Tensor;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A number or an array while it is being bound. An array is one expression for all its elements, in the
 * indices of its axes, so that its size costs nothing; only a list that was written out keeps its items apart.
 */
final class Value {
    static final int[] SCALAR = {};

    /** Longer lists are not unrolled against arrays. */
    private static final int SHORT = 64;

    final int[] shape;
    final List<Index> axes;

    /** The elements by rows, for a list that was written out. */
    final @Nullable List<Expr> items;

    /** The value as a sum of multiples of sparse matrices, where it is one. */
    final List<SparseMatrix.Multiple> sparse;

    private @Nullable Expr body;

    private Value(
            int[] shape,
            List<Index> axes,
            @Nullable Expr body,
            @Nullable List<Expr> items,
            List<SparseMatrix.Multiple> sparse) {
        this.shape = shape;
        this.axes = axes;
        this.body = body;
        this.items = items;
        this.sparse = sparse;
    }

    static Value of(Expr scalar) {
        return new Value(SCALAR, List.of(), scalar, null, List.of());
    }

    static Value of(Array array) {
        return of(array.graph(), array.shape(), array::at);
    }

    /** Takes the element as a function of its subscripts. */
    static Value of(Graph graph, int[] shape, Function<List<Index>, Expr> element) {
        List<Index> axes = graph.axes(shape);
        return new Value(shape, axes, element.apply(axes), null, List.of());
    }

    /** Returns the shape of {@code count} arrays of one shape, stacked along a new first axis. */
    static int[] stacked(Span span, int count, int[] inner) {
        requireRank(span, inner.length + 1);
        return IntStream.concat(IntStream.of(count), Arrays.stream(inner)).toArray();
    }

    static void requireRank(Span span, int rank) {
        if (rank > Limits.AXES)
            throw new NadirException(span, "this array has " + rank + " axes, past the limit of " + Limits.AXES, "");
    }

    static Value listed(int[] shape, List<Expr> items) {
        return new Value(shape, items.get(0).graph().axes(shape), null, items, List.of());
    }

    Value withSparse(List<SparseMatrix.Multiple> multiples) {
        return new Value(shape, axes, body, items, multiples);
    }

    int rank() {
        return shape.length;
    }

    double size() {
        double size = 1;
        for (int extent : shape) size *= extent;
        return size;
    }

    String describe() {
        boolean column = rank() == 1 && shape[0] == axes.get(0).graph().openExtent;
        return column ? "a column of the table on the cluster" : Tensor.describe(shape);
    }

    /** Returns the element at {@link #axes}. */
    Expr body() {
        if (body == null) body = at(axes);
        return body;
    }

    Expr at(List<? extends Expr> subscripts) {
        if (items == null) return rank() == 0 ? body() : body().substitute(axes, subscripts);
        Expr position = subscripts.get(0);
        for (int axis = 1; axis < rank(); axis++)
            position = position.minus(1).times(shape[axis]).plus(subscripts.get(axis));
        return pick(items, Affine.normalised(position), 0, items.size());
    }

    Expr at(Expr... subscripts) {
        return at(Arrays.asList(subscripts));
    }

    private static Expr pick(List<Expr> items, Expr position, int from, int to) {
        if (to - from == 1) return items.get(from);
        int middle = (from + to) / 2;
        Expr early = position.atMost(position.of(middle));
        if (early instanceof Const)
            return early.is(1) ? pick(items, position, from, middle) : pick(items, position, middle, to);
        return early.choose(pick(items, position, from, middle), pick(items, position, middle, to));
    }

    /** Returns the element at a position by rows, from 0. A number stands for each element. */
    Expr item(int position) {
        if (items != null) return items.get(position);
        Expr[] subscripts = new Expr[rank()];
        for (int axis = rank() - 1, rest = position; axis >= 0; rest /= shape[axis--])
            subscripts[axis] = body().of(rest % shape[axis] + 1);
        return at(subscripts);
    }

    /** Says whether the value is a list that should be taken item by item. */
    boolean unrolls() {
        return items != null && items.size() <= SHORT;
    }

    /** Applies a function element by element. The operands are numbers, or arrays of one shape. */
    static Value map(List<Value> operands, Function<List<Expr>, Expr> function) {
        Value widest = operands.get(0);
        boolean allListed = true;
        boolean someShort = false;
        for (Value operand : operands) {
            if (operand.rank() > widest.rank()) widest = operand;
            allListed &= operand.rank() == 0 || operand.items != null;
            someShort |= operand.unrolls();
        }
        boolean byItem = widest.rank() > 0 && (allListed || someShort);
        List<Expr> results = new ArrayList<>();
        for (int position = 0; position < (byItem ? widest.size() : 1); position++) {
            List<Expr> args = new ArrayList<>(operands.size());
            for (Value operand : operands) args.add(byItem ? operand.item(position) : operand.body());
            results.add(function.apply(args));
        }
        return byItem
                ? listed(widest.shape, results)
                : new Value(widest.shape, widest.axes, results.get(0), null, List.of());
    }

    Value map(UnaryOperator<Expr> function) {
        return map(List.of(this), args -> function.apply(args.get(0)));
    }

    /** Folds all elements into a number. */
    Expr reduce(Reduction kind) {
        if (items != null) return kind.of(items.get(0).graph(), items);
        Graph graph = body().graph();
        List<Index> indices = graph.indices(shape);
        return rank() == 0 ? kind.of(graph, List.of(body())) : fold(kind, indices, at(indices));
    }

    static Expr fold(Reduction kind, List<Index> indices, Expr term) {
        // A norm of norms would have a kink wherever one row is 0.
        return kind == Reduction.NORM && indices.size() > 1
                ? Fn.SQRT.of(Reduction.SUM.over(indices, term.pow(2)))
                : kind.over(indices, term);
    }

    /** Returns the value as an array in storage. It must be free of the indices of loops around it. */
    Table stored(@Nullable Node label) {
        Graph graph = body().graph();
        List<Index> indices = graph.indices(shape);
        return graph.table(label, indices, at(indices));
    }

    boolean closed() {
        for (Expr element : items != null ? items : List.of(body())) {
            if (!axes.containsAll(element.free())) return false;
        }
        return true;
    }

    /** Returns the value behind a table, so that its users can share the work. The compiler may inline it again. */
    Value shared() {
        boolean worthwhile = rank() > 0
                && items == null
                && sparse.isEmpty()
                && !(body() instanceof Read)
                && closed()
                && size() <= Limits.ELEMENTS
                && Heap.fits(4 * size());
        return worthwhile ? of(stored(null)) : this;
    }
}
