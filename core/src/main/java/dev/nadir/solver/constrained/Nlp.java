package dev.nadir.solver.constrained;

import dev.nadir.objective.Box;
import dev.nadir.objective.Constraints;
import dev.nadir.objective.CountedObjective;
import dev.nadir.objective.Smoothness;
import dev.nadir.objective.algebra.Vectors;
import dev.nadir.solver.state.LocalModel;
import dev.nadir.syntax.internal.Cancellation;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

    /** Whether all rows are linear. */
    final boolean hasLinearRows;

    final Cones cones;
    final Formulation formulation;
    private @Nullable Boolean linearObjective;
    private boolean curvesUp;
    private @Nullable KktMatrix matrix;
    private @Nullable KktMatrix ofAllRows;

    Nlp(CountedObjective f, Constraints rows, Formulation formulation) {
        this(f, rows, formulation, formulation.simple.lower, formulation.simple.upper);
    }

    private Nlp(CountedObjective f, Constraints rows, Formulation formulation, double[] lower, double[] upper) {
        this.formulation = formulation;
        this.f = f;
        this.rows = rows;
        simple = formulation.simple;
        n = f.n;
        m = rows.size();
        size = n + m;
        this.lower = lower;
        this.upper = upper;
        starts = rows.pattern().starts();
        columns = rows.pattern().columns();
        limits = rows.limits();
        cones = new Cones(rows, n);
        hasLinearRows = IntStream.range(0, m).allMatch(rows::linear);
    }

    /** Returns the problem for a barrier, which keeps inside the cones by itself. Their rows and their t have no limits there. */
    Nlp forBarrier() {
        if (cones.rows.length == 0) return this;
        Nlp open = new Nlp(f, rows, formulation, lower.clone(), upper.clone());
        for (int i : cones.rows) {
            open.upper[n + i] = Double.POSITIVE_INFINITY;
            open.lower[columns[starts[i]]] = Double.NEGATIVE_INFINITY;
        }
        return open;
    }

    /** Returns the KKT matrix of all rows, or null where it is too large. */
    @Nullable
    KktMatrix matrix() {
        KktPattern pattern = matrix == null ? formulation.pattern(this) : null;
        if (pattern != null) matrix = new KktMatrix(this, pattern);
        return matrix;
    }

    /** Returns a matrix that has at least these rows, and may have no Hessian. The whole one serves where they are most of it. */
    KktMatrix matrixOf(int[] someRows) {
        double entries =
                Arrays.stream(someRows).map(i -> starts[i + 1] - starts[i]).sum();
        KktMatrix whole = entries > 0 && 2 * entries >= columns.length ? matrix() : null;
        return whole != null ? whole : new KktMatrix(this, KktPattern.withoutHessian(this, someRows));
    }

    /** Returns a matrix of all rows, with no Hessian where that would be too large. */
    KktMatrix matrixOfAllRows() {
        if (ofAllRows == null) ofAllRows = matrixOf(IntStream.range(0, m).toArray());
        return ofAllRows;
    }

    double iterationCost() {
        KktPattern pattern = formulation.pattern(this);
        return pattern != null ? pattern.cost(this) : 2 * f.cost() + 6 * rows.cost() + 100.0 * size;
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

    /** Returns the smoothness of f or of the rows, whichever is less. */
    Smoothness smoothness() {
        return Collections.max(List.of(f.form().smoothness(), rows.smoothness()));
    }

    /** Says whether the problem is proved convex: by its form, or since by {@link #isConvexProgram}. */
    boolean isConvex() {
        return (f.form().convex() || curvesUp) && rows.convex();
    }

    boolean hasLinearObjective(KktPoint p) {
        if (linearObjective == null) linearObjective = f.form().quadratic() && isFlat(p);
        return linearObjective;
    }

    private boolean isFlat(KktPoint p) {
        double[] product = new double[n];
        f.hessianTimes(p.x, new SplittableRandom(1).doubles(n).toArray(), product);
        return Arrays.stream(product).allMatch(entry -> entry == 0);
    }

    /** Says whether a Hessian along the active rows is small enough to decompose, and has anything to show. */
    boolean suitsDenseAlgebra(KktPoint p) {
        return n <= LocalModel.LARGEST && !(hasLinearRows && hasLinearObjective(p));
    }

    /** The form of wᵀSw proves nothing, but its Hessian is the same everywhere. */
    boolean isConvexProgram(KktPoint p) {
        KktMatrix kkt = isConvex() || !f.form().quadratic() || !rows.convex() ? null : matrix();
        if (kkt != null) curvesUp = kkt.objectiveCurvesUp(p);
        return isConvex();
    }

    /** Fills in f, its gradient and c from v, and says whether the point is within the domain. */
    boolean evaluate(KktPoint p) {
        boolean defined = evaluateRows(p);
        return evaluateObjective(p) && defined;
    }

    /** Fills in x and c from v, and says whether each row that has a limit is finite. */
    boolean evaluateRows(KktPoint p) {
        System.arraycopy(p.v, 0, p.x, 0, n);
        rows.values(p.x, p.c);
        for (int i = 0; i < m; i++) {
            if (!Double.isFinite(p.c[i]) && !isFree(n + i)) return false;
        }
        return true;
    }

    /** Fills in f and its gradient from x, and says whether they are finite. */
    boolean evaluateObjective(KktPoint p) {
        p.f = f.gradient(p.x, p.gradient);
        if (!Double.isFinite(p.f)) return false;
        for (int j = 0; j < n; j++) {
            if (!Double.isFinite(p.gradient[j]) && !onBound(p, j))
                return f.diagnosis().guardInfinities() && evaluateObjective(p);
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

    /** A slope may be infinite on a bound, as that of √x is at 0. The apex of a cone counts as one. */
    boolean onBound(KktPoint p, int j) {
        return p.x[j] == lower[j] || p.x[j] == upper[j] || cones.holds(p.x, j);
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

    /** Returns the sum of |yᵢ·∂cᵢ/∂xⱼ| over the rows, for each unknown. An infinite slope, on a bound, is left out. */
    double[] reactionTerms(KktPoint p, double[] y) {
        double[] terms = new double[n];
        for (int i = 0; i < m; i++) {
            for (int e = starts[i]; e < starts[i + 1] && y[i] != 0; e++)
                terms[columns[e]] += finite(Math.abs(y[i] * p.jacobian[e]));
        }
        return terms;
    }

    /** Returns the rate at which row i changes along d. */
    double rate(KktPoint p, int i, double[] d) {
        double rate = 0;
        for (int e = starts[i]; e < starts[i + 1]; e++) {
            if (d[columns[e]] != 0) rate += p.jacobian[e] * d[columns[e]];
        }
        return rate;
    }

    static double finite(double value) {
        return Double.isFinite(value) ? value : 0;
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
        return Math.max(limits.violation(p.c), new Box(lower, upper).violation(p.x));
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

    /** Returns the 2-norm of the Lagrangian's gradient, in which a part fades out as it nears the bound that holds it. */
    double gradientNorm(KktPoint p, Units units) {
        return gradientNorm(p, units, slopes -> {});
    }

    /** Takes what adds further forces to that gradient. */
    double gradientNorm(KktPoint p, Units units, Consumer<double[]> forces) {
        double[] slopes = new double[n];
        slopes(p, true, slopes);
        forces.accept(slopes);
        for (int j = 0; j < n; j++) {
            double room = Math.abs(p.x[j] - (slopes[j] > 0 ? lower[j] : upper[j])) / units.size(p, j);
            slopes[j] = room == 0 ? 0 : slopes[j] * Math.min(1, room);
        }
        return new Vectors(n).norm(slopes);
    }
}
