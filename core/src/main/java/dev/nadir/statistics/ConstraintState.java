package dev.nadir.statistics;

import dev.nadir.NadirException;
import dev.nadir.objective.Box;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.Problem;
import dev.nadir.objective.WrittenConstraint;
import dev.nadir.solver.state.Multipliers;
import dev.nadir.syntax.internal.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * A written constraint at the end of a run, element by element.
 *
 * @param prices the rate at which the best f, in the user's sign, changes as the limit is raised
 * @param violations by how much each element fails; 0 where it holds, or fails by too little to show in its terms
 */
@SuppressWarnings("ArrayRecordComponent")
public record ConstraintState(
        String name, Shape shape, double[] values, boolean[] active, double[] prices, double[] violations) {
    /** A row that fails by less than this share of its terms holds to the digits that a summary shows. */
    private static final double UNSEEN = 1e-9;

    /**
     * What does not depend on the run.
     *
     * @param margins gives those of all elements at a point
     */
    public record Shape(
            boolean isList, boolean isEquation, IntFunction<String> labels, UnaryOperator<double[]> margins) {
        Shape element(int k) {
            return new Shape(false, isEquation, labels, x -> new double[] {margins.apply(x)[k]});
        }
    }

    /** Returns the constraints in the order written; none where the problem has none. */
    static List<ConstraintState> of(Answer answer, Problem problem) {
        Constraints constraints = answer.constraints();
        double[] x = answer.x();
        Box limits = constraints.limits();
        double[] excess = Cancellation.unlessStopped(() -> excess(constraints, limits, x))
                .orElseGet(() -> new double[constraints.size()]);
        Margins margins = new Margins(problem);
        List<ConstraintState> states = new ArrayList<>();
        for (WrittenConstraint written : constraints.written()) {
            int position = states.size();
            Shape shape = new Shape(
                    written.isList(),
                    Margins.isEquation(written, limits),
                    written::label,
                    at -> margins.of(position, at));
            states.add(of(written, shape, answer, excess, problem.sign()));
        }
        return List.copyOf(states);
    }

    private static ConstraintState of(
            WrittenConstraint written, Shape shape, Answer answer, double[] excess, double sign) {
        int size = written.size();
        boolean[] active = new boolean[size];
        double[] prices = answer.multipliers().kind() == Multipliers.Kind.UNKNOWN ? unknown(size) : new double[size];
        double[] violations = new double[size];
        for (WrittenConstraint.Rows rows : written.rows()) {
            for (int k = 0; k < size; k++) {
                int row = rows.first() + k;
                active[k] |= answer.multipliers().active()[row];
                // With ∇f + Jᵀy = 0, raising a row's limit by δ changes the least f by −y·δ. A sum from 0 is never −0.
                prices[k] += -answer.multipliers().ofRows()[row] * rows.price() * sign;
                if (!answer.multipliers().active()[row]) violations[k] = Math.max(violations[k], excess[row]);
            }
        }
        double[] x = answer.x();
        double[] values = Cancellation.unlessStopped(() -> written.shown(x)).orElseGet(() -> unknown(size));
        return new ConstraintState(written.name(), shape, values, active, prices, violations);
    }

    private static double[] excess(Constraints constraints, Box limits, double[] x) {
        double[] excess = new double[constraints.size()];
        double[] terms = new double[excess.length];
        constraints.values(x, excess);
        constraints.rounding(x, terms);
        for (int row = 0; row < excess.length; row++) {
            double beyond = Math.max(limits.lower()[row] - excess[row], excess[row] - limits.upper()[row]);
            excess[row] = beyond > 0 && !(beyond < UNSEEN * terms[row]) ? beyond : 0;
        }
        return excess;
    }

    private static double[] unknown(int size) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    /** Finds a constraint or one of its elements. Spaces do not count. */
    public static ConstraintState named(String name, List<ConstraintState> constraints) {
        String wanted = name.replace(" ", "");
        for (ConstraintState state : constraints) {
            if (state.name.replace(" ", "").equals(wanted)) return state;
        }
        for (ConstraintState state : constraints) {
            for (int k = 0; k < state.size(); k++) {
                if (state.label(k).replace(" ", "").equals(wanted)) return state.element(k);
            }
        }
        String known = constraints.isEmpty()
                ? "the result has none"
                : "the result has " + Summary.shortened(constraints.size(), k -> constraints.get(k).name, ", ");
        throw new NadirException("there is no constraint '" + name + "': " + known);
    }

    public int size() {
        return values.length;
    }

    public String label(int element) {
        return shape.isList ? shape.labels.apply(element) : name;
    }

    /** Returns one element as a constraint of its own. */
    public ConstraintState element(int k) {
        return new ConstraintState(
                label(k),
                shape.element(k),
                new double[] {values[k]},
                new boolean[] {active[k]},
                new double[] {prices[k]},
                new double[] {violations[k]});
    }
}
