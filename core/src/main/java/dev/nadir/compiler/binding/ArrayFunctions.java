package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Limits;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Reduction;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.operations.Determinant;
import dev.nadir.compiler.operations.LinearSolve;
import dev.nadir.compiler.operations.LogDeterminant;
import dev.nadir.compiler.operations.Projection;
import dev.nadir.compiler.operations.Recurrence;
import dev.nadir.objective.Heap;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.internal.Numbers;
import java.util.Arrays;
import java.util.List;

/** Binds the functions that take or give whole vectors and matrices. */
final class ArrayFunctions {
    static final List<String> NAMES =
            List.of("diff", "cumsum", "eye", "diag", "trace", "solve", "inv", "det", "logdet", "distpsd", "projpsd");

    private final Expressions expressions;
    private final Graph graph;
    private final Node.Call call;

    ArrayFunctions(Expressions expressions, Node.Call call) {
        this.expressions = expressions;
        this.graph = expressions.graph;
        this.call = call;
    }

    static int arity(String name) {
        return name.equals("solve") ? 2 : 1;
    }

    Value bind(String name, List<Value> arguments, Scope scope) {
        Value first = arguments.get(0);
        return switch (name) {
            case "diff" -> differences(vector(first));
            case "cumsum" -> runningTotals(vector(first));
            case "eye" -> identity(expressions.number(call.children().get(0), scope, "a size"));
            case "diag" -> first.rank() == 1 ? diagonalMatrix(first) : diagonal(first);
            case "trace" -> Value.of(diagonal(square(first)).reduce(Reduction.SUM));
            case "solve" -> solution(first, arguments.get(1));
            case "inv" -> Value.of(LinearSolve.inverse(matrix(first), false));
            case "det" -> Value.of(Determinant.of(matrix(first)));
            case "logdet" -> Value.of(LogDeterminant.of(matrix(first)));
            default -> projection(matrix(first), name.equals("distpsd"));
        };
    }

    private Value differences(Value x) {
        if (x.items == null) Slips.noteNeighbours(expressions, x.body());
        if (x.shape[0] < 2) throw new NadirException(call.span(), call.name() + " needs at least two elements", "");
        return Value.of(
                graph, new int[] {x.shape[0] - 1}, at -> x.at(at.get(0).plus(1)).minus(x.at(at)));
    }

    /** A recurrence takes linear time. A sum for each element reads better, and can stand inside a loop. */
    private Value runningTotals(Value x) {
        if (graph.forPrinting() || !x.closed()) {
            return Value.of(graph, x.shape, at -> {
                Index j = graph.index("j", graph.constant(1), at.get(0));
                return Reduction.SUM.over(j, x.at(j));
            });
        }
        Index t = graph.index("t", 1, x.shape[0]);
        Input totals = graph.formalUnknown(1, x.shape[0]);
        Expr before = totals.at(t.of(1), t.minus(1)).where(t.of(1).below(t));
        Array result = Recurrence.of(List.of("cumsum"), List.of(t), totals, List.of(before.plus(x.at(t))));
        return Value.of(graph, x.shape, at -> result.at(t.of(1), at.get(0)));
    }

    private Value identity(double size) {
        if (!(size >= 1 && size <= Limits.ELEMENTS) || size != Math.rint(size))
            throw new NadirException(
                    call.span(),
                    "the size in " + call.name() + " is " + Numbers.exact(size),
                    "it must be a whole number from 1 to " + Limits.ELEMENTS);
        return diagonalMatrix(Value.of(graph, new int[] {(int) size}, at -> graph.constant(1)));
    }

    private Value diagonalMatrix(Value v) {
        return Value.of(
                graph,
                new int[] {v.shape[0], v.shape[0]},
                at -> v.at(at.get(0)).where(at.get(0).equalTo(at.get(1))));
    }

    private Value diagonal(Value a) {
        if (a.rank() != 2) throw needs("a vector or a matrix", a, "");
        return Value.of(graph, new int[] {Math.min(a.shape[0], a.shape[1])}, at -> a.at(at.get(0), at.get(0)));
    }

    private Value solution(Value a, Value b) {
        Array matrix = matrix(a);
        if (b.rank() == 0 || b.rank() > 2 || b.shape[0] != a.shape[0])
            throw needs("a right side with " + a.shape[0] + " rows", b, "");
        return Value.of(LinearSolve.of(matrix, stored(b), false));
    }

    private static Value projection(Array matrix, boolean distance) {
        Value nearest = Value.of(new Projection(distance).of(matrix));
        return distance
                ? Value.of(Value.map(List.of(Value.of(matrix), nearest), Fn.SUBTRACT::of)
                        .reduce(Reduction.NORM))
                : nearest;
    }

    private Value vector(Value value) {
        if (value.rank() == 1) return value;
        throw needs("a vector", value, value.rank() == 2 ? "take a row or a column, as in A[:, 1]" : "");
    }

    private Value square(Value value) {
        if (value.rank() == 2 && value.shape[0] == value.shape[1]) return value;
        throw needs("a square matrix", value, "");
    }

    private Array matrix(Value value) {
        return stored(square(value));
    }

    /** Equal values give the same array, so that all uses of one matrix share its factorisation. */
    private Array stored(Value value) {
        if (!value.closed())
            throw new NadirException(
                    call.span(),
                    "the " + (value.rank() == 1 ? "vector" : "matrix") + " in " + call.name()
                            + " cannot depend on the index of a loop around it",
                    value.rank() == 1 ? "write inv(A) @ b" : "write the terms out");
        Heap.require(call.span(), call.name(), 12 * value.size(), "use a smaller matrix");
        if (value.body() instanceof Read read
                && read.array() instanceof Table table
                && read.subscripts().equals(value.axes)
                && Arrays.equals(table.shape(), value.shape)) return table;
        return expressions.operands.computeIfAbsent(List.of(value.axes, value.body()), key -> value.stored(null));
    }

    private NadirException needs(String what, Value given, String advice) {
        return new NadirException(call.span(), call.name() + " needs " + what + ", not " + given.describe(), advice);
    }
}
