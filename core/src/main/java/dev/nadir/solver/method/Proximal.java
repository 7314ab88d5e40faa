package dev.nadir.solver.method;

import static java.util.Objects.requireNonNull;

import dev.nadir.solver.method.MethodDescriptor.Trait;
import dev.nadir.solver.state.EvaluatedPoint;
import dev.nadir.solver.state.MethodUsed;
import dev.nadir.solver.state.Obstacle;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.state.Stepper;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * FISTA (Beck and Teboulle, 2009) for smooth + Σ μⱼ|xⱼ|: a gradient step from a point ahead of x, then a shrinkage that
 * sets small unknowns to exactly 0. The momentum is dropped when it stops helping (O'Donoghue and Candès, 2015).
 */
public final class Proximal implements Stepper {
    public static final MethodDescriptor METHOD = MethodDescriptor.named(
                    "proximal", "accelerated proximal gradient for smooth + mu*norm1(x)")
            .traits(Trait.PROXIMAL)
            .ownSteps((run, pairing) -> new Proximal(run));

    private static final int MOST_TRIALS = 120;

    private final Run run;
    private final double[] weights;
    private final double[] ahead;
    private final double[] slope;
    private double momentum = 1;

    /** The estimate of the smooth part's Lipschitz constant. */
    private double curvature = Double.NaN;

    Proximal(Run run) {
        this.run = run;
        weights = requireNonNull(run.penalty);
        ahead = new double[run.n];
        slope = new double[run.n];
    }

    @Override
    public @Nullable Obstacle step() {
        if (Double.isNaN(curvature))
            curvature =
                    run.here.norm / Math.max(run.vectors.norm(run.here.x), Math.abs(run.here.value) / run.here.norm);
        if (!(curvature > 0 && Double.isFinite(curvature))) curvature = run.here.norm;
        // Letting the estimate sink a little each step finds the curvature where the run is now.
        curvature *= 0.95;
        if (momentum > 1 && attempt()) return null;
        if (momentum > 1) run.note("momentum dropped");
        momentum = 1;
        return attempt() || (run.widenBand() && attempt()) ? null : Obstacle.stall("no proximal step lowers f");
    }

    private boolean attempt() {
        double next = (1 + Math.sqrt(1 + 4 * momentum * momentum)) / 2;
        EvaluatedPoint from = run.here;
        if (momentum > 1) {
            run.vectors.combine(1, run.here.x, -1, run.previousPoint(), ahead);
            run.vectors.move(run.here.x, (momentum - 1) / next, ahead, run.trial.x);
            run.evaluate(run.trial);
            if (!run.trial.finite()) return false;
            from = run.trial;
        }
        for (int j = 0; j < run.n; j++) {
            ahead[j] = from.x[j];
            slope[j] = smoothSlope(from, j);
        }
        double assumed = curvature;
        for (int count = 0; count < MOST_TRIALS; count++, curvature *= 2) {
            for (int j = 0; j < run.n; j++) {
                double moved = ahead[j] - slope[j] / curvature;
                run.trial.x[j] = Math.copySign(Math.max(0, Math.abs(moved) - weights[j] / curvature), moved) + 0.0;
            }
            if (Arrays.equals(run.trial.x, run.here.x)) break;
            double change = run.tryTrial();
            if (!run.trial.finite() || !withinCurvature()) continue;
            if (change <= 0 || (momentum == 1 && change <= run.band())) {
                run.accept(1 / curvature);
                momentum = next;
                return true;
            }
            if (momentum > 1) return false;
        }
        curvature = assumed;
        return false;
    }

    /** The test of the step is on gradients, which keep their digits where f has lost them. */
    private boolean withinCurvature() {
        double bend = 0;
        double squares = 0;
        for (int j = 0; j < run.n; j++) {
            double move = run.trial.x[j] - ahead[j];
            bend += move * (smoothSlope(run.trial, j) - slope[j]);
            squares += move * move;
        }
        return bend <= curvature * squares;
    }

    private double smoothSlope(EvaluatedPoint point, int j) {
        return point.gradient[j] - weights[j] * Math.signum(point.x[j]);
    }

    @Override
    public MethodUsed used() {
        return MethodUsed.named(METHOD.name(), "backtracking");
    }

    @Override
    public void jumped() {
        momentum = 1;
    }
}
