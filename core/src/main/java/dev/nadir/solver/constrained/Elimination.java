package dev.nadir.solver.constrained;

import static java.util.Objects.requireNonNull;

import dev.nadir.solver.linear.Inertia;
import dev.nadir.solver.linear.NullSpace;
import dev.nadir.solver.state.LocalModel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps some rows on their limits by solving them for the unknowns that follow. Of up to {@link LocalModel#LARGEST} unknowns,
 * each row that is not redundant has a follower of its own, as in the generalised reduced gradient method, and the others
 * stay free. Of more, all that are off their bounds follow, by the shortest move.
 */
final class Elimination {
    /** Newton's method on the rows doubles its digits, so from a point worth having it needs no more steps than this. */
    private static final int MOST_STEPS = 12;

    final Nlp nlp;
    final Units units;

    /** The rows that are held, and the side of each position: −1 at a lower limit, 1 at an upper, else 0. */
    final int[] rows;

    final byte[] sides;

    /** Whether each row has a follower of its own. */
    final boolean dense;

    final boolean linear;

    /** The last point that was reached, with its rows and their Jacobian. */
    final KktPoint p;

    /** Tells that point from the earlier ones. */
    long visits;

    /** The rows that are solved for, with every unknown held that does not follow. */
    private final ActiveSet solved;

    private final IntToDoubleFunction metric;
    private final double[] asked;
    private @Nullable Feasibility feasibility;
    private long factorisation;

    /** Whether a row has found no follower. */
    private boolean redundant;

    /** That of the rows' present Jacobian, once it has been factorised. */
    private @Nullable Inertia inertia;

    /** Takes a point with its Jacobian, and the unknowns that must not follow. */
    Elimination(Nlp nlp, Units units, KktPoint at, byte[] sides, IntPredicate stays) {
        this.nlp = nlp;
        this.units = units;
        this.sides = sides;
        int n = nlp.n;
        rows = IntStream.range(0, nlp.m).filter(i -> sides[n + i] != 0).toArray();
        dense = nlp.suitsDenseAlgebra(at);
        linear = Arrays.stream(rows).allMatch(nlp.rows::linear);
        p = new KktPoint(nlp).set(at);
        asked = new double[n];
        Arrays.fill(asked, Double.NaN);
        byte[] chosen = sides.clone();
        for (int j = 0; j < n; j++) chosen[j] = (byte) (stays.test(j) ? 1 : 0);
        if (dense) chooseFollowers(chosen);
        solved = new ActiveSet(
                nlp,
                units,
                nlp.matrixOf(IntStream.range(0, nlp.m)
                        .filter(i -> chosen[n + i] != 0)
                        .toArray()),
                chosen);
        metric = solved.metric(new KktPoint(nlp).set(at), 1);
    }

    /** Each row takes the unknown that has the most room to meet it. */
    private void chooseFollowers(byte[] chosen) {
        int n = nlp.n;
        BitSet moving = new BitSet();
        double[] stiffness = new double[n];
        for (int j = 0; j < n; j++) {
            moving.set(j, chosen[j] == 0);
            stiffness[j] = 1 / Math.min(units.size(p, j), Math.min(p.x[j] - nlp.lower[j], nlp.upper[j] - p.x[j]));
        }
        NullSpace free =
                new NullSpace(() -> Arrays.stream(rows).mapToObj(this::gradient).iterator(), moving, stiffness);
        for (int a = 0; a < free.size(); a++) chosen[free.free(a)] = 1;
        for (int a = 0; a < rows.length; a++) {
            if (!free.isIndependent(a)) chosen[n + rows[a]] = 0;
            redundant |= !free.isIndependent(a);
        }
    }

    private double[] gradient(int i) {
        double[] gradient = new double[nlp.n];
        for (int e = nlp.starts[i]; e < nlp.starts[i + 1]; e++) gradient[nlp.columns[e]] = p.jacobian[e];
        return gradient;
    }

    /** Returns the sides of the rows, with no unknown held. */
    byte[] rowSides() {
        byte[] copy = sides.clone();
        Arrays.fill(copy, 0, nlp.n, (byte) 0);
        return copy;
    }

    /** Says whether an unknown is a row's own follower, and so no longer free. */
    boolean isFollower(int j) {
        return dense && solved.sides[j] == 0;
    }

    /** Says whether the gradients of the rows are independent on the unknowns that may follow. */
    boolean isRegular() {
        if (rows.length > 0 && inertia == null) factored();
        return rows.length == 0 || (inertia != null && inertia.zero() == 0 && !redundant);
    }

    /** Moves the followers from their values in x until the rows hold, and says whether they do. */
    boolean reach(double[] x) {
        if (Arrays.equals(x, asked) || (feasibility != null && Arrays.equals(x, p.x))) return feasibility != null;
        visits++;
        feasibility = null;
        Arrays.fill(asked, Double.NaN);
        System.arraycopy(x, 0, p.v, 0, nlp.n);
        feasibility = solveRows();
        System.arraycopy(x, 0, asked, 0, nlp.n);
        return feasibility != null;
    }

    private @Nullable Feasibility solveRows() {
        double last = Double.POSITIVE_INFINITY;
        for (int count = 0; count < MOST_STEPS; count++) {
            if (!linear) inertia = null;
            if (!nlp.evaluateRows(p) || !nlp.differentiate(p)) return null;
            Feasibility at = new Feasibility(nlp, units, p);
            double miss = 0;
            // The terms have floors, below which one step still makes the followers follow.
            for (int i : rows)
                miss = Math.max(miss, Feasibility.share(miss(i), count == 0 ? at.rounding[i] : at.terms[i]));
            if (miss <= Feasibility.ROUNDING || !(miss < last / 2)) return miss <= Feasibility.TOLERANCE ? at : null;
            if (!factored()) return null;
            last = count == 0 ? last : miss;
            double[] step = solved.step(p, new double[nlp.n]);
            for (int j = 0; j < nlp.n; j++) p.v[j] = nlp.nearest(j, p.v[j] + step[j]);
        }
        return null;
    }

    /** Returns how far a row that is held lies from its limit. */
    double miss(int i) {
        return p.c[i] - (sides[nlp.n + i] < 0 ? nlp.lower[nlp.n + i] : nlp.upper[nlp.n + i]);
    }

    /** Returns how well the last point that was reached meets the constraints. */
    Feasibility feasibility() {
        return requireNonNull(feasibility);
    }

    private boolean factored() {
        if (inertia == null || factorisation != solved.matrix.factorisations)
            inertia = solved.factor(p, false, metric, 0);
        factorisation = solved.matrix.factorisations;
        return inertia != null;
    }

    /** Returns the move of the followers that changes each row by its element of {@code changes}. */
    double[] follow(IntToDoubleFunction changes) {
        double[] side = new double[nlp.size];
        for (int i : rows) side[nlp.n + i] = changes.applyAsDouble(i);
        return Arrays.copyOf(solve(side), nlp.n);
    }

    /** Returns Z·v: the move v of the free unknowns, together with that of their followers. */
    double[] tangent(double[] v) {
        double[] move = v.clone();
        for (int j = 0; j < nlp.n; j++) move[j] = isFollower(j) ? 0 : move[j];
        double[] followers = follow(i -> -nlp.rate(p, i, move));
        for (int j = 0; j < nlp.n; j++) move[j] += followers[j];
        return move;
    }

    /** Overwrites slopes w with Zᵀw = w + Jᵀy, in which the rows take up the part of the followers, and returns y. */
    double[] reduce(double[] w) {
        double[] side = new double[nlp.size];
        for (int j = 0; j < nlp.n; j++) side[j] = -w[j];
        double[] y = Arrays.copyOfRange(solve(side), nlp.n, nlp.size);
        for (int i : rows) {
            for (int e = nlp.starts[i]; e < nlp.starts[i + 1] && y[i] != 0; e++)
                w[nlp.columns[e]] += y[i] * p.jacobian[e];
        }
        for (int j = 0; j < nlp.n; j++) w[j] = isFollower(j) ? 0 : w[j];
        return y;
    }

    private double[] solve(double[] side) {
        if (rows.length > 0 && factored()) solved.matrix.solve(side);
        else Arrays.fill(side, rows.length == 0 ? 0 : Double.NaN);
        return side;
    }
}
