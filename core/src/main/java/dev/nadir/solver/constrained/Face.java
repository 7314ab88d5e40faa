package dev.nadir.solver.constrained;

import dev.nadir.objective.Stencil;
import dev.nadir.solver.feasible.FactoredCurvature;
import dev.nadir.solver.feasible.FeasibleSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The part of the feasible region on which some rows are held at their limits. With none held it is the whole region. */
final class Face implements FeasibleSet {
    /** A row that is not held may fail by this share of its terms, as one that is active with no force does by rounding. */
    private static final double GRAZES = 4 * Feasibility.ROUNDING;

    private final Elimination held;
    private final FeasibleSet bounds;
    private final Function<double[], Optional<FactoredCurvature>> curvature;
    private final Nlp nlp;

    Face(Elimination held, FeasibleSet bounds, Function<double[], Optional<FactoredCurvature>> curvature) {
        this.held = held;
        this.bounds = bounds;
        this.curvature = curvature;
        nlp = held.nlp;
    }

    @Override
    public boolean restricts() {
        return held.rows.length > 0 || bounds.restricts();
    }

    @Override
    public double lower(int j) {
        return bounds.lower(j);
    }

    @Override
    public double upper(int j) {
        return bounds.upper(j);
    }

    @Override
    public boolean isFixed(int j) {
        return held.isFollower(j) || bounds.isFixed(j);
    }

    /** Where the rows cannot be met, x stays off them, and the function is undefined there. */
    @Override
    public void project(double[] x) {
        bounds.project(x);
        if (held.rows.length > 0 && held.reach(x)) System.arraycopy(held.p.x, 0, x, 0, nlp.n);
    }

    /** Says whether a projected point meets the rows that are not held too. */
    boolean contains(double[] x) {
        if (held.rows.length == 0 && nlp.rows.violation(x) == 0) return true;
        if (!held.reach(x)) return false;
        double[] terms = held.feasibility().terms;
        return IntStream.range(0, nlp.m)
                .allMatch(i ->
                        held.sides[nlp.n + i] != 0 || Feasibility.share(nlp.excess(held.p, i), terms[i]) <= GRAZES);
    }

    @Override
    public boolean admit(double[] x) {
        KktPoint trial = new KktPoint(nlp);
        bounds.project(x);
        System.arraycopy(x, 0, trial.v, 0, nlp.n);
        project(x);
        if (contains(x)) return true;

        if (!new ActiveSet(nlp, held.units, held.rowSides()).project(trial)) return false;
        System.arraycopy(trial.x, 0, x, 0, nlp.n);
        project(x);
        return contains(x);
    }

    @Override
    public boolean rowsBar(double[] x, double[] move) {
        if (!held.reach(x)) return false;
        double[] along = held.tangent(move);
        KktPoint far = new KktPoint(nlp);
        for (int j = 0; j < nlp.n; j++) far.v[j] = nlp.nearest(j, x[j] + along[j]);
        nlp.evaluateRows(far);
        // Only a straight line shows where a follower will be.
        boolean follower = held.linear
                && IntStream.range(0, nlp.n).anyMatch(j -> held.isFollower(j) && far.v[j] != x[j] + along[j]);
        return follower
                || IntStream.range(0, nlp.m)
                        .anyMatch(i -> held.sides[nlp.n + i] == 0
                                && Math.abs(nlp.excess(far, i))
                                        > Math.abs(nlp.excess(held.p, i)) + held.feasibility().terms[i]);
    }

    @Override
    public Optional<FactoredCurvature> curvature(double[] x) {
        return curvature.apply(x);
    }

    @Override
    public void confine(double[] x, boolean[] isHeld, double[] d) {
        bounds.confine(x, isHeld, d);
        for (int j = 0; j < nlp.n && held.rows.length > 0; j++) d[j] = isHeld[j] ? 0 : d[j];
    }

    @Override
    public double firstHit(double[] x, double[] d) {
        return bounds.firstHit(x, d);
    }

    @Override
    public byte[] sides(double[] x) {
        return bounds.sides(x);
    }

    @Override
    public Stencil stencil(double[] start) {
        return bounds.stencil(start);
    }

    @Override
    public FeasibleSet fixing(int j, double[] x) {
        return new Face(held, bounds.fixing(j, x), curvature);
    }
}
