package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.compiler.graph.Expr;
import dev.nadir.compiler.graph.Index;
import dev.nadir.compiler.graph.Limits;
import dev.nadir.compiler.graph.RowLoop;
import dev.nadir.objective.WrittenConstraint;
import dev.nadir.syntax.Constraint;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Operator;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.Syntax;
import dev.nadir.syntax.internal.Comparisons;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Binds the constraints of one solve statement, and numbers their rows. */
final class ConstraintBinder {
    private final Expressions expressions;
    private final Scope scope;
    private int rows;

    /** The rows of a constraint, one for each element, before they are numbered. */
    private record Run(Value row, Value lower, Value upper, int price) {}

    ConstraintBinder(Expressions expressions, Scope scope) {
        this.expressions = expressions;
        this.scope = scope;
    }

    List<BoundConstraint> bind(List<Constraint> constraints) {
        Set<String> names = new HashSet<>();
        List<BoundConstraint> bound = new ArrayList<>();
        for (Constraint constraint : constraints) {
            Comparisons.Fault fault = Comparisons.fault(constraint.operators());
            if (fault != null) throw new NadirException(constraint.span(), fault.problem(), fault.advice());
            if (constraint.name().isPresent() && !names.add(constraint.name().get()))
                throw WrittenConstraint.namedTwice(
                        constraint.span(), constraint.name().get());
            bound.add(inRanges(constraint, scope, new ArrayList<>()));
        }
        BoundConstraint.limits(bound, expressions.data);
        return List.copyOf(bound);
    }

    /** Opens one range after another, then binds what they enclose. */
    private BoundConstraint inRanges(Constraint constraint, Scope inner, List<Index> indices) {
        if (indices.size() == constraint.ranges().size()) return sides(constraint, inner, indices);
        Node.Range range = constraint.ranges().get(indices.size());
        Value.requireRank(range.span(), indices.size() + 1);
        Index index = expressions.index(range, inner);
        indices.add(index);
        return expressions.subscripts.under(
                index.runs(), () -> inRanges(constraint, inner.with(range.name(), Value.of(index)), indices));
    }

    private BoundConstraint sides(Constraint constraint, Scope inner, List<Index> ranges) {
        List<Value> sides = new ArrayList<>();
        for (Node side : constraint.sides()) sides.add(expressions.value(side, inner));
        RowAxis table = expressions.rows;
        if (table != null
                && (ranges.stream().anyMatch(table::spans) || sides.stream().anyMatch(table::isIn)))
            throw new NadirException(
                    constraint.span(),
                    "on a cluster a constraint cannot read the table's rows, as only the objective is summed there",
                    "constrain the unknowns, with totals of the data such as mean(d.x) if need be");
        Operator operator = constraint.operators().get(0);
        Algebra.requireSameShape(constraint.span(), operator.symbol(), sides);
        int[] shape = Value.SCALAR;
        boolean listed = false;
        for (Value side : sides) {
            if (side.rank() > 0) shape = side.shape;
            listed |= side.items != null && isActive(side);
        }
        List<Index> axes = expressions.graph.indices(shape);
        List<Index> indices = new ArrayList<>(ranges);
        indices.addAll(axes);
        Numbering elements = new Numbering(indices, expressions.data, constraint.span());
        RowLayout layout = new RowLayout(elements, axes, listed && ranges.isEmpty());
        List<RowLoop> shown = layout.of(sides.get(sides.size() - 2), rows);
        List<WrittenConstraint.Rows> numbered = new ArrayList<>();
        List<Limited> limited = new ArrayList<>();
        for (Run run : runs(sides, operator)) {
            if (rows + (double) elements.size() > Limits.ELEMENTS)
                throw new NadirException(
                        constraint.span(), "the constraints are past the limit of " + Limits.ELEMENTS + " rows", "");
            numbered.add(new WrittenConstraint.Rows(rows, run.price));
            for (RowLoop loop : layout.of(run.row, rows)) {
                int item = loop.first() - rows;
                limited.add(new Limited(loop, layout.element(run.lower, item), layout.element(run.upper, item)));
            }
            rows += elements.size();
        }
        return new BoundConstraint(
                constraint.span(),
                constraint.name().isPresent() ? constraint.name().get() : text(constraint),
                constraint.name().isPresent(),
                !indices.isEmpty(),
                elements,
                List.copyOf(numbered),
                limited,
                shown);
    }

