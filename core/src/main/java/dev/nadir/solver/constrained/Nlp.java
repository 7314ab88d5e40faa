package dev.nadir.solver.constrained;

import dev.nadir.objective.Box;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Smoothness;
import dev.nadir.objective.algebra.Vectors;
import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;

/**
 * The problem as the methods see it: minimise f(x) with c(x) = s, and bounds on v = (x, s). A position k below n is an
 * unknown, and n + i is row i.
 */
final class Nlp {
    final CountedObjective f;
    final Constraints rows;
    final int n;
    final int m;
    final int size;
    final SimpleBounds simple;
    final double[] lower;
    final double[] upper;

    /** The pattern of the Jacobian. */
    final int[] starts;

    final int[] columns;

    /** The limits as they were written, those that became bounds included. */
    final Box limits;

    Nlp(CountedObjective f, Constraints rows, SimpleBounds simple) {
        this.f = f;
        this.rows = rows;
        this.simple = simple;
        n = f.n;
        m = rows.size();
        size = n + m;
        lower = simple.lower;
        upper = simple.upper;
        starts = rows.pattern().starts();
        columns = rows.pattern().columns();
        limits = rows.limits();
    }

    boolean isFixed(int k) {
        return lower[k] == upper[k];
    }

    boolean isFree(int k) {
        return lower[k] == Double.NEGATIVE_INFINITY && upper[k] == Double.POSITIVE_INFINITY;
    }

    double nearest(int k, double value) {
        return Math.max(lower[k], Math.min(upper[k], value));
    }

    boolean isSmooth() {
        return !f.form().hasKinks() && rows.smoothness() == Smoothness.SMOOTH;
    }

    boolean isConvex() {
        return f.form().convex() && rows.convex();
    }

    /** Fills in f, its gradient and c from v, and says whether the point is within the domain. */
    boolean evaluate(KktPoint p) {
        System.arraycopy(p.v, 0, p.x, 0, n);
        p.f = f.gradient(p.x, p.gradient);
        rows.values(p.x, p.c);
        if (!Double.isFinite(p.f)) return false;
        for (int i = 0; i < m; i++) {
            if (!Double.isFinite(p.c[i]) && !isFree(n + i)) return false;
        }
        for (int j = 0; j < n; j++) {
            if (!Double.isFinite(p.gradient[j]) && !onBound(p, j))
                return f.diagnosis().guardInfinities() && evaluate(p);
        }
        return true;
    }

    /** Fills in the Jacobian of an evaluated point, and says whether it is finite. */
    boolean differentiate(KktPoint p) {
        rows.jacobian(p.x, p.jacobian);
        for (int i = 0; i < m; i++) {
            for (int e = starts[i]; e < starts[i + 1]; e++) {
                if (!Double.isFinite(p.jacobian[e]) && !isFree(n + i) && !onBound(p, columns[e])) return false;
            }
        }
        return true;
    }

    /** A slope may be infinite on a bound, as that of √x is at 0. */
    boolean onBound(KktPoint p, int j) {
        return p.x[j] == lower[j] || p.x[j] == upper[j];
    }

    /** Overwrites {@code out} with σ∇f + Jᵀy, where σ is 1 or, without the objective, 0. */
    void slopes(KktPoint p, boolean objective, double[] out) {
        if (objective) System.arraycopy(p.gradient, 0, out, 0, n);
        else Arrays.fill(out, 0, n, 0);
        for (int i = 0; i < m; i++) {
            double y = p.y[i];
            if (y == 0) continue;
            for (int e = starts[i]; e < starts[i + 1]; e++) out[columns[e]] += y * p.jacobian[e];
        }
    }

    /** Returns c − s for a row, and 0 for one with no limits. */
    double residual(KktPoint p, int i) {
        return isFree(n + i) ? 0 : p.c[i] - p.v[n + i];
    }

    /** Returns by how much a row is above its upper limit or, with a minus sign, below its lower. */
    double excess(KktPoint p, int i) {
        return isFree(n + i) ? 0 : p.c[i] - nearest(n + i, p.c[i]);
    }

    /** Returns the largest amount by which a row or a bound fails, in the user's units. */
    double violation(KktPoint p) {
        double worst = 0;
        for (int i = 0; i < m; i++) worst = Math.max(worst, beyond(p.c[i], limits.lower()[i], limits.upper()[i]));
        for (int j = 0; j < n; j++) worst = Math.max(worst, beyond(p.x[j], lower[j], upper[j]));
        return worst;
    }

    static double beyond(double value, double lower, double upper) {
        return value >= lower && value <= upper ? 0 : value < lower ? lower - value : value - upper;
    }

    /** Says why a point is outside the domain. */
    String blame(KktPoint p) {
        boolean ofRows =
                Double.isFinite(p.f + Arrays.stream(p.gradient).sum() + f.form().offset());
        return Cancellation.unlessStopped(() -> ofRows
                        ? rows.blame(p.x).orElse("a constraint or its gradient is not finite there")
                        : f.diagnosis().blame(p.x))
                .orElse("f or a constraint is not finite there");
    }

    /** Returns the bounds of the unknowns. */
    FeasibleSet bounds() {
        return FeasibleSet.everywhere().narrowed(n, box -> {
            System.arraycopy(lower, 0, box.lower(), 0, n);
            System.arraycopy(upper, 0, box.upper(), 0, n);
        });
    }

    /** Returns the 2-norm of the Lagrangian's gradient, in which a part fades out as it nears the bound that holds it. */
    double gradientNorm(KktPoint p, Units units) {
        double[] slopes = new double[n];
        slopes(p, true, slopes);
        for (int j = 0; j < n; j++) {
            double room = Math.abs(p.x[j] - (slopes[j] > 0 ? lower[j] : upper[j])) / units.size(p, j);
            slopes[j] = room == 0 ? 0 : slopes[j] * Math.min(1, room);
        }
        return new Vectors(n).norm(slopes);
    }
}
