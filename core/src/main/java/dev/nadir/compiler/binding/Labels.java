package dev.nadir.compiler.binding;

import static java.util.Objects.requireNonNull;

import dev.nadir.NadirException;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Read;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Operator;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Statement;
import dev.nadir.syntax.Syntax;
import dev.nadir.syntax.internal.Numbers;
import dev.nadir.syntax.internal.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Binds what involves labels: {@code levels}, subscripts that are labels, and comparisons of text. Each label becomes its
 * position, so the graph holds numbers alone.
 */
final class Labels {
    static final String LEVELS = "levels";

    final List<DataTable> tables = new ArrayList<>();

    /** The labels behind each array of positions. */
    final Map<Array, Levels> coded = new HashMap<>();

    private final Expressions expressions;
    private final IdentityHashMap<Value, Map<Integer, Levels>> axes = new IdentityHashMap<>();
    private final Map<List<Array>, Levels> levels = new HashMap<>();
    private final IdentityHashMap<Levels, Map<Array, Array>> codes = new IdentityHashMap<>();

    record Column(DataTable table, Array array) {
        List<String> cells() {
            return table.cells(array);
        }

        boolean isText() {
            return table.isText(array);
        }

        String header() {
            return Texts.shown(table.header(array));
        }
    }

    Labels(Expressions expressions) {
        this.expressions = expressions;
    }

    /** Returns the column of which the value is the whole or a part. */
    @Nullable
    Column column(Value value) {
        return !tables.isEmpty() && value.items == null && value.body() instanceof Read read
                ? column(read.array())
                : null;
    }

    @Nullable
    Column column(Array array) {
        for (DataTable table : tables) {
            if (table.holds(array)) return new Column(table, array);
        }
        return null;
    }

    Value requireNumbers(Node node, Value value) {
        Column column = column(value);
        if (column == null || !column.isText()) return value;
        String name = Syntax.text(requireNonNull(column.array.label()));
        String first = Texts.shown(column.cells().get(0));
        throw new NadirException(
                node.span(),
                column.table.place(0) + ", column '" + column.header() + "': '" + first + "' is not a number",
                "compare text with a label, as in if(" + name + " == " + Syntax.text(new Node.Quoted(Span.NONE, first))
                        + ", 1, 0), or give each label an unknown, as in a[" + name + "]");
    }

    /** Returns the labels of a value by its axes, from 0. */
    Map<Integer, Levels> of(Value value) {
        return axes.getOrDefault(value, Map.of());
    }

    Value labelled(Value value, Map<Integer, Levels> byAxis) {
        if (!byAxis.isEmpty()) axes.put(value, byAxis);
        return value;
    }

    /** Binds {@code levels(...)}: the positions 1, 2, ..., under their labels. */
    Value levels(Node.Call call, Scope scope) {
        List<Column> columns = new ArrayList<>();
        for (Node argument : call.children()) {
            Value value = expressions.valueOrText(argument, scope);
            Column column = column(value);
            if (column == null || value.size() != column.array.size())
                throw new NadirException(
                        argument.span(), "levels takes whole columns of a table", "as in var a[levels(d.region)]");
            columns.add(column);
        }
        if (columns.isEmpty())
            throw new NadirException(call.span(), "levels needs a column", "as in var a[levels(d.region)]");
        Levels found = levelsOf(columns);
        int[] shape = {found.positions().size()};
        return labelled(Value.of(expressions.graph, shape, at -> at.get(0)), Map.of(0, found));
    }

    private Levels levelsOf(List<Column> columns) {
        List<Array> arrays = columns.stream().map(Column::array).toList();
        return levels.computeIfAbsent(arrays, key -> {
            List<Node> written =
                    key.stream().map(array -> requireNonNull(array.label())).toList();
            return Levels.of(new Node.Call(Span.NONE, LEVELS, written), columns);
        });
    }

    /** Gives a declared array the labels of its brackets or, where those have none, of the value that it was made from. */
    Value declared(Value value, Statement.Declaration declaration, Scope scope) {
        if (axes.isEmpty()) return value;
        Map<Integer, Levels> byAxis = new HashMap<>();
        Value source = declaration.value().map(node -> bound(node, scope)).orElse(null);
        if (source != null && Arrays.equals(source.shape, value.shape)) byAxis.putAll(of(source));
        for (int axis = 0; axis < declaration.dimensions().size(); axis++) {
            Node dimension = declaration.dimensions().get(axis);
            if (isLevels(dimension, scope))
                byAxis.put(
                        axis,
                        requireNonNull(of(expressions.value(dimension, scope)).get(0)));
        }
        return labelled(value, byAxis);
    }

    static boolean isLevels(Node node, Scope scope) {
        return node instanceof Node.Call call && call.name().equalsIgnoreCase(LEVELS) && !scope.isFunction(call.name());
    }

    private static @Nullable Value bound(Node node, Scope scope) {
        if (!(node instanceof Node.Name name)) return scope.bound.get(node);
        Scope.Entry entry = scope.entry(name.name());
        Value local = scope.local(name.name());
        return local != null || entry == null ? local : entry.value();
    }

    /** Hands labels on from operands to a result of their shape. Two that differ would pair the wrong elements. */
    void inherit(Node node, Value result, Scope scope) {
        if (axes.isEmpty() || result.rank() == 0 || axes.containsKey(result) || !keepsLabels(node)) return;
        Map<Integer, Levels> byAxis = new HashMap<>();
        for (Node child : node.children()) {
            Value operand = bound(child, scope);
            if (operand == null) continue;
            if (node instanceof Node.Transpose && operand.rank() == 2)
                of(operand).forEach((axis, found) -> byAxis.put(1 - axis, found));
            else if (Arrays.equals(operand.shape, result.shape))
                of(operand).forEach((axis, found) -> byAxis.merge(axis, found, (a, b) -> agreed(node, a, b)));
        }
        labelled(result, byAxis);
    }

