package dev.nadir.solver.method;

import dev.nadir.solver.state.MethodUsed;
import dev.nadir.solver.state.Obstacle;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.state.Stepper;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The trust-region loop: minimise a model within a radius, try the step, and size the radius by how well it predicted. */
abstract class TrustRegionLoop implements Stepper {
    private static final double ACCEPTABLE = 1e-4;
    private static final double POOR = 0.25;
    private static final double GOOD = 0.75;
    private static final int MOST_TRIALS = 120;

    final Run run;
    final double[] step;

    /** NaN until the model has set a first one. */
    double radius = Double.NaN;

    /** The length of the last proposal, in the measure of the radius. */
    double length;

    TrustRegionLoop(Run run) {
        this.run = run;
        step = new double[run.n];
    }

    /** Builds the model at the current iterate, and says whether it is finite. */
    abstract boolean model();

    /** Overwrites {@link #step} and {@link #length}, and returns the fall of f that the model predicts. */
    abstract double propose();

    @Override
    public final @Nullable Obstacle step() {
        if (!model()) return Obstacle.stall("the model of f is not finite");
        boolean widened = false;
        for (int count = 0; count < MOST_TRIALS; count++) {
            double predicted = propose();
            if (!(predicted > 0)) return Obstacle.stall("the model promises no decrease");
            run.vectors.move(run.here.x, 1, step, run.trial.x);
            run.feasible.project(run.trial.x);
            if (Arrays.equals(run.trial.x, run.here.x)) return Obstacle.stall("the step is too short to change x");
            double change = run.tryTrial();
            if (!(-change > ACCEPTABLE * predicted)
                    && !widened
                    && (predicted < 1e-6 * Math.abs(run.here.value) || count > 3)) {
                // So small a fall may be lost in a rounding of f that is larger than was assumed.
                widened = true;
                if (run.widenBand()) change = run.tryTrial();
            }
            double ratio = -change / predicted;
            if (!(ratio >= POOR)) radius = (ratio > -10 ? 0.5 : 0.1) * Math.min(radius, length);
            else if (ratio > GOOD) radius = Math.max(radius, 2 * length);
            if (ratio > ACCEPTABLE) {
                run.accept(1);
                return null;
            }
        }
        return Obstacle.stall("no step in the trust region lowers f");
    }

    @Override
    public MethodUsed used() {
        return MethodUsed.named(TrustRegion.METHOD.name());
    }

    @Override
    public final boolean thorough() {
        return true;
    }

    @Override
    public void jumped() {
        radius = Double.NaN;
    }
}
