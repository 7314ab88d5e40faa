package dev.nadir.compiler.formula;

import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.code.Program;
import dev.nadir.compiler.derivatives.Tangent;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Inline;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Interpreter;
import dev.nadir.compiler.graph.Write;
import dev.nadir.compiler.guessing.FormulaSketch;
import dev.nadir.compiler.loops.Passes;
import dev.nadir.objective.Sample;
import dev.nadir.syntax.internal.DeepStack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A fit's residuals and their derivatives, compiled for any sample of one size. Any number of runs may share it. */
public final class SampleCode {
    /** The most columns that share one pass over the rows. Code for more would take longer to compile than it saves. */
    private static final int FUSED = 48;

    final int n;
    final int size;
    private final Graph graph;
    private final List<Index> axes;
    private final Index row;

    /** For each axis of the data, the subscript of each row of the sample. */
    private final List<Input> subscripts = new ArrayList<>();

    private final Expr observed;
    private final Expr model;
    private final Write residual;
    private final Map<List<Integer>, Program> programs = new HashMap<>();

    /** The caller holds the graph's lock, on a deep stack. */
    public SampleCode(Goal.Fitted sides, int n, int size) {
        this.n = n;
        this.size = size;
        graph = sides.model().graph();
        axes = sides.rows();
        row = graph.index("i", 1, size);
        List<Expr> at = new ArrayList<>();
        for (int axis = 0; axis < axes.size(); axis++) {
            subscripts.add(graph.param(null, size));
            at.add(subscripts.get(axis).at(row));
        }
        observed = Inline.all(sides.observed()).substitute(axes, at);
        model = Inline.all(sides.model()).substitute(axes, at);
        Expr root = Fn.SQRT.of(sides.weight().substitute(axes, at));
        residual = Passes.prepare(Write.fill(column(0), List.of(row), root.times(model.minus(observed))));
    }

    Sample on(Data whole, int[] rows, double stride) {
        Data data = whole;
        int inner = 1;
        for (int axis = axes.size() - 1; axis >= 0; axis--) {
            int extent = (int) axes.get(axis).trips();
            int below = inner;
            data = data.with(
                    subscripts.get(axis),
                    Arrays.stream(rows)
                            .mapToDouble(k -> (double) (k / below % extent + 1))
                            .toArray());
            inner *= extent;
        }
        Interpreter constants = data.interpreter(new double[n]);
        return new FormulaSample(this, data, locked(() -> new FormulaSketch(row, observed, model, constants, stride)));
    }

    static boolean fuses(int columns) {
        return columns <= FUSED;
    }

    /** Returns code that writes the residuals, then these columns of the Jacobian; or where they are many, its product with a direction. */
    Program program(int[] columns) {
        List<Integer> key =
                fuses(columns.length) ? Arrays.stream(columns).boxed().toList() : List.of(-1);
        return locked(() -> programs.computeIfAbsent(key, positions -> {
            List<Write> writes = new ArrayList<>(List.of(residual));
            for (int position : positions) {
                Tangent tangent = position < 0 ? Tangent.along(Compiled.DIRECTION) : Tangent.alongAxis(position);
                writes.add(residual.to(column(writes.size()), tangent.of(residual.value())));
            }
            return new Program(writes);
        }));
    }

    private Input column(int number) {
        return graph.argument(Compiled.VECTOR, number * size, size);
    }

    private <T> T locked(Supplier<T> work) {
        return DeepStack.call(8L * Math.max(model.depth(), observed.depth()), () -> graph.locked(work));
    }
}
