package dev.nadir.solver.method;

import dev.nadir.objective.algebra.Vectors;
import dev.nadir.solver.state.EvaluatedPoint;
import dev.nadir.solver.state.Run;
import java.util.Arrays;

/** Linear conjugate gradients on H·p = −g, stopped early, at negative curvature, or at a radius (Steihaug, 1983). */
final class TruncatedCg {
    private final Run run;
    private final double[] residual;
    private final double[] search;
    private final double[] product;
    private double firstNorm;

    /** Whether the last solve ended at the radius or at negative curvature. */
    boolean cutShort;

    TruncatedCg(Run run) {
        this.run = run;
        residual = new double[run.n];
        search = new double[run.n];
        product = new double[run.n];
    }

    /** Overwrites p, and returns the fall of f that the model predicts. The radius may be +∞. */
    double solve(double radius, double[] p) {
        Vectors vectors = run.vectors;
        EvaluatedPoint here = run.here;
        firstNorm = Math.max(firstNorm, here.norm);
        // The tolerance tightens as the gradient falls, which keeps the convergence superlinear.
        double tolerance = Math.max(1e-6, Math.min(0.1, Math.sqrt(here.norm / firstNorm))) * here.norm;
        Arrays.fill(p, 0);
        vectors.scale(-1, here.reduced, residual);
        System.arraycopy(residual, 0, search, 0, run.n);
        double squares = here.norm * here.norm;
        double fall = 0;
        cutShort = false;
        for (long count = 0; count < 20 + 2L * Math.min(run.n, 5000) && Math.sqrt(squares) > tolerance; count++) {
            run.f.hessianTimes(here.x, search, product);
            for (int j = 0; run.feasible.restricts() && j < run.n; j++) product[j] = here.held[j] ? 0 : product[j];
            double curvature = vectors.dot(search, product);
            double alpha = curvature > 0 ? squares / curvature : Double.POSITIVE_INFINITY;
            double limit = Double.isFinite(radius) ? toRadius(p, radius) : Double.POSITIVE_INFINITY;
            cutShort = alpha >= limit;
            alpha = Math.min(alpha, limit);
            if (Double.isInfinite(alpha)) break;
            vectors.combine(1, p, alpha, search, p);
            fall += alpha * (squares - alpha * curvature / 2);
            if (cutShort) break;
            vectors.combine(1, residual, -alpha, product, residual);
            double next = vectors.dot(residual, residual);
            vectors.combine(1, residual, next / squares, search, search);
            squares = next;
        }
        return fall;
    }

    private double toRadius(double[] p, double radius) {
        double along = run.vectors.dotAndSquare(search, p);
        double squares = run.vectors.second();
        return (Math.sqrt(along * along + squares * Math.max(0, radius * radius - run.vectors.dot(p, p))) - along)
                / squares;
    }
}
