package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Limits;
import dev.nadir.objective.Tensor;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Statement;
import dev.nadir.syntax.Syntax;
import dev.nadir.syntax.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The brackets of a declaration, as in {@code A[i = 1..m, n]}: a shape, and indices that its value may use. */
final class Dimensions {
    private final Expressions expressions;
    private final String name;
    private final int[] shape;
    private final List<Index> indices = new ArrayList<>();
    private Scope scope;

    Dimensions(Expressions expressions, Statement.Declaration declaration, Scope outside) {
        this.expressions = expressions;
        this.name = declaration.name();
        this.scope = outside;
        shape = new int[declaration.dimensions().size()];
        Value.requireRank(declaration.span(), shape.length);
        for (Node dimension : declaration.dimensions()) {
            Node.Range range = dimension instanceof Node.Range written ? written : null;
            if (range != null && expressions.number(range.from(), scope, "a size") != 1)
                throw new NadirException(
                        range.from().span(),
                        "arrays start at 1",
                        "write " + range.name() + " = 1..n, and shift the formula");
            Node end = range != null ? range.to() : dimension;
            refuseColumn(dimension);
            double extent = Labels.isLevels(dimension, scope)
                    ? expressions.value(dimension, scope).size()
                    : expressions.number(end, scope, "a size");
            RowAxis rows = expressions.rows;
            if (rows != null) {
                Expr size = Labels.isLevels(dimension, scope)
                        ? expressions.graph.constant(extent)
                        : expressions.scalar(end, scope, "a size");
                if (rows.isRange(end.span(), size.of(1), size)) extent = rows.extent;
            }
            if (extent > Limits.ELEMENTS) throw tooLarge(declaration, extent);
            if (!(extent >= 1) || extent != Math.rint(extent))
                throw new NadirException(
                        end.span(),
                        "a size of '" + name + "' is " + Numbers.exact(extent),
                        "it must be a whole number, at least 1");
            shape[indices.size()] = (int) extent;
            Index index = expressions.graph.index(range != null ? range.name() : "i", 1, extent);
            indices.add(index);
            if (range != null) scope = scope.with(range.name(), Value.of(index));
        }
    }

    /** A column in the place of a size asks for an element for each of its labels. */
    private void refuseColumn(Node dimension) {
        if (dimension instanceof Node.Range) return;
        Value value = expressions.valueOrText(dimension, scope);
        if (value.rank() == 0 || expressions.labels.column(value) == null) return;
        throw new NadirException(
                dimension.span(),
                "a size must be a number, but this is a column",
                "for an element for each label, write " + name + "[levels(" + Syntax.text(dimension) + ")]");
    }

    /** Takes the range of a list that is written as a formula. */
    Dimensions(Expressions expressions, Node.Range range, Scope outside) {
        this(
                expressions,
                new Statement.Declaration(
                        range.span(), Statement.Kind.LET, "[...]", List.of(range), Optional.empty(), List.of()),
                outside);
    }

    int[] shape() {
        return shape.clone();
    }

    List<Index> indices() {
        return indices;
    }

    /** Returns the names in reach, with the indices. */
    Scope scope() {
        return scope;
    }

    /** Returns the array of these numbers, or of these arrays, along the one axis. */
    Value stacked(Span span, Value element) {
        if (element.rank() == 0) return fitted(span, element);
        return Value.of(
                expressions.graph,
                Value.stacked(span, shape[0], element.shape),
                at -> element.at(at.subList(1, at.size())).substitute(indices.get(0), at.get(0)));
    }

    static NadirException tooLarge(Statement.Declaration declaration, double elements) {
        return new NadirException(
                declaration.span(),
                "'" + declaration.name() + "' makes " + Numbers.exact(elements) + " elements, past the limit of "
                        + Limits.ELEMENTS,
                "use smaller arrays");
    }

    /** Binds the declared value. Without brackets, it has any shape. */
    Value value(Node node) {
        return fitted(node.span(), expressions.value(node, scope));
    }

    /** As {@link #value(Node)}, for a name that may stand for a column of text. */
    Value valueOrText(Node node) {
        return fitted(node.span(), expressions.valueOrText(node, scope));
    }

    /** Binds a value that must be a number or have this shape. */
    Value value(Node node, int[] required) {
        return fitted(node.span(), expressions.value(node, scope), required);
    }

    Value fitted(Span span, Value value) {
        return shape.length == 0 ? value : fitted(span, value, shape);
    }

    private Value fitted(Span span, Value value, int[] required) {
        if (value.rank() == 0)
            return Value.of(expressions.graph, required, at -> value.body().substitute(indices, at));
        if (Arrays.equals(value.shape, required) && value.closed()) return value;
        throw new NadirException(
                span,
                "this is " + value.describe() + ", but "
                        + (value.closed()
                                ? "'" + name + "' is " + Tensor.describe(required)
                                : "an element of '" + name + "' is a number"),
                "");
    }
}
