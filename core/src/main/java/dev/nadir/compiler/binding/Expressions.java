package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Limits;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.objective.Tensor;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Operator;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Suggestions;
import dev.nadir.syntax.Syntax;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds expressions: names, operators, lists, subscripts and conditions. {@link Calls} binds the calls. */
final class Expressions {
    private static final Map<String, Double> CONSTANTS =
            Map.of("pi", Math.PI, "π", Math.PI, "e", Math.E, "inf", Double.POSITIVE_INFINITY);

    /** A longer list of plain numbers is stored as an array. */
    private static final int LONGEST_LIST = 8;

    final Graph graph;
    final Data data;
    final Inputs inputs;
    final Draws draws;
    final Structure structure;
    final Subscripts subscripts;
    final @Nullable RowAxis rows;
    final Labels labels = new Labels(this);
    final Set<String> warnings = new LinkedHashSet<>();

    /** The stored operands of matrix operations, by their axes and their element. */
    final Map<List<Object>, Table> operands = new HashMap<>();

    private final Names names;
    private final Calls calls = new Calls(this);
    private final Map<String, Expr> symbols = new HashMap<>();

    /** The table whose columns may be named in quotes alone. */
    @Nullable
    DataTable bareColumns;

    Expressions(Graph graph, Data data, Inputs inputs, Names names, @Nullable Spread spread) {
        this.graph = graph;
        this.data = data;
        this.inputs = inputs;
        this.names = names;
        this.draws = new Draws(data, inputs.seed());
        this.structure = new Structure(data);
        this.rows = spread == null ? null : new RowAxis(spread, data, graph, structure);
        this.subscripts = new Subscripts(data, structure, rows);
    }

    static boolean isConstant(String name) {
        return CONSTANTS.containsKey(name);
    }

    /** Binds a node that stands inside no other. */
    Value outermost(Node node, Scope scope) {
        calls.reset();
        subscripts.guards().clear();
        return value(node, scope);
    }

    Value value(Node node, Scope scope) {
        return labels.requireNumbers(node, valueOrText(node, scope));
    }

    /** Binds a node that may be a column of text, or a part of one. */
    Value valueOrText(Node node, Scope scope) {
        calls.spend(node);
        if (node instanceof Node.Numeral number) return Value.of(graph.constant(number.value()));
        if (node instanceof Node.Name name) return name(name, scope);
        Value value = scope.bound.get(node);
        if (value == null) {
            value = compound(node, scope);
            if (rows != null) value = rows.settle(node.span(), value);
            labels.inherit(node, value, scope);
            scope.bound.put(node, value);
        }
        return value;
    }

    private Value compound(Node node, Scope scope) {
        if (isCondition(node))
            throw new NadirException(
                    node.span(),
                    "a condition stands only inside if(condition, a, b)",
                    "for 1 or 0, write if(condition, 1, 0)");
        if (node instanceof Node.Chain chain)
            return Operators.isSum(chain) ? Operators.sum(this, chain, scope) : Operators.product(this, chain, scope);
        if (node instanceof Node.Negation negation) return Algebra.negate(value(negation.operand(), scope));
        if (node instanceof Node.Power power)
            return power(node.span(), value(power.base(), scope), value(power.exponent(), scope));
        if (node instanceof Node.Transpose transpose)
            return Algebra.transpose(graph, Algebra.flat(node.span(), "'", value(transpose.operand(), scope)));
        if (node instanceof Node.Call call) return calls.bind(call, scope);
        if (node instanceof Node.Element element) return element(element, scope);
        if (node instanceof Node.Listing listing) return listing(listing, scope);
        if (node instanceof Node.Quoted text) {
            if (bareColumns != null) return bareColumns.column(text.value(), text.span());
            throw new NadirException(
                    node.span(),
                    "quoted text is not a number",
                    "it names a file, as in load(\"A.csv\"), or a column, as in obs[\"Time (s)\"]");
        }
        if (node instanceof Node.Range || node instanceof Node.Slice)
            throw new NadirException(
                    node.span(), "a range cannot stand here", "it comes first in a reduction: sum(i = 1..n, x[i])");
        throw new NadirException(
                node.span(), "'=' cannot stand here", "to compare, write ==; for a range, write i = 1..n");
    }

    /** A constant exponent is fixed, so that x^p with p = 2 is proved quadratic and computed as x·x. */
    Value power(Span span, Value base, Value exponent) {
        if (base.rank() == 2
                && base.shape[0] == base.shape[1]
                && exponent.body().is(-1))
            warnings.add("the power -1 of a square matrix is taken element by element: for the inverse, write inv(A)");
        boolean fixes = exponent.rank() == 0
                && exponent.body().constant()
                && exponent.body().closed()
                && !graph.forPrinting();
        return Algebra.elementwise(span, "^", Fn.POWER, base, fixes ? exponent.map(structure::fix) : exponent);
    }

