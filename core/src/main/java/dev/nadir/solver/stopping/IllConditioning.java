package dev.nadir.solver.stopping;

import dev.nadir.objective.Residuals;
import dev.nadir.objective.algebra.Spectrum;
import dev.nadir.objective.algebra.Triangle;
import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;
import java.util.Arrays;

/**
 * Looks at a sum of squares whose Hessian is singular. That matrix squares the Jacobian's condition number, so a
 * direction that it cannot resolve may still hold most of f. The Jacobian's own factorisation shows that.
 */
final class IllConditioning implements Refusal {
    /** A fall below this share of f changes no standard error in its printed digits, and is not worth another step. */
    private static final double WORTHWHILE = 1e-7;

    /** From this ratio of singular values, cancellation among the terms costs f about half its digits. */
    private static final double COMPENSATES = 1e-7;

    /** The step is halved so often, for a model that is not linear. */
    private static final int HALVINGS = 10;

    /** A curvature below this share of the greatest is lost in the Hessian's rounding. */
    private static final double UNSEEN = 1e-13;

    /** At a true minimum, rounding in the Jacobian alone can promise (ε/σ)² of f, which is below this for any σ that counts. */
    private static final double SUBSTANTIAL = 1e-3;

    @Override
    public Verdict examine(Candidate point) {
        Run run = point.run;
        LocalModel model = point.model().filter(LocalModel::singular).orElse(null);
        Residuals residuals = run.f.residuals();
        if (model == null || residuals == null || !residuals.fitsHeap()) return Verdict.UNDECIDED;
        int[] free = Arrays.copyOf(model.free, model.size);
        double[] slopes = new double[run.n];
        Triangle triangle = residuals.at(run.here.x);
        Spectrum spectrum = triangle.spectrum(free, slopes).orElse(null);
        if (spectrum == null) return Verdict.UNDECIDED;
        String offset = residuals.offsetData(run.here.x).orElse(null);
        double resolution = offset == null ? Triangle.NULL : Residuals.FINEST;
        if (offset != null && spectrum.countBelow(resolution) > 0) return tooFarFromZero(offset);
        boolean cancels = spectrum.countBelow(COMPENSATES) > spectrum.countBelow(resolution);
        if (cancels && run.f.form().quadratic() && residuals.compensate()) {
            run.evaluate(run.here);
            return examine(point);
        }
        spectrum.resolveDownTo(resolution);
        double squares = Math.pow(triangle.columnNorm(run.n), 2);
        double[] step = new double[run.n];
        double fall = gaussNewton(triangle, spectrum, free, slopes, step);
        for (int count = 0; count < HALVINGS && fall > WORTHWHILE * squares; count++, fall /= 2) {
            boolean lower = Probe.isLower(run, Math.scalb(1.0, -count), step);
            // The bound on rounding does not know that the residuals are compensated.
            boolean asPredicted = cancels && run.f.form().quadratic() && run.trial.value < run.here.value - fall / 2;
            if (lower || asPredicted) return Verdict.Lower.NEARBY;
        }
        return run.f.form().quadratic()
                        || hiddenFall(run, triangle, spectrum, free, slopes) <= SUBSTANTIAL * squares + run.band()
                ? Verdict.UNDECIDED
                : new Verdict.Refused(
                        Verdict.Cause.UNRESOLVED,
                        "f still slopes along a valley that is too narrow to follow in double precision");
    }

    /** Returns the fall that the Jacobian promises along directions in which the Hessian shows no curvature to stop it. */
    private static double hiddenFall(Run run, Triangle triangle, Spectrum spectrum, int[] free, double[] slopes) {
        double[] h = run.hessian(run.here);
        double fall = 0;
        for (int k = 0; k < free.length; k++) {
            if (spectrum.isNull(k) || spectrum.value(k) > UNSEEN * spectrum.greatestValue()) continue;
            double[] v = direction(triangle, spectrum, free, k, run.n);
            double curvature = 0;
            for (int i : free) {
                for (int j : free) curvature += v[i] * h[i * run.n + j] * v[j];
            }
            if (curvature <= UNSEEN * spectrum.greatestValue()) fall += slopes[k] * slopes[k] / spectrum.value(k);
        }
        return fall;
    }

    private static double[] direction(Triangle triangle, Spectrum spectrum, int[] free, int k, int n) {
        double[] direction = new double[n];
        for (int a = 0; a < free.length; a++) {
            double norm = triangle.columnNorm(free[a]);
            if (norm > 0) direction[free[a]] = spectrum.vector(k, a) / norm;
        }
        return direction;
    }

    /** Overwrites {@code step} with the least-squares step, and returns the fall that it promises. */
    private static double gaussNewton(
            Triangle triangle, Spectrum spectrum, int[] free, double[] slopes, double[] step) {
        double fall = 0;
        for (int k = 0; k < free.length; k++) {
            if (spectrum.isNull(k)) continue;
            double along = -slopes[k] / spectrum.value(k);
            fall -= along * slopes[k];
            double[] direction = direction(triangle, spectrum, free, k, step.length);
            Arrays.setAll(step, j -> step[j] + along * direction[j]);
        }
        return fall;
    }

    private static Verdict tooFarFromZero(String data) {
        return new Verdict.Refused(
                Verdict.Cause.OFFSET,
                data
                        + " lies so far from 0, beside its range, that the terms in it cancel to no digits; subtract a value near its middle from it");
    }
}
