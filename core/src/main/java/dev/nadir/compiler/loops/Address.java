package dev.nadir.compiler.loops;

import static java.util.Objects.requireNonNull;

import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Array;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Fn;
import dev.nadir.compiler.graph.Graph;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Input;
import dev.nadir.compiler.graph.Interval;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where an element lies in its array. Compiled code evaluates both branches of an {@code if}, so a subscript that is
 * not proved to be in range is clamped.
 *
 * @param position from 0
 * @param affine the position, where it is affine
 * @param safe whether each subscript is proved to be in range
 */
public record Address(Array array, Expr position, @Nullable Affine affine, boolean safe) {
    public static final int WIDEST_WINDOW = 4;

    static Address of(Array array, List<Expr> subscripts) {
        Graph graph = array.graph();
        Expr position = array.of(0);
        boolean safe = true;
        for (int axis = 0; axis < array.rank(); axis++) {
            Expr subscript = subscripts.get(axis);
            safe &= Interval.of(subscript).within(1, array.extent(axis));
            Expr within = graph.raw(Fn.SUBTRACT, subscript, array.of(1));
            position = axis == 0
                    ? within
                    : graph.raw(Fn.ADD, graph.raw(Fn.MULTIPLY, array.of(array.extent(axis)), position), within);
        }
        return new Address(array, position, Affine.of(position), safe);
    }

    /** Returns the values from which the position is computed. */
    public List<Expr> operands() {
        return affine == null ? List.of(position) : List.copyOf(affine.indices());
    }

    /**
     * Returns how far apart the elements of successive trips lie, where vector code can reach them, else 0. With a
     * stride above 1, it moves whole windows of that many elements, which must all be in the array.
     */
    public int stride(Index index) {
        if (!safe || affine == null) return 0;
        double stride = affine.factor(index);
        if (stride == 1) return 1;
        boolean windowed =
                stride > 1 && stride <= WIDEST_WINDOW && affine.indices().size() == 1;
        return windowed && affine.greatest() - placeInWindow((int) stride) + stride <= array.size() ? (int) stride : 0;
    }

    /** Windows start at multiples of the stride. */
    public int placeInWindow(int stride) {
        return Math.floorMod((long) requireNonNull(affine).constant(), stride);
    }

    public int offset() {
        return array instanceof Input input ? input.offset() : 0;
    }
}
