package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.compiler.graph.Affine;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.syntax.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Binds subscripts among which is a slice. Each slice is an axis of the result; vectors of positions share one more. */
final class Slices {
    private final Expressions expressions;
    private final Scope scope;
    private final String label;
    private final List<Integer> shape = new ArrayList<>();
    private int sharedAxis = -1;

    /** One subscript as a function of the result's indices. */
    private interface Position {
        Expr at(List<Index> indices);
    }

    Slices(Expressions expressions, Scope scope, String label) {
        this.expressions = expressions;
        this.scope = scope;
        this.label = label;
    }

    static boolean among(List<Node> subscripts) {
        return subscripts.stream().anyMatch(Node.Slice.class::isInstance);
    }

    Value of(Value array, List<Node> subscripts) {
        List<Position> positions = new ArrayList<>();
        Map<Integer, Levels> kept = new HashMap<>();
        for (Node subscript : subscripts) {
            int along = positions.size();
            Levels levels = expressions.labels.of(array).get(along);
            if (levels != null
                    && subscript instanceof Node.Slice
                    && subscript.children().isEmpty()) kept.put(shape.size(), levels);
            positions.add(
                    subscript instanceof Node.Slice slice
                            ? slice(slice, array, along)
                            : plain(subscript, array, along));
        }
        Value part = Value.of(
                expressions.graph,
                shape.stream().mapToInt(Integer::intValue).toArray(),
                indices -> array.at(
                        positions.stream().map(position -> position.at(indices)).toList()));
        return expressions.labels.labelled(part, kept);
    }

    private Position slice(Node.Slice slice, Value array, int along) {
        int axis = shape.size();
        if (slice.children().isEmpty()) {
            shape.add(array.shape[along]);
            return indices -> indices.get(axis);
        }
        Expr first = end(slice.children().get(0), array, along);
        Expr last = end(slice.children().get(1), array, along);
        double length = Affine.normalised(last.minus(first)).number() + 1;
        if (Double.isNaN(length))
            throw new NadirException(
                    slice.span(),
                    "the length of a slice cannot depend on an index",
                    "use a range, as in sum(j = 1..i, " + label + "[j])");
        if (length < 1) throw new NadirException(slice.span(), "this slice is empty", "write the smaller end first");
        shape.add((int) length);
        if (!first.is(1) && array.items == null) Slips.noteNeighbours(expressions, array.body());
        return indices -> indices.get(axis).plus(first).minus(1);
    }

    private Expr end(Node node, Value array, int along) {
        expressions.scalar(node, scope, "the end of a slice");
        return expressions.position(node, scope, label, array, along).body();
    }

    private Position plain(Node node, Value array, int along) {
        Value position = expressions.position(node, scope, label, array, along);
        if (position.rank() == 0) return indices -> position.body();
        if (sharedAxis < 0) {
            sharedAxis = shape.size();
            shape.add(position.shape[0]);
        }
        if (position.rank() > 1 || position.shape[0] != shape.get(sharedAxis))
            throw new NadirException(
                    node.span(),
                    "beside a slice, indices are numbers or vectors of one length, but this is " + position.describe(),
                    "");
        return indices -> position.at(indices.get(sharedAxis));
    }
}