    private static boolean keepsLabels(Node node) {
        return node instanceof Node.Chain chain
                ? !chain.operators().contains(Operator.MATRIX_PRODUCT)
                : !(node instanceof Node.Element || node instanceof Node.Listing);
    }

    private static Levels agreed(Node node, Levels a, Levels b) {
        if (a.positions().equals(b.positions())) return a;
        throw new NadirException(
                node.span(),
                "these arrays have different labels: " + Syntax.text(a.call()) + " and " + Syntax.text(b.call()),
                "size both by one levels(...) of all the columns");
    }

    /** Binds one subscript of an array. On an axis with labels, text and columns are looked up. */
    Value subscript(Node node, Scope scope, Value array, int axis, String name) {
        Levels along = of(array).get(axis);
        if (along != null && node instanceof Node.Quoted text && !isBareColumn(text))
            return Value.of(expressions.graph.constant(along.position(text.value(), text.span(), name)));
        if (along != null && node instanceof Node.Name word) refuseBareLabel(word, scope, along, name);
        Value value =
                node instanceof Node.Quoted text && !isBareColumn(text) ? null : expressions.valueOrText(node, scope);
        if (along != null && node instanceof Node.Numeral number) noteNumber(number, along, name);
        Column column = value == null ? null : column(value);
        if (value != null && column != null && along != null) return positions(value, column, along, node.span(), name);
        if (value != null && (column == null || !column.isText())) return value;
        throw new NadirException(
                node.span(),
                name + " has no labels" + (array.rank() > 1 ? " on this axis" : "") + ", so text cannot index it",
                "size it by a column, as in var a[levels(d.region)]");
    }

    private static void refuseBareLabel(Node.Name word, Scope scope, Levels along, String array) {
        Value known = bound(word, scope);
        if (along.positions().containsKey(word.name())
                && (known == null || known.body().active()))
            throw new NadirException(
                    word.span(), "a label stands in quotes", "write " + array + "[\"" + word.name() + "\"]");
    }

    /** Where the labels are numbers, a position is easily taken for one. */
    private void noteNumber(Node.Numeral number, Levels along, String array) {
        List<String> labels = along.names();
        double position = number.value();
        if ((position < 1 || position > labels.size()) && labels.contains(Numbers.exact(position)))
            throw new NadirException(
                    number.span(),
                    "a label stands in quotes",
                    "write " + array + "[\"" + Numbers.exact(position) + "\"]");
        if (!(position >= 1 && position <= labels.size())
                || !labels.stream().allMatch(label -> label.matches("-?\\d+(\\.\\d+)?"))) return;
        String label = labels.get((int) position - 1);
        if (Double.parseDouble(label) != position)
            expressions.warnings.add(
                    array + "[" + Numbers.exact(position) + "] is the element at that position, whose label is " + label
                            + ": to go by the label, write " + array + "[\"" + label + "\"]");
    }

    private boolean isBareColumn(Node.Quoted text) {
        return expressions.bareColumns != null && expressions.bareColumns.has(text.value());
    }

    /** Returns the position of each cell that the value reads. */
    private Value positions(Value value, Column column, Levels along, Span span, String owner) {
        Array array = codes.computeIfAbsent(along, key -> new HashMap<>()).computeIfAbsent(column.array, key -> {
            List<String> cells = column.cells();
            double[] positions = new double[cells.size()];
            for (int row = 0; row < positions.length; row++) {
                Integer known = along.positions().get(cells.get(row));
                positions[row] = known != null
                        ? known
                        : along.position(cells.get(row), span, column.table.place(row) + ": " + owner);
            }
            Node written = new Node.Element(Span.NONE, along.call(), List.of(requireNonNull(key.label())));
            return column.table.positions(key, written, along, positions, expressions.data);
        });
        coded.put(array, along);
        return value.map(read -> array.at(((Read) read).subscripts()));
    }

    /** Binds the two sides of a comparison. Where it is of text, they are positions among the same labels. */
    List<Value> sides(Node.Chain comparison, Scope scope) {
        List<Node> nodes = comparison.children();
        Operator operator = comparison.operators().get(0);
        if (operator != Operator.EQUAL && operator != Operator.NOT_EQUAL)
            return List.of(expressions.value(nodes.get(0), scope), expressions.value(nodes.get(1), scope));
        for (int k = 1; k >= 0; k--) {
            if (!(nodes.get(k) instanceof Node.Quoted text)
                    || (nodes.get(1 - k) instanceof Node.Quoted other && !isBareColumn(other))) continue;
            Value value = expressions.valueOrText(nodes.get(1 - k), scope);
            Column column = column(value);
            if (column == null || (isBareColumn(text) && !column.cells().contains(text.value()))) continue;
            Levels own = levelsOf(List.of(column));
            int position = own.position(text.value(), text.span(), "the column '" + column.header() + "'");
            return List.of(
                    positions(value, column, own, text.span(), ""), Value.of(expressions.graph.constant(position)));
        }
        Value left = expressions.valueOrText(nodes.get(0), scope);
        Value right = expressions.valueOrText(nodes.get(1), scope);
        Column a = column(left);
        Column b = column(right);
        if (a == null || b == null || !(a.isText() || b.isText()))
            return List.of(requireNumbers(nodes.get(0), left), requireNumbers(nodes.get(1), right));
        Levels both = levelsOf(List.of(a, b));
        return List.of(
                positions(left, a, both, comparison.span(), ""), positions(right, b, both, comparison.span(), ""));
    }
}
