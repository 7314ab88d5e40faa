package dev.nadir.cli;

import dev.nadir.Formula;
import dev.nadir.Model;
import dev.nadir.NadirException;
import dev.nadir.Variable;
import dev.nadir.syntax.Constraint;
import dev.nadir.syntax.Node;
import dev.nadir.syntax.Operator;
import dev.nadir.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For {@code nadir diff}: a constraint as the function c, its left side less its right or else the middle of three, at a point.
 *
 * @param formula null where the ranges make no array, as those of a triangle do not
 * @param jacobian a row for each element; none where that would be too many numbers
 */
@SuppressWarnings("ArrayRecordComponent")
record ConstraintSlopes(String name, @Nullable Formula formula, double[] values, List<double[]> jacobian) {
    private static final int MOST_ENTRIES = 1_000_000;

    /** Returns those of the first solve statement. One without a name is c1, c2 and so on, by its place. */
    static List<ConstraintSlopes> of(Model model, Map<String, Object> point) {
        List<Constraint> constraints = model.statements().stream()
                .filter(Statement.Solve.class::isInstance)
                .findFirst()
                .map(solve -> ((Statement.Solve) solve).constraints())
                .orElse(List.of());
        List<ConstraintSlopes> all = new ArrayList<>();
        for (Constraint constraint : constraints) {
            String name = constraint.name().orElse("c" + (all.size() + 1));
            try {
                Formula formula = model.formula(name, function(constraint));
                double[] values = formula.evaluateArray(point);
                all.add(new ConstraintSlopes(name, formula, values, jacobian(formula, values.length, point)));
            } catch (NadirException noArray) {
                all.add(new ConstraintSlopes(name, null, new double[0], List.of()));
            }
        }
        return all;
    }

    private static Node function(Constraint constraint) {
        List<Node> sides = constraint.sides();
        Node node =
                sides.size() == 3 ? sides.get(1) : new Node.Chain(constraint.span(), sides, List.of(Operator.MINUS));
        for (int k = constraint.ranges().size() - 1; k >= 0; k--)
            node = new Node.Listing(
                    constraint.span(), List.of(constraint.ranges().get(k), node));
        return node;
    }

    private static List<double[]> jacobian(Formula formula, int rows, Map<String, Object> point) {
        int n = formula.variables().stream().mapToInt(Variable::size).sum();
        if ((long) rows * n > MOST_ENTRIES) return List.of();
        List<double[]> jacobian =
                IntStream.range(0, rows).mapToObj(row -> new double[n]).toList();
        for (Variable by : formula.variables()) {
            double[] block = formula.derivative(by.name()).evaluateArray(point);
            for (int row = 0; row < rows; row++)
                System.arraycopy(block, row * by.size(), jacobian.get(row), by.offset(), by.size());
        }
        return jacobian;
    }
}
