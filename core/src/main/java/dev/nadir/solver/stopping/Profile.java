package dev.nadir.solver.stopping;

import dev.nadir.solver.method.Pairing;
import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.state.Stepper;

/** The least f with one unknown held at a value and the others free to follow, within a budget for all such values. */
final class Profile {
    /** From a good prediction Newton's method needs about five steps, and from a poor one some tens. */
    private static final int MOST_STEPS = 40;

    /** The nanoseconds that the profiles of one point may always take, and the share of the run's own cost beyond that. */
    private static final double FREE = 3e7;

    private static final double SHARE = 0.5;

    /** A step that gains less than this share of what is left above the point has found the floor. */
    private static final double SETTLED = 1e-4;

    private final Run run;
    final boolean follows;
    private final double stepCost;
    private double budget;

    /**
     * A point on the floor of a valley.
     *
     * @param rise how far f is above the point under examination
     * @param rounding how much of that may be rounding
     * @param settled whether the others had time to follow
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Floor(double[] x, double rise, double rounding, boolean settled) {
        boolean lower() {
            return rise < -rounding;
        }
    }

    Profile(Run run) {
        this(run, true);
    }

    /** Returns one in which the others do not follow, but stay where they are predicted. */
    static Profile straight(Run run) {
        return new Profile(run, false);
    }

    private Profile(Run run, boolean follows) {
        this.run = run;
        this.follows = follows;
        stepCost = run.f.hessianCost() + 4 * Math.pow(run.n, 3) + 2000;
        budget = Math.max(FREE, SHARE * (run.spent() + run.iteration() * Math.pow(run.n, 3)));
    }

    boolean affordable() {
        return budget > 0 || !follows;
    }

    /** Starts from a prediction, in which the held unknown has its value. */
    Floor at(double[] predicted, int held) {
        if (!follows) {
            double rise = run.f.value(predicted) - run.here.value;
            if (!Double.isFinite(rise)) return new Floor(predicted, Double.POSITIVE_INFINITY, 0, true);
            return new Floor(predicted, rise, 2 * run.band() + Probe.rounding(run, predicted), true);
        }
        run.feasible.project(predicted);
        Run inner = new Run(run.f, run.sign, predicted, run.feasible.fixing(held, predicted), null, run.options);
        inner.evaluate(inner.here);
        budget -= run.f.cost();
        if (!inner.here.finite()) return new Floor(predicted, Double.POSITIVE_INFINITY, 0, true);
        Stepper stepper = Pairing.secondOrder(inner);
        boolean settled = false;
        for (int count = 0; count < MOST_STEPS && !settled; count++) {
            double before = inner.here.value;
            budget -= stepCost;
            settled = inner.here.norm == 0 || stepper.step() != null;
            double gain = before - inner.here.value;
            settled |= gain <= Math.max(inner.band(), SETTLED * Math.abs(inner.here.value - run.here.value));
        }
        double rounding = 2 * run.band() + Probe.rounding(run, inner.here.x);
        return new Floor(inner.here.x, inner.here.value - run.here.value, rounding, settled);
    }

    /** Says whether Newton's method promises the others no gain that could explain the rise. A method can also just be stuck. */
    boolean isFloor(Floor floor, int held) {
        if (!follows) return true;
        double[] gradient = new double[run.n];
        double[] hessian = new double[run.n * run.n];
        run.f.gradient(floor.x(), gradient);
        run.f.hessian(floor.x(), hessian);
        boolean[] fixed = run.here.held.clone();
        fixed[held] = true;
        LocalModel model = new LocalModel(run.n).of(hessian, fixed);
        double promised = 0;
        for (int k = 0; k < model.size && model.finite; k++) {
            double slope = run.vectors.dot(gradient, model.direction(k));
            promised += slope * slope / Math.max(Math.abs(model.spectrum.value(k)), model.spectrum.resolution());
        }
        return model.finite && promised <= floor.rise() / 4;
    }
}