    private Value name(Node.Name node, Scope scope) {
        String name = node.name();
        Value local = scope.local(name);
        if (local != null) return local;
        Scope.Entry entry = scope.entry(name);
        if (entry != null) {
            Value value = entry.value();
            if (value != null) return value;
            boolean table = entry.table() != null;
            throw new NadirException(
                    node.span(),
                    "'" + name + "' is a " + (table ? "table" : "function"),
                    table ? "name a column: " + name + ".time" : "call it: " + name + "(...)");
        }
        Double constant = CONSTANTS.get(name);
        if (constant != null)
            return Value.of(
                    graph.forPrinting() && constant == Math.PI
                            ? symbols.computeIfAbsent(
                                    name,
                                    key -> data.define(node, Value.SCALAR, new double[] {constant})
                                            .at())
                            : graph.constant(constant));
        if (names.declares(name))
            throw new NadirException(
                    node.span(), "'" + name + "' is used before it is declared", "move its declaration up");
        throw new NadirException(
                node.span(),
                "unknown name '" + name + "'",
                Suggestions.advice(name, scope.names(), "declare it with var or param"));
    }

    /** Binds {@code [i = 1..n, element]}, whose element may use the indices of the loops around it. */
    private Value byFormula(Node.Range range, Node element, Scope scope) {
        Dimensions dimensions = new Dimensions(this, range, scope);
        return dimensions.stacked(element.span(), value(element, dimensions.scope()));
    }

    private Value listing(Node.Listing node, Scope scope) {
        if (node.children().size() == 2 && node.children().get(0) instanceof Node.Range range)
            return byFormula(range, node.children().get(1), scope);
        Tensor plain = Literals.of(node);
        if (plain != null && plain.values().length > LONGEST_LIST) {
            calls.spend(node, plain.values().length);
            return Value.of(data.define(node, plain.shape(), plain.values()));
        }
        List<Expr> items = new ArrayList<>();
        int[] rowShape = null;
        boolean numbers = true;
        for (Node child : node.children()) {
            Value row = value(child, scope);
            if (rowShape == null) rowShape = row.shape;
            if (!Arrays.equals(rowShape, row.shape))
                throw new NadirException(
                        child.span(),
                        "this is " + row.describe() + ", but the list starts with " + Tensor.describe(rowShape),
                        "the rows of a matrix have one length");
            if (items.size() + row.size() > Limits.NODES / 4.0)
                throw new NadirException(
                        node.span(),
                        "this list is past the limit of " + Limits.NODES / 4 + " elements",
                        "declare the array by a formula");
            boolean literal = child instanceof Node.Listing
                    && row.items == null
                    && !(child.children().get(0) instanceof Node.Range);
            double[] stored = literal ? data.of(((Read) row.body()).array()) : null;
            for (int k = 0; k < row.size(); k++) {
                items.add(stored != null ? graph.constant(stored[k]) : row.item(k));
                numbers &= items.get(items.size() - 1) instanceof Const;
            }
        }
        if (rowShape == null) throw new NadirException(node.span(), "a list needs at least one element", "");
        int[] shape = Value.stacked(node.span(), node.children().size(), rowShape);
        return numbers && items.size() > LONGEST_LIST
                ? Value.of(data.define(node, shape, numbers(items)))
                : Value.listed(shape, items);
    }

    static double[] numbers(List<Expr> items) {
        double[] numbers = new double[items.size()];
        for (int k = 0; k < numbers.length; k++) numbers[k] = items.get(k).number();
        return numbers;
    }

    private Value element(Node.Element node, Scope scope) {
        String label = node.target() instanceof Node.Name name ? name.name() : "this array";
        if (names.asQuoted(node) instanceof Node.Quoted bare) return valueOrText(bare, scope);
        if (node.subscripts().get(0) instanceof Node.Quoted column) {
            DottedName dotted = DottedName.of(node);
            Scope.Entry entry = scope.entry(dotted == null ? label : dotted.first());
            DataTable table = entry == null ? null : entry.table();
            if (table != null) return table.column(dotted == null ? column.value() : dotted.rest(), column.span());
            boolean unknownName = node.target() instanceof Node.Name && entry == null && scope.local(label) == null;
            if (unknownName || valueOrText(node.target(), scope).rank() == 0)
                throw new NadirException(
                        node.span(),
                        "'" + label + "' is not a table",
                        bareColumns != null && dotted != null
                                ? Suggestions.advice(
                                        dotted.whole(),
                                        bareColumns.unused(),
                                        "the table has no column '" + dotted.whole() + "'")
                                : "declare one with data " + label + " = \"file.csv\"");
        }
        Value array = valueOrText(node.target(), scope);
        if (array.rank() != node.subscripts().size()) {
            throw new NadirException(
                    node.span(),
                    label + " is " + array.describe() + ", so it takes "
                            + (array.rank() > 2
                                    ? array.rank() + " indices"
                                    : List.of("no index", "one index", "two indices")
                                            .get(array.rank())),
                    array.rank() == 0
                            ? "declare an array with its size: var " + label + "["
                                    + sizeFor(node.subscripts().get(0), scope) + "]"
                            : "");
        }
        if (Slices.among(node.subscripts())) return new Slices(this, scope, label).of(array, node.subscripts());
        List<Value> positions = new ArrayList<>();
        for (Node subscript : node.subscripts())
            positions.add(position(subscript, scope, label, array, positions.size()));
        Algebra.requireSameShape(node.span(), "[ ]", positions);
        return Value.map(positions, array::at);
    }