    /** How values become rows: as one loop or, for a list that was written out, item by item. */
    private record RowLayout(Numbering elements, List<Index> axes, boolean byItem) {
        List<RowLoop> of(Value value, int first) {
            List<RowLoop> loops = new ArrayList<>();
            for (int item = 0; item < (byItem ? elements.size() : Math.min(1, elements.size())); item++)
                loops.add(new RowLoop(first + item, byItem ? List.of() : elements.loops(), element(value, item)));
            return loops;
        }

        Expr element(Value value, int item) {
            return byItem ? value.item(item) : elements.inLoops(value.at(axes));
        }
    }

    private List<Run> runs(List<Value> sides, Operator operator) {
        if (sides.size() == 2) return List.of(run(sides.get(0), operator, sides.get(1)));
        Value first = sides.get(0);
        Value middle = sides.get(1);
        Value last = sides.get(2);
        if (isActive(first) || isActive(last))
            return List.of(run(middle, mirrored(operator), first), run(middle, operator, last));
        boolean rising = operator == Operator.LESS_OR_EQUAL;
        return List.of(new Run(middle, rising ? first : last, rising ? last : first, 1));
    }

    private Run run(Value left, Operator operator, Value right) {
        if (!isActive(right)) return limited(left, operator, right, 1);
        if (!isActive(left)) return limited(right, mirrored(operator), left, -1);
        Value difference = Value.map(List.of(left, right), pair -> pair.get(0).minus(pair.get(1)));
        return limited(difference, operator, number(0), 1);
    }

    private Run limited(Value row, Operator operator, Value limit, int price) {
        return new Run(
                row,
                operator == Operator.LESS_OR_EQUAL ? number(Double.NEGATIVE_INFINITY) : limit,
                operator == Operator.GREATER_OR_EQUAL ? number(Double.POSITIVE_INFINITY) : limit,
                price);
    }

    private Value number(double value) {
        return Value.of(expressions.graph.constant(value));
    }

    private static Operator mirrored(Operator operator) {
        if (operator == Operator.EQUAL) return operator;
        return operator == Operator.LESS_OR_EQUAL ? Operator.GREATER_OR_EQUAL : Operator.LESS_OR_EQUAL;
    }

    private static boolean isActive(Value value) {
        for (Expr element : value.items != null ? value.items : List.of(value.body())) {
            if (element.active()) return true;
        }
        return false;
    }

    /** Returns the text as it was typed, on one line; or the printed form of a tree that was built by code. */
    private static String text(Constraint constraint) {
        Span span = constraint.span();
        Span last = constraint.sides().get(constraint.sides().size() - 1).span();
        boolean typed = span.start() < last.start() && last.start() < last.end() && last.end() <= span.end();
        if (typed && !span.excerpt().contains("\n") && !span.excerpt().contains("\r")) return span.excerpt();
        StringJoiner ranges = new StringJoiner(", ", "[", "]: ").setEmptyValue("");
        for (Node.Range range : constraint.ranges()) ranges.add(Syntax.text(range));
        StringBuilder text =
                new StringBuilder(ranges + Syntax.text(constraint.sides().get(0)));
        for (int k = 0; k < constraint.operators().size(); k++) {
            text.append(' ').append(constraint.operators().get(k).symbol());
            text.append(' ').append(Syntax.text(constraint.sides().get(k + 1)));
        }
        return text.toString();
    }
}
