package dev.nadir.solver.stopping;

import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.state.Run;
import java.util.List;

/**
 * A bound on which the gradient is 0 holds nothing, and the Hessian on the other unknowns does not see past it. So each
 * such unknown is moved inside while the others follow, and then all of them together.
 */
final class WeakBounds implements Refusal {
    /** A gradient below this share of its terms is within what the stopping tests accept as 0. */
    private static final double WEAK = 1e-8;

    /** Moves, as shares of the unknown's range or its size. */
    private static final List<Double> SHARES = List.of(1e-4, 1e-2, 0.25);

    /** Returns 1 for each unknown that rests on its lower bound with no force, −1 for its upper one, and otherwise 0. */
    static double[] inward(Run run) {
        double[] inward = new double[run.n];
        FeasibleSet feasible = run.feasible;
        for (int j = 0; feasible.restricts() && j < run.n; j++) {
            int side = feasible.isFixed(j) ? 0 : -feasible.side(j, run.here.x[j]);
            if (side != 0 && Math.abs(run.here.gradient[j]) <= WEAK * run.noise(run.here)[j]) inward[j] = side;
        }
        return inward;
    }

    @Override
    public Verdict examine(Candidate point) {
        Run run = point.run;
        FeasibleSet feasible = run.feasible;
        if (!feasible.restricts()) return Verdict.UNDECIDED;
        double[] inward = inward(run);
        if (run.vectors.norm(inward) == 0 || run.f.form().convex()) return Verdict.UNDECIDED;
        for (int j = 0; j < run.n; j++)
            inward[j] *= Math.min(feasible.width(j), Math.max(point.sizes.peak(j), point.lengths()[j]));
        if (Probe.along(run, inward, SHARES)) return Verdict.Lower.NEARBY;
        Profile profile = new Profile(run);
        for (int j = 0; j < run.n && point.dense; j++) {
            for (int k = 0; k < SHARES.size() && inward[j] != 0 && profile.affordable(); k++) {
                double[] moved = run.here.x.clone();
                moved[j] += SHARES.get(k) * inward[j];
                Profile.Floor floor = profile.at(moved, j);
                if (floor.lower() && Probe.isLower(run, floor.x()))
                    return new Verdict.Lower("left a saddle on a bound");
            }
        }
        return Verdict.UNDECIDED;
    }
}
