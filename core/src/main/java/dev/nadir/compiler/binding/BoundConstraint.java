package dev.nadir.compiler.binding;

import dev.nadir.NadirException;
import dev.nadir.compiler.code.Data;
import dev.nadir.compiler.graph.RowLoop;
import dev.nadir.objective.Box;
import dev.nadir.objective.WrittenConstraint;
import dev.nadir.syntax.Span;
import dev.nadir.syntax.internal.Numbers;
import java.util.List;

/**
 * One item of {@code subject to}, bound.
 *
 * @param named whether the name was given, and is not the constraint's text
 * @param limited the rows of all its runs, in their order
 * @param shown the left side or the middle of three, at the rows of the first run
 */
public record BoundConstraint(
        Span span,
        String name,
        boolean named,
        boolean isList,
        Numbering elements,
        List<WrittenConstraint.Rows> runs,
        List<Limited> limited,
        List<RowLoop> shown) {
    /** The share by which rounding may part two sides that are free of unknowns, as it does 0.1 + 0.2 and 0.3. */
    private static final double ROUNDING = 1e-14;

    public String label(int element) {
        String subscripts = elements.subscripts(element);
        return (named || subscripts.isEmpty() ? name : "(" + name + ")") + subscripts;
    }

    /** Returns a copy of this constraint with other formulas for its rows. */
    public BoundConstraint with(List<Limited> otherRows) {
        return new BoundConstraint(span, name, named, isList, elements, runs, otherRows, shown);
    }

    /** Returns how many rows the constraints make. */
    public static int rows(List<BoundConstraint> constraints) {
        int rows = 0;
        for (BoundConstraint constraint : constraints) rows += constraint.runs.size() * constraint.elements.size();
        return rows;
    }

    /**
     * Returns the limits of all rows, and refuses those that nothing can meet. The caller holds the graph's lock, on a deep
     * stack.
     */
    public static Box limits(List<BoundConstraint> constraints, Data data) {
        int m = rows(constraints);
        Box box = new Box(new double[m], new double[m]);
        double[] values = new double[m];
        for (BoundConstraint constraint : constraints) {
            for (Limited part : constraint.limited) constraint.fill(part, data, box, values);
        }
        return box;
    }

    private void fill(Limited part, Data data, Box box, double[] values) {
        double[] lower = box.lower();
        double[] upper = box.upper();
        part.evaluate(part.lower(), data, lower);
        part.evaluate(part.upper(), data, upper);
        boolean constant = !part.rows().body().active();
        if (constant) part.evaluate(part.rows().body(), data, values);
        for (int row = part.rows().first(), end = row + part.rows().trips(); row < end; row++) {
            double low = lower[row];
            double high = upper[row];
            if (!Box.canBeMet(low, high)) throw Box.unmet(span, subject(row), low, high);
            double value = values[row];
            if (!constant || (value >= low && value <= high)) continue;
            double limit = value < low ? low : high;
            if (!(Math.abs(value - limit) <= ROUNDING * Math.abs(limit)) || !Double.isFinite(value))
                throw new NadirException(
                        span,
                        subject(row) + " has no unknown and is false: " + Numbers.exact(value) + " is not "
                                + (low == high ? "" : value < low ? "at least " : "at most ") + Numbers.exact(limit),
                        "change its numbers, or remove it");
            if (low == high || value < low) lower[row] = value;
            if (low == high || value > high) upper[row] = value;
        }
    }

    private String subject(int row) {
        return "'" + label((row - runs.get(0).first()) % elements.size()) + "'";
    }
}
