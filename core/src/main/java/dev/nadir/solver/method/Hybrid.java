package dev.nadir.solver.method;

import dev.nadir.Direction;
import dev.nadir.Step;
import dev.nadir.solver.search.Backtracking;
import dev.nadir.solver.state.Run;

/** Gradient descent at first, and Newton's step wherever H is positive definite and that step does well. */
public final class Hybrid implements Direction {
    public static final MethodDescriptor METHOD = MethodDescriptor.named(
                    "hybrid", "gradient descent until Newton's step does well")
            .alongLine((run, settings) -> new Hybrid(run), Backtracking.ARMIJO);

    /** The share of the fall that its model predicts, which Newton's step must give. */
    private static final double WELL = 0.25;

    private final Run run;
    private final Newton newton;
    private boolean byNewton;

    Hybrid(Run run) {
        this.run = run;
        newton = new Newton(run);
    }

    @Override
    public void next(Step step, double[] direction) {
        boolean wasNewton = byNewton;
        byNewton = step.iteration() > 0 && newton.solves(direction) && (wasNewton || doesWell(direction));
        if (!byNewton) run.vectors.scale(-1, step.gradient(), direction);
        if (byNewton != wasNewton) step.note(byNewton ? "changed to newton" : "changed to gradientDescent");
    }

    private boolean doesWell(double[] direction) {
        run.vectors.move(run.here.x, 1, direction, run.trial.x);
        return run.tryTrial() <= WELL * run.vectors.dot(run.here.reduced, direction) / 2;
    }

    @Override
    public boolean hasUnitStep() {
        return byNewton;
    }
}
