package dev.nadir.compiler.code;

import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Const;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Interpreter;
import dev.nadir.compiler.graph.MatrixCall;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.compiler.graph.Write;
import dev.nadir.compiler.loops.Hoist;
import dev.nadir.compiler.loops.Lower;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.internal.DeepStack;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of a model's params, and of the arrays that follow from them, each computed once when first needed. */
public final class Data {
    /** The steps of work below which the interpreter is done before a class would be loaded. */
    private static final double SMALL = 20_000;

    private static final int RESULT = 1;

    private final Graph graph;
    private final Map<Array, double[]> given;
    private final Map<Array, double[]> computed = new HashMap<>();
    private final Map<Array, Program> programs;

    public Data(Graph graph) {
        this(graph, new HashMap<>(), new HashMap<>());
    }

    private Data(Graph graph, Map<Array, double[]> given, Map<Array, Program> programs) {
        this.graph = graph;
        this.given = given;
        this.programs = programs;
    }

    /** Gives a new param its values, which must not change afterwards. */
    public Input define(@Nullable Node label, int[] shape, double[] values) {
        Input param = graph.param(label, shape);
        given.put(param, values);
        return param;
    }

    /** Returns data in which a param has other values. Code, and arrays that do not depend on the param, are shared. */
    public Data with(Array param, double[] values) {
        return with(Map.of(param, values));
    }

    /** As {@link #with(Array, double[])}, for several params. */
    public Data with(Map<Array, double[]> params) {
        return graph.locked(() -> {
            Data other = new Data(graph, new HashMap<>(given), programs);
            other.given.putAll(params);
            for (Map.Entry<Array, double[]> array : computed.entrySet()) {
                if (!DeepStack.call(
                        array.getKey().depth(),
                        () -> Walk.beneath(List.of(array.getKey()), node -> true).stream()
                                .anyMatch(params::containsKey))) other.computed.put(array.getKey(), array.getValue());
            }
            return other;
        });
    }

    /** Returns the elements of a constant array. They must not be changed. */
    public double[] of(Array array) {
        return DeepStack.call(array.depth(), () -> graph.locked(() -> filled(array)));
    }

    private double[] filled(Array array) {
        double[] values =
                given.getOrDefault(array, array instanceof Input input ? input.numbers() : computed.get(array));
        if (values == null) {
            values = compute(array);
            computed.put(array, values);
        }
        return values;
    }

    /** Returns the value of a closed expression that is free of unknowns. */
    public double value(Expr expr) {
        if (expr instanceof Const) return expr.number();
        return DeepStack.call(expr.depth(), () -> graph.locked(() -> of(graph.table(null, List.of(), expr))[0]));
    }

    /** Returns an interpreter that reads these constants and this point. */
    public Interpreter interpreter(double[] point) {
        return new Interpreter(array -> stored(array, point));
    }

    /** Returns the storage of a constant or an unknown, and null for an array that must be computed. */
    public double @Nullable [] stored(Array array, double[] point) {
        return array.constant() ? of(array) : array instanceof Input ? point : null;
    }

    private double[] compute(Array array) {
        if (array instanceof MatrixCall call && call.cost() >= SMALL) {
            double[] values = new double[call.size()];
            MatrixCode.of(call).run(call.arguments().stream().map(this::of).toArray(double[][]::new), values);
            return values;
        }
        if (!(array instanceof Table table) || Walk.work(table.body()) + table.size() < SMALL) {
            return new Interpreter(other -> other.equals(array) ? null : of(other)).elements(array);
        }
        Program program = programs.get(table);
        if (program == null) {
            Expr body = Hoist.inside(table.indices(), Lower.of(table.body()), false);
            program = Program.once(List.of(new Write(
                    table.indices(), graph.argument(RESULT, 0, table.shape()), table.ownSubscripts(), body, false)));
            programs.put(table, program);
        }
        double[] values = new double[table.size()];
        program.frame(this, Runtime.getRuntime().availableProcessors())
                .with(RESULT, values)
                .run();
        return values;
    }
}
