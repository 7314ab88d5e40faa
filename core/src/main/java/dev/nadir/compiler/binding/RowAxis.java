package dev.nadir.compiler.binding;

import static java.util.Objects.requireNonNull;

import dev.nadir.NadirException;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduce;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.data.cluster.Block;
import dev.nadir.data.cluster.Outline;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table on a cluster, in a graph. A column is an array as long as one block, and any loop or axis of that
 * length stands for all rows. So that this is sound, each value is {@linkplain #settle settled} as it is bound: a
 * reduction of data becomes its total over the whole table, and what ties a row to another or to its number is refused.
 */
public final class RowAxis {
    public final int extent;
    final Spread spread;
    private final Graph graph;
    private final Data data;
    private final Structure structure;

    /** The arrays that change from block to block. */
    private final Map<Array, Function<Block, double[]>> sources = new LinkedHashMap<>();

    private final Set<Expr> checked = new HashSet<>();
    private final Totals totals = new Totals();
    private final Set<Array> labelPositions = new HashSet<>();
    private @Nullable Table table;
    private Span place = Span.NONE;
    private int counted;
    private boolean closed;

    /** The mask is 1 for the rows of a block, and 0 for the copies of its last row that fill it up. */
    private record Table(Outline outline, Input count, Input mask) {}

    /** A reduction of data over the rows of one block, for each value of the axes. */
    public record Total(RowAxis rows, Data data, Reduction kind, Expr body, List<Index> axes) {}

    RowAxis(Spread spread, Data data, Graph graph, Structure structure) {
        this.spread = spread;
        this.data = data;
        this.graph = graph;
        this.structure = structure;
        extent = spread.extent();
        graph.openExtent = extent;
    }

    void open(Outline outline, Node anyColumn) {
        Node size = new Node.Call(Span.NONE, "size", List.of(anyColumn));
        Input count = data.define(size, Value.SCALAR, new double[] {(double) outline.rows()});
        double[] ones = new double[extent];
        Arrays.fill(ones, 1);
        Function<Block, double[]> mask =
                block -> block.rows() == extent ? ones : Arrays.copyOf(Arrays.copyOf(ones, block.rows()), extent);
        table = new Table(outline, count, define(null, mask, outline.sample()));
    }

    /** From now on no total is taken, as executors would not know of it. */
    void close() {
        closed = true;
    }

    /** Says whether the model reads any of the table's columns. */
    public boolean isUsed() {
        return table != null;
    }

    public Outline outline() {
        return requireNonNull(table).outline;
    }

    /** Returns an array that holds the sample's values, and that {@link #with} fills for other blocks. */
    Input define(@Nullable Node label, Function<Block, double[]> source) {
        return define(label, source, outline().sample());
    }

    private Input define(@Nullable Node label, Function<Block, double[]> source, Block sample) {
        Input array = data.define(label, new int[] {extent}, source.apply(sample));
        sources.put(array, source);
        return array;
    }

    /** Returns the array of each row's position among some labels, which must hold all those of the field. */
    Input positions(Node label, int field, Levels levels) {
        Input array = define(label, block -> {
            double[] byCode = block.labels(field).stream()
                    .mapToDouble(name -> requireNonNull(levels.positions().get(name)))
                    .toArray();
            return IntStream.range(0, extent)
                    .mapToDouble(row -> byCode[block.code(field, row)])
                    .toArray();
        });
        labelPositions.add(array);
        return array;
    }

    /** Returns the data with a block in place of the sample. */
    public Data with(Data others, Block block) {
        Map<Array, double[]> columns = new HashMap<>();
        graph.locked(() -> Map.copyOf(sources)).forEach((array, source) -> columns.put(array, source.apply(block)));
        return others.with(columns);
    }

    /** Says whether an index runs over the rows. */
    public boolean spans(Expr expr) {
        return expr instanceof Index index && index.from().is(1) && index.to().is(extent);
    }

    /** Says whether an expression reads the table's rows, beyond the totals that have become numbers. */
    public boolean isIn(Expr expr) {
        return Walk.beneath(List.of(expr), node -> true).stream()
                .anyMatch(node -> spans(node) || (node instanceof Reduce loop && spans(loop.index())));
    }

    boolean isIn(Value value) {
        return (value.items != null ? value.items : List.of(value.body()))
                .stream().anyMatch(this::isIn);
    }

    public Expr mask(Index row) {
        return requireNonNull(table).mask.at(row);
    }

    /** Returns the number of all rows. */
    public Expr count() {
        return requireNonNull(table).count.at();
    }

    /** Says whether a range or a size, from 1 to this end, is that of the rows. */
    boolean isRange(Span span, Expr from, Expr to) {
        if (table == null || !Walk.beneath(List.of(from, to), node -> true).contains(table.count)) {
            if (structure.fix(from).is(1) && structure.fix(to).is(extent)) throw new Spread.Collision();
            return false;
        }
        if (structure.fix(from).is(1) && structure.fix(to).is((double) table.outline.rows())) return true;
        throw refusal(span, "it takes only some of the rows", "choose rows by their cells, with if");
    }

    /** Refuses a subscript of the rows' axis that is not the row itself. */
    void requireRow(Span span, Expr subscript) {
        if (!spans(subscript)) throw byNumber(span);
    }

    /** Says whether a subscript comes from the rows' cells, so that the sample cannot show it to be in range. */
    boolean needsAllRows(Expr subscript) {
        return !(subscript instanceof Read read && labelPositions.contains(read.array())) && isIn(subscript);
    }

    /** Returns the greatest value of an expression on any row and trip. */
    double greatest(Span span, Expr expr) {
        return structure.number(settle(span, Value.of(Reduction.MAX.over(Index.enclosing(List.of(expr)), expr)))
                .body());
    }

    private static NadirException byNumber(Span span) {
        return refusal(
                span,
                "it reads a row by its number or by its neighbours",
                "use whole columns, or d.x[i] in sum(i = 1..size(d.x), ...)");
    }

    public static NadirException refusal(Span span, String reason, String advice) {
        return new NadirException(span, "on a cluster this cannot be split by rows, as " + reason, advice);
    }

    /** Returns the value with its totals taken, or refuses it. */
    Value settle(Span span, Value value) {
        if (graph.forPrinting() || table == null) return value;
        place = span;
        List<Expr> parts = value.items != null ? value.items : List.of(value.body());
        List<Expr> settled = totals.rewriteAll(parts);
        Walk.beneath(settled, node -> !checked.contains(node)).forEach(this::check);
        return settled.equals(parts) ? value : value.map(totals::rewrite);
    }

    private void check(Expr node) {
        if (node instanceof Input input && isLong(input) && !sources.containsKey(input)) {
            if (!input.active()) throw new Spread.Collision();
            throw refusal(place, "it has an unknown for each row", "give each label one, as in a[d.group]");
        }
        if (node instanceof MatrixCall call
                && (isLong(call) || call.arguments().stream().anyMatch(this::isLong)))
            throw refusal(place, "it is a recurrence or a matrix function over the rows", "");
        if (node.free().stream().filter(this::spans).count() > 1) throw pairs();
        if (node instanceof Read read) {
            for (int axis = 0; axis < read.array().rank(); axis++) {
                if ((read.array().extent(axis) == extent)
                        != spans(read.subscripts().get(axis))) throw byNumber(place);
            }
        } else if (node.args().stream().anyMatch(this::spans)) throw byNumber(place);
        if (node instanceof Reduce loop && spans(loop.index())) check(loop);
        checked.add(node);
    }

    private void check(Reduce loop) {
        if (loop.free().stream().anyMatch(this::spans)) throw pairs();
        if (loop.constant()) throw refusal(place, "it holds a total inside a product", "name that total with let");
        if (loop.kind() != Reduction.SUM)
            throw refusal(
                    place,
                    "it takes the " + loop.kind().spelling() + " over rows of what depends on an unknown",
                    "use sum, mean or sumsq");
    }

    private NadirException pairs() {
        return refusal(place, "it takes the rows in pairs", "");
    }

    private boolean isLong(Array array) {
        return Arrays.stream(array.shape()).anyMatch(length -> length == extent);
    }

    private final class Totals extends Rewriter {
        @Override
        protected Expr visit(Expr expr) {
            Expr rebuilt = checked.contains(expr) ? expr : rebuild(expr);
            if (!(rebuilt instanceof Reduce loop && spans(loop.index()))) return rebuilt;
            if (loop.kind() == Reduction.SUM && !loop.term().dependsOn(loop.index()))
                return loop.term().times(count());
            return loop.constant() ? total(loop) : loop;
        }

        private Expr total(Reduce loop) {
            if (loop.free().stream().anyMatch(RowAxis.this::spans)) throw pairs();
            if (closed || !loop.free().stream().allMatch(Index::fixed))
                throw refusal(place, "its total over the rows cannot be taken here", "name that total with let");
            Walk.beneath(List.of(loop.term()), node -> !checked.contains(node)).forEach(RowAxis.this::check);
            if (spans(loop.term())) throw byNumber(place);
            structure.restOn(loop);
            int[] shape =
                    loop.free().stream().mapToInt(index -> (int) index.trips()).toArray();
            List<Index> axes = graph.indices(shape);
            List<Expr> values = new ArrayList<>();
            List<Expr> subscripts = new ArrayList<>();
            for (Index index : loop.free()) {
                values.add(axes.get(values.size()).plus(index.from().number() - 1));
                subscripts.add(index.minus(index.from().number() - 1));
            }
            Expr term =
                    Fn.IF.of(mask(loop.index()).isZero(), loop.of(loop.kind().empty()), loop.term());
            Expr body = loop.kind().over(loop.index(), term).substitute(loop.free(), values);
            double[] found = spread.total(counted++, new Total(RowAxis.this, data, loop.kind(), body, axes));
            return axes.isEmpty()
                    ? loop.of(found[0])
                    : data.define(null, shape, found).at(subscripts);
        }
    }
}
