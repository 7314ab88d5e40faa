package dev.nadir.compiler.formula;

import dev.nadir.compiler.binding.Binder;
import dev.nadir.compiler.binding.Goal;
import dev.nadir.compiler.binding.Levels;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.code.Frame;
import dev.nadir.compiler.code.Program;
import dev.nadir.compiler.derivatives.Reverse;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Rewriter;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.graph.Write;
import dev.nadir.compiler.loops.Passes;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.internal.DeepStack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/** The right side of a fit as a function of one row's cells, with its gradient by the unknowns. Runs may share it. */
public final class RowFunction {
    /** The columns that it reads. One may be here both for its numbers and for its labels. */
    public final List<Column> columns = new ArrayList<>();

    private final Goal.Fitted sides;
    private final Binder binder;
    private final Expr function;
    private @Nullable Program program;

    /** A column under its name. Where it has {@code levels}, its array holds positions among them. */
    public record Column(String name, Array array, @Nullable Levels levels) {}

    /** The caller holds the graph's lock, on a deep stack. */
    public RowFunction(Goal.Fitted sides, Binder binder) {
        this.sides = sides;
        this.binder = binder;
        function = new Replacement().rewrite(sides.model());
    }

    /** Says whether a row's value rests on that row's cells alone, and not on its number or its neighbours. */
    public boolean exists() {
        return function.closed();
    }

    /** Returns the name under which an array was written: that of its column, where it comes from a table. */
    public static String nameOf(Node label) {
        if (label instanceof Node.Element element)
            return nameOf(element.subscripts().get(0));
        return label instanceof Node.Quoted text ? text.value() : label instanceof Node.Name word ? word.name() : "x";
    }

    /** Returns one thread's evaluator, which takes a value for each of the {@link #columns} and overwrites the gradient. */
    public ToDoubleBiFunction<double[], double[]> at(Data data, double[] x) {
        double[] value = new double[1];
        Frame frame = program().frame(data, 1).with(Input.POINT, x).with(Compiled.SCALAR, value);
        return (cells, gradient) -> {
            Arrays.fill(gradient, 0);
            frame.with(Compiled.DIRECTION, cells)
                    .with(Compiled.VECTOR, gradient)
                    .run();
            return value[0];
        };
    }

    private Program program() {
        return DeepStack.call(
                8L * function.depth(),
                () -> function.graph().locked(() -> {
                    if (program == null) {
                        Expr prepared = Passes.prepare(function);
                        List<Write> writes = new ArrayList<>(List.of(Write.scalar(Compiled.SCALAR, 0, prepared)));
                        writes.addAll(Reverse.gradient(prepared, Compiled.VECTOR));
                        program = new Program(writes);
                    }
                    return program;
                }));
    }

    /** Puts a cell in the place of each named vector that is read by row. A total such as mean(t) stays that of the data. */
    private final class Replacement extends Rewriter {
        @Override
        protected Expr visit(Expr expr) {
            if (expr.closed()) return expr;
            if (!(expr instanceof Read read) || Collections.disjoint(read.free(), sides.rows())) return rebuild(expr);
            Node label = read.array().label();
            if (label == null && read.array() instanceof Table table)
                return rewrite(table.instantiate(table.body(), read.subscripts()));
            if (label == null || !read.constant() || !read.subscripts().equals(sides.rows()))
                return read.array().at(rewriteAll(read.subscripts()));
            columns.add(new Column(nameOf(label), read.array(), binder.levelsOf(read.array())));
            return expr.graph().argument(Compiled.DIRECTION, columns.size() - 1).at();
        }
    }
}
