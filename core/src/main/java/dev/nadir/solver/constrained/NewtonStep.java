package dev.nadir.solver.constrained;

import dev.nadir.solver.linear.Inertia;
import dev.nadir.solver.state.Run;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Newton step of a barrier problem, with the slacks eliminated:
 *
 * <pre>
 * (W + Σx + δ) dx + Jᵀdy = −(∇f + Jᵀy + ∇B)
 * J dx − (1/Σs + γ) dy   = −(c − s) + (y − ∇B)/Σs
 * </pre>
 *
 * The shift δ is raised until the inertia shows a direction of descent (Wächter and Biegler, algorithm IC).
 */
final class NewtonStep {
    private static final double FIRST_SHIFT = 1e-4;
    private static final double LEAST_SHIFT = 1e-20;
    private static final double GREATEST_SHIFT = 1e40;

    /** The change of v. */
    final double[] d;

    final double[] dy;

    /** ∇B where the step was last solved for. */
    final double[] barrierSlopes;

    /** The δ of the last factorisation, in units of f. */
    double shift;

    private final Nlp nlp;
    private final Units units;
    private final KktMatrix matrix;
    private final Barrier barrier;
    private final double[] curvatures;
    private final double[] side;
    private double lastNeeded;
    private double slackness;

    NewtonStep(Nlp nlp, Units units, KktMatrix matrix, Barrier barrier) {
        this.nlp = nlp;
        this.units = units;
        this.matrix = matrix;
        this.barrier = barrier;
        d = new double[nlp.size];
        dy = new double[nlp.m];
        barrierSlopes = new double[nlp.size];
        curvatures = new double[nlp.size];
        side = new double[nlp.size];
    }

    /**
     * Factorises with the Hessian that the matrix holds, and says whether any shift served.
     *
     * @param gamma by how much a row may miss its linearisation, in units of the row and of f
     */
    boolean factor(KktPoint p, double leastShift, double gamma) {
        for (shift = leastShift; shift <= GREATEST_SHIFT; shift = raised(leastShift)) {
            Inertia inertia = factorWith(p, shift, gamma, false);
            if (inertia == null) return false;
            if (inertia.positive() >= nlp.n) {
                if (shift > leastShift) lastNeeded = shift;
                return true;
            }
        }
        return false;
    }

    /** Factorises with this δ, whatever the inertia. Returns null where the matrix is not finite. */
    @Nullable
    Inertia factorWith(KktPoint p, double delta, double gamma, boolean convex) {
        barrier.curvatures(p.v, curvatures);
        slackness = gamma;
        for (int k = nlp.n; k < nlp.size; k++) matrix.diagonal[k] = give(k) + (nlp.isFixed(k) ? 0 : 1 / curvatures[k]);
        for (int j = 0; j < nlp.n; j++) {
            double size = units.size(p, j);
            matrix.diagonal[j] = nlp.isFixed(j) ? KktMatrix.ABSENT : curvatures[j] + delta * units.f / size / size;
        }
        double[] jacobian = barrier.cones.count() == 0 ? p.jacobian : p.jacobian.clone();
        barrier.cones.addCurvature(p.v, matrix.diagonal, jacobian);
        return matrix.factor(jacobian, true, convex && delta > 0 && gamma > 0);
    }

    private double raised(double leastShift) {
        if (shift > leastShift) return shift * (lastNeeded == 0 ? 100 : 8);
        return Math.max(8 * shift, lastNeeded == 0 ? FIRST_SHIFT : Math.max(LEAST_SHIFT, lastNeeded / 3));
    }

    /** Solves for the step that removes these residuals of the rows, and returns the backward error. */
    double solve(KktPoint p, boolean objective, double[] residuals) {
        barrier.slopes(p.v, barrierSlopes);
        return solveWithSlopes(p, objective, residuals);
    }

    /** Solves for the step with the {@link #barrierSlopes} that the caller has set, and returns the backward error. */
    double solveWithSlopes(KktPoint p, boolean objective, double[] residuals) {
        int n = nlp.n;
        nlp.slopes(p, objective, side);
        for (int j = 0; j < n; j++) side[j] = -(side[j] + barrierSlopes[j]);
        for (int i = 0, k = n; i < nlp.m; i++, k++)
            side[k] = -residuals[i] + (curvatures[k] > 0 ? (p.y[i] - barrierSlopes[k]) / curvatures[k] : 0);
        double error = matrix.solve(side);
        System.arraycopy(side, 0, d, 0, n);
        Arrays.setAll(dy, i -> nlp.isFree(n + i) ? 0 : side[n + i]);
        for (int i = 0, k = n; i < nlp.m; i++, k++) d[k] = curvatures[k] > 0 ? slackStep(p, i, residuals[i]) : 0;
        return error;
    }

    /** Where γ outweighs 1/Σs or is 0, the slack follows from dy. Otherwise that would magnify rounding, and it follows from dx. */
    private double slackStep(KktPoint p, int i, double residual) {
        int k = nlp.n + i;
        double give = give(k);
        if (give == 0 || give * curvatures[k] > 1) return (dy[i] + p.y[i] - barrierSlopes[k]) / curvatures[k];
        return residual - give * dy[i] + nlp.rate(p, i, d);
    }

    private double give(int k) {
        return slackness * units.of[k] / units.f * units.of[k];
    }

    /** Says whether the step would change no more than the last digit or two of v. */
    boolean isRounding(KktPoint p) {
        for (int k = 0; k < d.length; k++) {
            if (Math.abs(d[k]) > 10 * Run.EPSILON * Math.abs(p.v[k])) return false;
        }
        return true;
    }
}
