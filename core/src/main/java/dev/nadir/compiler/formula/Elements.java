package dev.nadir.compiler.formula;

import dev.nadir.NadirException;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.code.Program;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Limits;
import dev.nadir.compiler.graph.Write;
import dev.nadir.compiler.loops.Passes;
import dev.nadir.objective.Heap;
import dev.nadir.syntax.Span;
import java.util.List;

/** Compiled code for the value of a formula, or of each of its elements, exactly as it is written. */
public final class Elements {
    private final Program program;
    private final int size;

    /** The caller holds the graph's lock, on a deep stack. */
    public Elements(Expr body, List<Index> axes) {
        int[] shape = new int[axes.size()];
        double count = 1;
        for (int axis = 0; axis < shape.length; axis++) {
            shape[axis] = (int) axes.get(axis).trips();
            count *= shape[axis];
        }
        if (count > Limits.ELEMENTS)
            throw new NadirException("the value of this formula is past the limit of " + Limits.ELEMENTS + " elements");
        Heap.require(Span.NONE, "the value of this formula", 2 * count, "take fewer elements");
        size = (int) count;
        program = new Program(List.of(Passes.prepare(
                Write.fill(body.graph().argument(Compiled.VECTOR, 0, shape), axes, Passes.withLoops(body)))));
    }

    public double[] at(Data data, double[] x) {
        double[] values = new double[size];
        program.frame(data, 1)
                .with(Input.POINT, x)
                .with(Compiled.VECTOR, values)
                .run();
        return values;
    }
}
