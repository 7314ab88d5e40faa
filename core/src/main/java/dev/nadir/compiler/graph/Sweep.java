package dev.nadir.compiler.graph;

import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import java.util.List;
import java.util.function.Function;

/**
 * An operation whose value is a nest of loops that must run in order, since a trip reads what earlier ones stored. Its
 * formulas are written in formal arrays, out of reach of the passes that move and reorder loops.
 */
public interface Sweep extends MatrixOperation {
    /** Says whether a formula reads the unknowns through a sweep. */
    static boolean isIn(Expr f) {
        return Walk.active(f).stream()
                .anyMatch(node -> node instanceof MatrixCall call && call.operation() instanceof Sweep);
    }

    /** Returns the loops, outermost first. */
    List<Index> loops();

    /** Returns the array that stands for each argument. */
    List<Input> formals();

    /** Returns the array that stands for the result. It starts at 0. Its first axis has an element for each name. */
    Input result();

    List<String> names();

    /** Returns what one trip stores. The loops of each store are those that it has inside the trip. */
    List<Write> stores();

    /** Returns the {@link #stores} in the form for compiling. */
    default List<Write> lowered() {
        return stores();
    }

    /** Returns stores with the call's arguments in place of the formal ones, and {@code self} as the result. */
    default List<Write> actual(List<Write> stores, MatrixCall call, Array self) {
        Rewriter actuals = new Rewriter() {
            @Override
            protected Expr visit(Expr expr) {
                if (!(expr instanceof Read read)) return rebuild(expr);
                int position = formals().indexOf(read.array());
                return (position < 0 ? self : call.argument(position)).at(rewriteAll(read.subscripts()));
            }
        };
        return stores.stream()
                .map(store -> store.rewritten(actuals))
                .map(store -> store.to(self, store.value()))
                .toList();
    }

    @Override
    default int[] shape(List<Array> arguments) {
        return result().shape();
    }

    @Override
    default void value(MatrixCall call, double[][] arguments, double[] out) {
        new Interpreter(formal -> arguments[formals().indexOf(formal)]).sweep(loops(), stores(), out);
    }

    @Override
    default Node written(MatrixCall call, Function<Array, Node> argument) {
        return new Node.Name(Span.NONE, names().get(0));
    }
}
