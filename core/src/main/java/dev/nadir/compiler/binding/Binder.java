package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Limits;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Table;
import dev.nadir.data.Matrix;
import dev.nadir.data.Sheet;
import dev.nadir.objective.Choice;
import dev.nadir.objective.Heap;
import dev.nadir.objective.Tensor;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Statement;
import dev.nadir.syntax.Suggestions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One model in one graph: takes its statements in order, and can then bind further expressions in their scope. */
public final class Binder {
    /** The vectors that the leanest method and the result need. */
    private static final int VECTORS = 12;

    private final Graph graph;
    private final Data data;
    private final Inputs inputs;
    private final Names names;
    private final Expressions expressions;
    private final Map<String, Scope.Entry> declared = new LinkedHashMap<>();
    private final Map<String, Input> params = new HashMap<>();
    private final Set<String> paramNames = new LinkedHashSet<>();
    private final List<Unknown> unknowns = new ArrayList<>();
    private final List<Goal> goals = new ArrayList<>();
    private final List<DataTable> tables;
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, String> columns = new LinkedHashMap<>();

    /** The parameters of a relation, for which 0 would be a poor start. */
    private final Set<String> startAtOne = new HashSet<>();

    private int size;
    private double stored;

    /** An expression with the indices of its axes. */
    public record Bound(Expr body, List<Index> axes) {}

    /** The caller's stack must be deep. A graph {@code forPrinting} keeps symbols and takes the plain derivative rules. */
    public Binder(List<Statement> statements, Inputs inputs, boolean forPrinting) {
        this(statements, inputs, forPrinting, null);
    }

    /** As the other, where one table may be spread over a cluster. */
    public Binder(List<Statement> statements, Inputs inputs, boolean forPrinting, @Nullable Spread spread) {
        this.graph = new Graph(forPrinting);
        this.data = new Data(graph);
        this.inputs = inputs;
        this.names = new Names(
                statements, name -> inputs.sheet() != null && inputs.sheet().find(name) >= 0);
        this.expressions = new Expressions(graph, data, inputs, names, spread);
        this.tables = expressions.labels.tables;
        if (inputs.freeNames()) declareFreeNames();
        for (int k = 0; k < statements.size(); k++) {
            Statement statement = statements.get(k);
            List<Statement.Declaration> recurrent = RecurrentLets.at(statements, k, names);
            if (!recurrent.isEmpty()) {
                declareTogether(recurrent);
                k += recurrent.size() - 1;
            } else if (statement instanceof Statement.Declaration declaration) declare(declaration);
            else if (statement instanceof Statement.Definition function)
                enter(function.name(), function.span(), null, function, null);
            else goals.add(goal((Statement.Solve) statement));
        }
        warnings.addAll(expressions.warnings);
        if (expressions.rows != null) expressions.rows.close();
        for (Goal goal : goals) {
            if (goal.fit() != null && spread == null) new FitData(goal, goal.fit(), tables, data, 0).checkWeights();
        }
        for (String name : inputs.params().keySet()) {
            if (paramNames.contains(name)) continue;
            throw new NadirException(
                    Span.NONE,
                    "'" + name + "' is given a value, but it is not a param",
                    unknowns.stream().anyMatch(unknown -> unknown.name().equals(name))
                            ? "it is an unknown, so give it a start"
                            : Suggestions.advice(
                                    name,
                                    paramNames,
                                    paramNames.isEmpty()
                                            ? "the model has none"
                                            : "the params are " + String.join(", ", paramNames)));
        }
    }

    private Goal goal(Statement.Solve solve) {
        if (inputs.sheet() != null && unknowns.isEmpty()) new BareRelation(expressions, scope()).refuse(solve);
        Goal goal = new Goals(expressions, scope()).bind(solve, unknowns);
        new Slips(expressions, names, goal).check();
        return goal;
    }

    public Graph graph() {
        return graph;
    }

    public Data data() {
        return data;
    }

    /** Returns the rows of the table on a cluster, where the model reads one. */
    public @Nullable RowAxis rows() {
        return expressions.rows != null && expressions.rows.isUsed() ? expressions.rows : null;
    }

    public List<Unknown> unknowns() {
        return unknowns;
    }

