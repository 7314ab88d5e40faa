package dev.nadir.compiler.loops;

import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Read;
import dev.nadir.compiler.graph.Table;
import dev.nadir.compiler.graph.Walk;
import dev.nadir.compiler.graph.Write;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Says which of a program's working matrices are stored by columns: the tall and narrow ones, whose long axis is the one
 * that will run in vector lanes. One whose rows are gathered, or that is handed over whole, stays by rows.
 */
final class Orientation {
    private static final int NARROW = 64;
    private static final int FEWEST_ROWS = 48;

    private final Set<Expr> byRows = new HashSet<>();

    private final boolean mayTurn;

    private Orientation() {
        mayTurn = false;
    }

    /** Returns the orientation that stores every matrix by rows. */
    static Orientation byRows() {
        return new Orientation();
    }

    Orientation(List<Write> writes) {
        mayTurn = true;
        List<Expr> roots = new ArrayList<>();
        for (Write write : writes) {
            access(write.target(), write.subscripts());
            roots.add(write.value());
            roots.addAll(write.subscripts());
        }
        for (Expr node : Walk.beneath(roots, expr -> !expr.constant())) {
            if (node instanceof Read read) access(read.array(), read.subscripts());
            else if (node instanceof Array) byRows.addAll(node.args());
        }
    }

    static boolean isTall(double rows, double columns) {
        return columns <= NARROW && rows >= Math.max(FEWEST_ROWS, 4 * columns);
    }

    private void access(Array array, List<Expr> subscripts) {
        if (array.rank() == 2 && Affine.of(subscripts.get(0)) == null) byRows.add(array);
    }

    Address address(Array array, List<Expr> subscripts) {
        boolean working =
                !array.constant() && (array instanceof Table || (array instanceof Input input && input.buffer() < 0));
        boolean byColumns = mayTurn
                && working
                && array.rank() == 2
                && isTall(array.extent(0), array.extent(1))
                && !byRows.contains(array);
        return byColumns
                ? Address.of(
                        array,
                        new int[] {array.extent(1), array.extent(0)},
                        List.of(subscripts.get(1), subscripts.get(0)))
                : Address.of(array, subscripts);
    }
}
