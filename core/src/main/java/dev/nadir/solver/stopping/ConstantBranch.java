package dev.nadir.solver.stopping;

import dev.nadir.objective.Smoothness;
import dev.nadir.solver.state.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Looks at unknowns to which f does not respond at all, as on the constant side of an {@code if}. They are moved ever
 * further, both ways, until f changes. A level stretch whose ends all rise is a minimum, as that of max(0, 1 − x)² is.
 * One that shows no end says nothing of where the minimum lies.
 */
final class ConstantBranch implements Refusal {
    /** Moves run from 2⁻²⁴ to 2⁴⁸ lengths, since the length of an unknown at 0 is a guess. */
    private static final int SHORTEST = -24;

    private static final int LONGEST = 48;

    /** The doublings in one stride of the search for the edge. The stretch beyond it is searched in half doublings. */
    private static final int STRIDE = 4;

    /** The scan goes on to at least 2⁴ times the distance of the edge, and the unknown's length. */
    private static final int BEYOND = 4;

    private static final int MOST_AXES = 20;
    private static final int MIXTURES = 8;

    @Override
    public Verdict examine(Candidate point) {
        Run run = point.run;
        boolean[] idle = point.idle();
        if (run.f.form().smoothness() != Smoothness.CREASES
                || run.penalty != null
                || !Candidate.any(idle)
                || run.f.form().convex()) return Verdict.UNDECIDED;
        Scan scan = new Scan(run);
        for (double[] direction : directions(point, idle)) {
            scan.along(direction, 1);
            scan.along(direction, -1);
        }
        if (Probe.isLower(run, scan.best)) return new Verdict.Lower("left a level stretch");
        // An unknown that the formula never uses, or multiplies by 0, is merely redundant.
        return scan.changed
                        || !run.f.diagnosis().underBranch(idle)
                        || (run.f.residuals() != null && run.here.value == 0)
                ? Verdict.UNDECIDED
                : new Verdict.Refused(Verdict.Cause.PLATEAU, "f is constant around here, on one branch of the formula");
    }

    private static List<double[]> directions(Candidate point, boolean[] idle) {
        List<double[]> directions = new ArrayList<>();
        for (int j = 0; j < idle.length && directions.size() < MOST_AXES; j++) {
            if (!idle[j]) continue;
            directions.add(new double[idle.length]);
            directions.get(directions.size() - 1)[j] = point.lengths()[j];
        }
        SplittableRandom random = new SplittableRandom(1);
        for (int count = directions.size() > 1 ? 0 : MIXTURES; count < MIXTURES; count++) {
            double[] mixture = new double[idle.length];
            for (int j = 0; j < idle.length; j++)
                mixture[j] = idle[j] ? point.lengths()[j] * (count == 0 ? 1 : random.nextGaussian()) : 0;
            directions.add(mixture);
        }
        return directions;
    }

    private static final class Scan {
        private final Run run;
        private double least;
        double[] best;
        boolean changed;

        Scan(Run run) {
            this.run = run;
            least = run.here.value;
            best = run.here.x.clone();
        }

        void along(double[] direction, double sign) {
            int edge = SHORTEST;
            while (edge <= LONGEST && isLevel(direction, sign * Math.scalb(1.0, edge))) edge += STRIDE;
            if (edge > LONGEST) return;
            changed = true;
            for (double power = edge - STRIDE; power <= Math.max(edge, 0) + BEYOND; power += 0.5)
                isLevel(direction, sign * Math.pow(2, power));
        }

        private boolean isLevel(double[] direction, double step) {
            run.vectors.move(run.here.x, step, direction, run.trial.x);
            run.tryTrial();
            if (run.trial.finite() && run.trial.value < least) {
                least = run.trial.value;
                best = run.trial.x.clone();
            }
            return Math.abs(run.trial.value - run.here.value) <= run.band();
        }
    }
}