    public List<Goal> goals() {
        return goals;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** Returns the header of the column that each bare name stands for. */
    public Map<String, String> columns() {
        return columns;
    }

    public Set<String> names() {
        return declared.keySet();
    }

    /** Returns the param with this name where new values can take its place with no new code. */
    public @Nullable Input replaceable(String name) {
        Input param = params.get(name);
        return param == null || expressions.structure.dependsOn(param) ? null : param;
    }

    /** Says whether a start for this name would make an unknown of what is now a constant or a column. */
    public boolean wouldTake(String name) {
        return columns.containsKey(name)
                || (inputs.freeNames()
                        && Expressions.isConstant(name)
                        && names.free().containsKey(name)
                        && !declared.containsKey(name));
    }

    /**
     * Refuses a fit whose data or weights, with these values of the params, are unusable in some row. The table has
     * {@code before} rows ahead of those checked.
     */
    public void checkFit(Goal goal, Data values, long before) {
        if (goal.fit() == null) return;
        FitData fit = new FitData(goal, goal.fit(), tables, values, before);
        fit.checkWeights();
        fit.checkSides();
    }

    /** Returns the labels whose positions an array holds, or null for an array of plain numbers. */
    public @Nullable Levels levelsOf(Array array) {
        return expressions.labels.coded.get(array);
    }

    public Bound bind(Node node) {
        Value value = expressions.outermost(node, scope());
        return new Bound(value.body(), value.axes);
    }

    public Choice choice(Node node) {
        return new Goals(expressions, scope()).choice(node);
    }

    private Scope scope() {
        return new Scope(declared, declared.size(), Map.of());
    }

    private void declareFreeNames() {
        Sheet sheet = inputs.sheet();
        FreeNames free = new FreeNames(names, inputs);
        if (sheet != null) enterColumns(sheet, free);
        for (Statement.Declaration declaration : free.declarations) {
            if (sheet != null) startAtOne.add(declaration.name());
            declare(declaration);
        }
    }

    private void enterColumns(Sheet sheet, FreeNames free) {
        if (free.columns.isEmpty())
            throw new NadirException(
                    "no name in the formula is a column of " + sheet.source() + ": " + sheet.describe());
        DataTable table = new DataTable(sheet, free.columns, names, spreadAs(null), data, warnings);
        tables.add(table);
        expressions.bareColumns = table;
        for (String name : free.bare) {
            columns.put(name, sheet.names().get(sheet.find(name)));
            enter(name, Span.NONE, table.column(name, Span.NONE), null, null);
        }
        for (String name : names.quoted().keySet()) {
            if (table.has(name)) columns.put('"' + name + '"', sheet.names().get(sheet.find(name)));
        }
    }

    private void enter(
            String name,
            Span span,
            @Nullable Value value,
            Statement.@Nullable Definition function,
            @Nullable DataTable table) {
        Scope.Entry earlier =
                declared.putIfAbsent(name, new Scope.Entry(declared.size(), span, value, function, table));
        if (earlier != null)
            throw new NadirException(
                    span,
                    "'" + name + "' is declared twice",
                    span.source().isEmpty()
                            ? "give each its own name"
                            : "the first is on line " + earlier.span().line());
    }

    private void declare(Statement.Declaration declaration) {
        String name = declaration.name();
        Span span = declaration.span();
        if (declaration.kind() == Statement.Kind.DATA) {
            Node file = declaration.value().orElseThrow();
            if (!(file instanceof Node.Quoted path))
                throw new NadirException(
                        file.span(), "a table is read from a file", "write data " + name + " = \"file.csv\"");
            Map<String, Node> used = names.columnsOf(name);
            RowAxis rows = spreadAs(name);
            Sheet sheet = rows != null
                    ? rows.spread.sheet(used.keySet())
                    : inputs.files().sheet(resolve(path), used.keySet(), path);
            DataTable table = new DataTable(sheet, used, names, rows, data, warnings);
            tables.add(table);
            enter(name, span, null, null, table);
            return;
        }
        Dimensions dimensions = new Dimensions(expressions, declaration, scope());
        Value value = switch (declaration.kind()) {
            case PARAM -> param(declaration, dimensions);
            case VAR -> unknown(declaration, dimensions);
            default -> dimensions.valueOrText(declaration.value().orElseThrow()).shared();
        };
        enter(name, span, expressions.labels.declared(value, declaration, dimensions.scope()), null, null);
    }

    /** Returns the rows, where the table with this name is the one on a cluster. */
    private @Nullable RowAxis spreadAs(@Nullable String name) {
        RowAxis rows = expressions.rows;
        return rows != null && Objects.equals(rows.spread.name(), name) ? rows : null;
    }

    private Path resolve(Node.Quoted file) {
        RowAxis rows = expressions.rows;
        return rows == null ? inputs.resolve(file) : rows.spread.file(file, () -> inputs.resolve(file));
    }

    private void declareTogether(List<Statement.Declaration> lets) {
        List<Value> values = new Recurrences(expressions, scope(), lets).bind();
        for (int k = 0; k < lets.size(); k++)
            enter(lets.get(k).name(), lets.get(k).span(), values.get(k), null, null);
    }

    private Value param(Statement.Declaration declaration, Dimensions dimensions) {
        Node label = new Node.Name(declaration.span(), declaration.name());
        Node node = declaration.value().orElseThrow();
        paramNames.add(declaration.name());
        Tensor given = inputs.params().get(declaration.name());
        if (given != null)
            return dimensions.fitted(declaration.span(), input(declaration, given.shape(), given.values()));
        if (node instanceof Node.Call call && call.name().equalsIgnoreCase("load"))
            return dimensions.fitted(node.span(), load(declaration, call));
        Value value = expressions.draws.in(declaration.name(), () -> dimensions.value(node));
        if (!value.sparse.isEmpty() && value.body().constant() && !graph.forPrinting()) return value;
        List<Expr> items = value.items != null ? value.items : value.rank() == 0 ? List.of(value.body()) : List.of();
        if (!items.isEmpty() && items.stream().allMatch(Const.class::isInstance))
            return input(declaration, value.shape, Expressions.numbers(items));
        if (node instanceof Node.Listing && value.items == null && value.body() instanceof Read)
            return input(declaration, value.shape, data.of(((Read) value.body()).array()));
        Expressions.constant(value.body(), node.span(), "a param");
        reserve(declaration, value.size(), value.size());
        return Value.of(value.stored(label));
    }

    private Value input(Statement.Declaration declaration, int[] shape, double[] values) {
        Input param = data.define(new Node.Name(declaration.span(), declaration.name()), shape, values);
        params.put(declaration.name(), param);
        return Value.of(param);
    }

    private Value load(Statement.Declaration declaration, Node.Call call) {
        if (call.children().size() != 1 || !(call.children().get(0) instanceof Node.Quoted file))
            throw new NadirException(call.span(), "load takes a file's name in quotes", "write load(\"A.csv\")");
        Matrix matrix = inputs.files().matrix(resolve(file), file, warnings);
        int[] shape = matrix.rows() == 1 || matrix.columns() == 1
                ? new int[] {matrix.rows() * matrix.columns()}
                : new int[] {matrix.rows(), matrix.columns()};
        if (matrix instanceof Matrix.Dense dense) return input(declaration, shape, dense.values());
        // A printed formula names the matrix, and not the arrays in which it is kept.
        return graph.forPrinting()
                ? Value.of(graph.param(new Node.Name(declaration.span(), declaration.name()), shape))
                : new SparseMatrix(data, (Matrix.Sparse) matrix).value();
    }

    private Value unknown(Statement.Declaration declaration, Dimensions dimensions) {
        Node startNode = declaration
                .value()
                .orElse(new Node.Numeral(declaration.span(), startAtOne.contains(declaration.name()) ? 1 : 0));
        Value start = expressions.draws.in(declaration.name(), () -> dimensions.value(startNode));
        Expressions.constant(start.body(), startNode.span(), "a start");
        reserve(declaration, size + start.size(), VECTORS * start.size());
        List<Table> bounds = new ArrayList<>();
        for (Node node : declaration.bounds()) {
            Value bound = dimensions.value(node, start.shape);
            Expressions.constant(bound.body(), node.span(), "a bound");
            bounds.add(bound.stored(null));
        }
        Input array = graph.unknown(new Node.Name(declaration.span(), declaration.name()), size, start.shape);
        size += array.size();
        if (expressions.rows != null) expressions.rows.settle(declaration.span(), Value.of(array));
        Value value = expressions.labels.declared(Value.of(array), declaration, dimensions.scope());
        unknowns.add(new Unknown(
                declaration.name(),
                declaration.span(),
                array,
                start.stored(null),
                declaration.value().isPresent(),
                bounds.isEmpty() ? null : bounds.get(0),
                bounds.isEmpty() ? null : bounds.get(1),
                expressions.labels.of(value)));
        return value;
    }

    private void reserve(Statement.Declaration declaration, double elements, double doubles) {
        if (elements > Limits.ELEMENTS) throw Dimensions.tooLarge(declaration, elements);
        stored += doubles;
        Heap.require(declaration.span(), "with '" + declaration.name() + "' the model", stored, "use smaller arrays");
    }
}