    private String sizeFor(Node subscript, Scope scope) {
        DottedName dotted = DottedName.of(subscript);
        Scope.Entry entry = dotted == null ? null : scope.entry(dotted.first());
        return entry != null && entry.table() != null ? Labels.LEVELS + "(" + Syntax.text(subscript) + ")" : "n";
    }

    /** Binds a subscript, and checks it against the extent of its axis. */
    Value position(Node subscript, Scope scope, String label, Value array, int axis) {
        Value position = labels.subscript(subscript, scope, array, axis, label)
                .map(expr -> structure.fix(constant(expr, subscript.span(), "an index")));
        subscripts.checkSubscript(subscript.span(), label, position.body(), array.shape[axis]);
        if (position.rank() == 0
                && !position.closed()
                && !(position.body() instanceof Index || position.body() instanceof Read)
                && array.items == null) Slips.noteNeighbours(this, array.body());
        return position;
    }

    static Expr constant(Expr expr, Span span, String what) {
        if (expr.active())
            throw new NadirException(
                    span,
                    what + " cannot depend on an unknown",
                    "use numbers and params here; a name that is not declared is an unknown");
        return expr;
    }

    Expr scalar(Node node, Scope scope, String what) {
        Value value = value(node, scope);
        if (value.rank() > 0)
            throw new NadirException(node.span(), what + " must be a number, but this is " + value.describe(), "");
        return value.body();
    }

    /** Evaluates a node that decides the model's shape or an option. */
    double number(Node node, Scope scope, String what) {
        Expr expr = constant(scalar(node, scope, what), node.span(), what);
        if (!expr.closed()) throw new NadirException(node.span(), what + " cannot depend on an index", "");
        return structure.number(expr);
    }

    /** Returns the number of an array's elements, or of those along some of its axes. */
    Expr count(int... shape) {
        Expr count = graph.constant(1);
        for (int extent : shape)
            count = count.times(rows != null && extent == rows.extent ? rows.count() : graph.constant(extent));
        return count;
    }

    Index index(Node.Range range, Scope scope) {
        if (rows != null
                && rows.isRange(
                        range.span(),
                        scalar(range.from(), scope, "the end of a range"),
                        scalar(range.to(), scope, "the end of a range")))
            return graph.index(range.name(), 1, rows.extent);
        List<Expr> ends = new ArrayList<>();
        for (Node end : range.children()) {
            ends.add(structure.fix(constant(scalar(end, scope, "the end of a range"), end.span(), "a range")));
            subscripts.checkRangeEnd(end.span(), ends.get(ends.size() - 1));
        }
        return graph.index(range.name(), ends.get(0), ends.get(1));
    }

    private static boolean isCondition(Node node) {
        return node instanceof Node.Not
                || (node instanceof Node.Chain chain && chain.operators().get(0).compareTo(Operator.PLUS) < 0);
    }

    Value condition(Node node, Scope scope) {
        if (!isCondition(node)) {
            throw new NadirException(
                    node.span(),
                    "if needs a condition first",
                    node instanceof Node.Setting
                            ? "to compare, write =="
                            : "compare two values, as in if(x > 0, a, b)");
        }
        calls.spend(node);
        if (node instanceof Node.Not not) return condition(not.operand(), scope).map(Expr::not);
        Node.Chain chain = (Node.Chain) node;
        Operator operator = chain.operators().get(0);
        if (operator == Operator.AND || operator == Operator.OR) {
            Value result = condition(chain.children().get(0), scope);
            for (Node next : chain.children().subList(1, chain.children().size())) {
                // The right side counts only where the left has not decided: i > 1 and x[i - 1] > 0 is safe.
                Value right = subscripts.under(
                        operator == Operator.AND ? result.body() : result.body().not(),
                        () -> condition(next, scope.branch()));
                result = Algebra.elementwise(
                        node.span(), operator.symbol(), operator == Operator.AND ? Fn.AND : Fn.OR, result, right);
            }
            return result;
        }
        List<Value> sides = labels.sides(chain, scope);
        Algebra.requireSameShape(node.span(), operator.symbol(), sides);
        return Value.map(sides, pair -> compare(operator, pair.get(0), pair.get(1)));
    }

    private Expr compare(Operator operator, Expr left, Expr right) {
        boolean ofIndices = left.constant()
                && right.constant()
                && !(left.closed() && right.closed())
                && Walk.beneath(List.of(left, right), node -> !node.closed()).stream()
                        .noneMatch(Read.class::isInstance);
        Expr a = ofIndices ? structure.fix(left) : left;
        Expr b = ofIndices ? structure.fix(right) : right;
        return switch (operator) {
            case LESS -> a.below(b);
            case LESS_OR_EQUAL -> a.atMost(b);
            case GREATER -> b.below(a);
            case GREATER_OR_EQUAL -> b.atMost(a);
            case EQUAL -> a.equalTo(b);
            default -> a.equalTo(b).not();
        };
    }
}
