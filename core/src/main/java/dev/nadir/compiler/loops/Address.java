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
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where an element lies in its array. Compiled code evaluates both branches of an {@code if}, so a subscript that is
 * not proved to be in range is clamped.
 *
 * @param position from 0, or the number of a gathered row
 * @param affine the position, where it is affine
 * @param safe whether each subscript is proved to be in range
 * @param row where some subscripts are not affine, the part of the position that the others give. It is then left out
 *     of {@code position}, which all the elements of a gathered row share, and which is clamped once for them.
 */
public record Address(
        Array array,
        Expr position,
        @Nullable Affine affine,
        boolean safe,
        @Nullable Row row) {
    public static final int WIDEST_WINDOW = 4;

    /**
     * The place of an element in a gathered row. The address's position then numbers the rows from 1 to {@code count},
     * and they start {@code length} apart.
     */
    public record Row(Affine place, int count, int length) {}

    static Address inRange(Array array, Affine position) {
        return new Address(array, position.toExpr(array.graph()), position, true, null);
    }

    static Address of(Array array, List<Expr> subscripts) {
        return of(array, array.shape(), subscripts);
    }

    /** Takes the array's axes, and the subscripts, in the order in which it is stored. */
    static Address of(Array array, int[] shape, List<Expr> subscripts) {
        Graph graph = array.graph();
        boolean gathered = subscripts.stream().anyMatch(subscript -> Affine.of(subscript) == null);
        Expr position = array.of(0);
        Expr place = array.of(0);
        int lastPlace = 0;
        boolean safe = true;
        List<Integer> irregular = new ArrayList<>();
        for (int axis = 0; axis < array.rank(); axis++) {
            Expr subscript = subscripts.get(axis);
            boolean inRange = Interval.of(subscript).within(1, shape[axis]);
            safe &= inRange;
            place = place.times(shape[axis]);
            lastPlace *= shape[axis];
            if (gathered && inRange && Affine.of(subscript) != null) {
                place = place.plus(subscript.minus(1));
                lastPlace += shape[axis] - 1;
                if (axis > 0) position = graph.raw(Fn.MULTIPLY, array.of(shape[axis]), position);
                continue;
            }
            irregular.add(axis);
            Expr within = graph.raw(Fn.SUBTRACT, subscript, array.of(1));
            position = axis == 0
                    ? within
                    : graph.raw(Fn.ADD, graph.raw(Fn.MULTIPLY, array.of(shape[axis]), position), within);
        }
        if (!gathered) return new Address(array, position, Affine.of(position), safe, null);
        Affine inRow = requireNonNull(Affine.of(place));
        if (irregular.size() > 1)
            return new Address(
                    array,
                    graph.raw(Fn.ADD, position, array.of(1)),
                    null,
                    safe,
                    new Row(inRow, array.size() - lastPlace, 1));
        // The usual case needs no arithmetic on doubles.
        int axis = irregular.get(0);
        int length = 1;
        for (int later = axis + 1; later < shape.length; later++) length *= shape[later];
        return new Address(array, subscripts.get(axis), null, safe, new Row(inRow, shape[axis], length));
    }

    /** Returns the values from which the position is computed. */
    public List<Expr> operands() {
        List<Expr> operands = new ArrayList<>(regular().indices());
        if (row != null) operands.add(position);
        return operands;
    }

    /** Returns the position where it is affine, else the place in the row. */
    public Affine regular() {
        return row != null ? row.place : requireNonNull(affine);
    }

    /**
     * Returns how far apart the elements of successive trips lie, where vector code can reach them, else 0. With a
     * stride above 1, it moves whole windows of that many elements, which must all be in the array.
     */
    public int stride(Index index) {
        if (row != null) return !position.dependsOn(index) && row.place.factor(index) == 1 ? 1 : 0;
        if (!safe || affine == null) return 0;
        double stride = affine.factor(index);
        if (stride == 1) return 1;
        boolean windowed = stride > 1 && stride <= WIDEST_WINDOW;
        for (Index other : affine.indices()) windowed &= affine.factor(other) % stride == 0;
        return windowed && affine.greatest() - placeInWindow((int) stride) + stride <= array.size() ? (int) stride : 0;
    }

    /** Windows start at multiples of the stride. */
    public int placeInWindow(int stride) {
        return Math.floorMod((long) regular().constant(), stride);
    }

    /** Returns the position at which the element's window starts. */
    public Affine window(int stride) {
        return regular().plus(-placeInWindow(stride), requireNonNull(Affine.of(array.of(1))));
    }

    public int offset() {
        return array instanceof Input input ? input.offset() : 0;
    }
}
