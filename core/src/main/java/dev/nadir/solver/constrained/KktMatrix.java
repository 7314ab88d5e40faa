package dev.nadir.solver.constrained;

import dev.nadir.objective.algebra.HessianColouring;
import dev.nadir.solver.linear.Inertia;
import dev.nadir.solver.linear.SparseLdl;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The matrix [W + Σ, Jᵀ; J, −D], where W is the Hessian of the Lagrangian, and Σ and D are diagonal. It has n positive
 * eigenvalues exactly where W + Σ is positive definite on the directions that the rows leave free.
 */
final class KktMatrix {
    /** On the diagonal, this holds an unknown still or leaves a row out. */
    static final double ABSENT = Double.POSITIVE_INFINITY;

    /** Σ and then D, to be set before each factorisation. */
    final double[] diagonal;

    /** Tells each factorisation from the others, as several users share the matrix. */
    long factorisations;

    private final Nlp nlp;
    private final KktPattern pattern;
    private final SparseLdl ldl;
    private final double[] ofObjective;
    private final double[] ofRows;
    private final double[] entries;
    private final double[] seed;
    private final double[] product;
    private double[] full = {};
    private boolean objectiveKnown;
    private boolean withObjective;

    KktMatrix(Nlp nlp, KktPattern pattern) {
        this.nlp = nlp;
        this.pattern = pattern;
        ldl = new SparseLdl(pattern.symbolic());
        diagonal = new double[nlp.size];
        entries = new double[pattern.rows().length];
        ofRows = new double[pattern.constraints().rows().length];
        int[] slopes = pattern.slopes();
        ofObjective =
                new double[entries.length - nlp.size - ofRows.length - (slopes == null ? nlp.columns : slopes).length];
        seed = new double[nlp.n];
        product = new double[nlp.n];
    }

    /** Evaluates W at a point and its multipliers, with or without the objective's part. */
    void hessian(KktPoint p, boolean objective) {
        withObjective = objective;
        if (objective
                && ofObjective.length > 0
                && !(objectiveKnown && nlp.f.form().quadratic())) {
            objectiveHessian(p.x);
            if (!Double.isFinite(Arrays.stream(ofObjective).sum())
                    && nlp.f.diagnosis().guardInfinities()) objectiveHessian(p.x);
            objectiveKnown = true;
        }
        if (ofRows.length > 0)
            pattern.constraints().fill((v, out) -> nlp.rows.hessianTimes(p.x, p.y, v, out), seed, product, ofRows);
    }

    private void objectiveHessian(double[] x) {
        HessianColouring colouring = pattern.objective();
        int n = nlp.n;
        if (colouring != null) {
            colouring.fill(nlp.f.hessianProducts(x), seed, product, ofObjective);
            return;
        }
        if (full.length == 0) full = new double[n * n];
        nlp.f.hessian(x, full);
        for (int i = 0; i < n; i++) System.arraycopy(full, i * n, ofObjective, i * (i + 1) / 2, i + 1);
    }

    /** Adds |W|·sizes to {@code out}: the objective's part of W, or that of the rows. */
    void addCurvatures(boolean objective, double[] sizes, double[] out) {
        double[] part = objective ? ofObjective : ofRows;
        int first = nlp.size + (objective ? 0 : ofObjective.length);
        for (int e = 0; e < part.length; e++) {
            int i = pattern.rows()[first + e];
            int j = pattern.columns()[first + e];
            if (!Double.isFinite(part[e])) continue;
            out[i] += Math.abs(part[e]) * sizes[j];
            if (i != j) out[j] += Math.abs(part[e]) * sizes[i];
        }
    }

    /** Factorises with the last W, or with W = 0 where not {@code curved}. Returns null where the Jacobian is not finite. */
    @Nullable
    Inertia factor(KktPoint p, boolean curved) {
        return factor(p.jacobian, curved, false);
    }

    /** The matrix is {@code quasiDefinite} where W + Σ and D are both known to be positive definite. */
    @Nullable
    Inertia factor(double[] jacobian, boolean curved, boolean quasiDefinite) {
        nlp.f.checkpoint();
        factorisations++;
        int[] rows = pattern.rows();
        int[] columns = pattern.columns();
        for (int k = 0; k < nlp.size; k++) {
            double entry = diagonal[k] == ABSENT ? 1 : diagonal[k];
            entries[k] = k < nlp.n ? entry : -entry;
        }
        int e = curvature(ofObjective, nlp.size, curved && withObjective);
        e = curvature(ofRows, e, curved);
        int[] slopes = pattern.slopes();
        if (slopes == null) System.arraycopy(jacobian, 0, entries, e, jacobian.length);
        else for (int slope : slopes) entries[e++] = jacobian[slope];
        for (e = nlp.size; e < entries.length; e++) {
            if (diagonal[rows[e]] == ABSENT || diagonal[columns[e]] == ABSENT) entries[e] = 0;
        }
        return ldl.factor(entries, quasiDefinite);
    }

    /** A second derivative that is not finite, as that of x^1.5 at 0, is left to the shift of the diagonal. */
    private int curvature(double[] part, int first, boolean used) {
        for (int e = 0; e < part.length; e++) entries[first + e] = used && Double.isFinite(part[e]) ? part[e] : 0;
        return first + part.length;
    }

    /** Says whether the Hessian of f alone is positive semidefinite here, to rounding. */
    boolean objectiveCurvesUp(KktPoint p) {
        hessian(p, true);
        Arrays.fill(ofRows, 0);
        Arrays.fill(diagonal, 0, nlp.n, 0);
        Arrays.fill(diagonal, nlp.n, nlp.size, ABSENT);
        int[] rows = pattern.rows();
        for (int e = 0; e < ofObjective.length; e++) {
            int j = rows[nlp.size + e];
            if (j == pattern.columns()[nlp.size + e]) diagonal[j] = 1e-12 * Math.abs(ofObjective[e]);
        }
        Inertia inertia = factor(p, true);
        return inertia != null && inertia.negative() == nlp.m;
    }

    /** Overwrites b with the solution, which is 0 at what is absent. Returns the backward error. */
    double solve(double[] b) {
        for (int k = 0; k < b.length; k++) {
            if (diagonal[k] == ABSENT) b[k] = 0;
        }
        return ldl.solve(b);
    }
}
