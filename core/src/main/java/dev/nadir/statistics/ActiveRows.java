package dev.nadir.statistics;

import dev.nadir.objective.Box;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.Smoothness;
import dev.nadir.objective.algebra.RowPattern;
import dev.nadir.solver.linear.NullSpace;
import dev.nadir.solver.state.Multipliers;
import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** The rows of the constraints that hold an answer where it is, linearised there. */
final class ActiveRows {

    /** The most operations, a second or two, that the search for redundant equations may take. */
    private static final double DEAREST = 2e9;

    /** A kink is looked for within this share of the unknowns, where smooth slopes change by far less than {@link #JUMP}. */
    private static final double NEAR = 1e-8;

    private static final double JUMP = 1e-3;

    private final Constraints constraints;
    private final double[] x;
    private final double[] multipliers;
    private final int[] active;
    private final int[] equations;
    private final RowPattern pattern;
    private final double[] jacobian;

    ActiveRows(Constraints constraints, double[] x, Multipliers held) {
        this.constraints = constraints;
        this.x = x;
        multipliers = Arrays.copyOf(held.ofRows(), constraints.size());
        Box limits = constraints.limits();
        active = IntStream.range(0, constraints.size())
                .filter(row -> held.active()[row] || limits.lower()[row] == limits.upper()[row])
                .toArray();
        equations = Arrays.stream(active)
                .filter(row -> limits.lower()[row] == limits.upper()[row])
                .toArray();
        pattern = constraints.pattern();
        jacobian = new double[pattern.entries()];
        constraints.jacobian(x, jacobian);
    }

    int count() {
        return active.length;
    }

    /** Says whether any row from this one on holds the answer. */
    boolean holdsFrom(int first) {
        return Arrays.stream(active).anyMatch(row -> row >= first);
    }

    /** Returns the moves of these unknowns that keep the rows on their limits. */
    NullSpace nullSpace(BitSet moving, double[] scales) {
        return new NullSpace(gradients(active), moving, scales);
    }

    /** Returns how many of these unknowns the equations take away, a redundant one counting for nothing. */
    int equationRank(BitSet moving) {
        if (equations.length == 0) return 0;
        int most = Math.min(equations.length, moving.cardinality());
        if ((double) equations.length * most * x.length > DEAREST) return most;
        double[] scales = new double[x.length];
        Arrays.fill(scales, 1);
        return moving.cardinality() - new NullSpace(gradients(equations), moving, scales).size();
    }

    private Iterable<double[]> gradients(int[] rows) {
        return () -> Arrays.stream(rows).mapToObj(this::gradient).iterator();
    }

    private double[] gradient(int row) {
        double[] gradient = new double[x.length];
        for (int k = pattern.starts()[row]; k < pattern.starts()[row + 1]; k++)
            gradient[pattern.columns()[k]] = jacobian[k];
        return gradient;
    }

    /** Returns Jᵀy, the slope with which the rows balance that of f in each of the n unknowns. */
    double[] reaction(int n) {
        double[] reaction = new double[n];
        constraints.transposeTimes(x, multipliers, reaction);
        return reaction;
    }

    /** Adds Σ yᵢ∇²cᵢ to the Hessian of f, which makes it the Lagrangian's. */
    void addCurvature(double[] hessian) {
        if (Arrays.stream(active).allMatch(constraints::linear)) return;
        int n = x.length;
        double[] axis = new double[n];
        double[] column = new double[n];
        for (int j = 0; j < n; j++) {
            Cancellation.check();
            axis[j] = 1;
            constraints.hessianTimes(x, multipliers, axis, column);
            axis[j] = 0;
            for (int i = 0; i < n; i++) hessian[j * n + i] += column[i];
        }
    }

    /** Returns a row that has no tangent plane at the answer, as {@code norm1(b) <= 1} has none where an element is 0. */
    Optional<String> withoutTangent() {

        boolean smooth = constraints.smoothness() == Smoothness.SMOOTH;
        double[] before = smooth ? jacobian : jacobianNear(constraints, -NEAR);
        double[] after = smooth ? jacobian : jacobianNear(constraints, NEAR);
        for (int row : active) {
            double size = 0;
            double jump = 0;
            for (int k = pattern.starts()[row]; k < pattern.starts()[row + 1]; k++) {
                size = Math.max(size, Math.abs(jacobian[k]));
                jump = Math.max(jump, Math.abs(after[k] - before[k]));
            }
            if (!Double.isFinite(size) || jump > JUMP * size) return Optional.of(constraints.label(row));
        }
        return Optional.empty();
    }

    /** Each unknown moves by its own amount, so that a kink in a difference of two is crossed too. */
    private double[] jacobianNear(Constraints rows, double share) {
        double size = Arrays.stream(x).map(Math::abs).max().orElse(0);
        double[] near = new double[x.length];
        Arrays.setAll(near, j -> x[j] + share * (size > 0 ? size : 1) * Math.sin(j + 1.0));
        double[] entries = new double[jacobian.length];
        rows.jacobian(near, entries);
        return entries;
    }
}
