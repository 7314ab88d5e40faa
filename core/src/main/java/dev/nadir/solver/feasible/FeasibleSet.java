package dev.nadir.solver.feasible;

import dev.nadir.objective.Box;
import dev.nadir.objective.Problem;
import dev.nadir.objective.Stencil;
import dev.nadir.objective.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The points that a run may visit: those within its bounds and, under constraints, on the rows that it holds at their limits.
 * Where nothing restricts them it holds no array, and no method loops.
 */
public interface FeasibleSet {
    /** The gap that takes a point just off a bound of 0. Its reciprocal can still be squared. */
    double LEAST_GAP = 1e-100;

    static FeasibleSet everywhere() {
        return Everywhere.INSTANCE;
    }

    /**
     * Returns the set that a problem declares, and refuses an empty one.
     *
     * @param given the lower and the upper bound of named unknowns, in place of any declared
     */
    static FeasibleSet of(Problem problem, Map<String, List<Tensor>> given) {
        return Bounded.of(problem, given);
    }

    /** Says whether any point is left out. */
    boolean restricts();

    /** Returns −∞ for an unknown with no lower bound. */
    double lower(int j);

    /** Returns +∞ for an unknown with no upper bound. */
    double upper(int j);

    /** Overwrites x with the nearest point of the set. */
    void project(double[] x);

    /** Projects x, and then moves it onto any row that it violates. Says whether it now meets every constraint. */
    default boolean admit(double[] x) {
        project(x);
        return true;
    }

    /** Says whether a row that is not held fails after this move from x. */
    default boolean rowsBar(double[] x, double[] move) {
        return false;
    }

    /** Returns what a factorisation with the rows shows of the curvature at x, where the run has one at hand. */
    default Optional<FactoredCurvature> curvature(double[] x) {
        return Optional.empty();
    }

    /** Zeroes the elements of a direction d at x that are held, or that a bound bars. */
    void confine(double[] x, boolean[] held, double[] d);

    /** Returns a step along d that just takes the first moving unknown onto its bound, or +∞. */
    double firstHit(double[] x, double[] d);

    /** Returns the {@link #side} of each unknown, or an empty array where nothing restricts them. */
    byte[] sides(double[] x);

    /** Returns where differences may be taken. */
    Stencil stencil(double[] start);

    /** Returns the part of this set in which unknown j has the value that it has in x. */
    default FeasibleSet fixing(int j, double[] x) {
        Box box = box(x.length);
        box.lower()[j] = x[j];
        box.upper()[j] = x[j];
        return new Bounded(box);
    }

    /** Returns the part of this set of n unknowns that is left once its bounds have been narrowed. */
    default FeasibleSet narrowed(int n, Consumer<Box> narrowing) {
        Box box = box(n);
        narrowing.accept(box);
        for (int j = 0; j < n; j++) {
            if (box.lower()[j] != lower(j) || box.upper()[j] != upper(j)) return new Bounded(box);
        }
        return this;
    }

    /** Returns the bounds of n unknowns, as new arrays. */
    default Box box(int n) {
        Box box = new Box(new double[n], new double[n]);
        Arrays.setAll(box.lower(), this::lower);
        Arrays.setAll(box.upper(), this::upper);
        return box;
    }

    /** Returns the distance between an unknown's bounds, which may be infinite. */
    default double width(int j) {
        return upper(j) - lower(j);
    }

    default boolean isFixed(int j) {
        return lower(j) == upper(j);
    }

    default boolean allows(int j, double value) {
        return value >= lower(j) && value <= upper(j);
    }

    default double nearest(int j, double value) {
        return Math.max(lower(j), Math.min(upper(j), value));
    }

    /** Returns −1 where unknown j, at this value, is on its lower bound, 1 where it is on its upper alone, and otherwise 0. */
    default int side(int j, double value) {
        return value == lower(j) ? -1 : value == upper(j) ? 1 : 0;
    }

    /** Says whether unknown j, at this value, is on a bound that bars a move in this direction. */
    default boolean blocks(int j, double value, double direction) {
        return direction < 0 ? value <= lower(j) : direction > 0 && value >= upper(j);
    }

    /** Returns as much of a move of unknown j as its bounds allow. */
    default double shortened(int j, double value, double move) {
        return Math.copySign(Math.min(Math.abs(move), room(j, value, move)), move);
    }

    /** Returns the distance to the bound in this direction, and a hair more, so that projection meets it exactly. */
    default double room(int j, double value, double direction) {
        double bound = direction > 0 ? upper(j) : lower(j);
        return value == bound ? 0 : Math.abs(bound - value) + 2 * Math.ulp(Math.abs(bound) + Math.abs(value));
    }
}
