package dev.nadir.solver.stopping;

import dev.nadir.solver.state.LocalModel;
import dev.nadir.solver.state.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Along directions with next to no curvature, f may fall at third order or beyond, as x³ and x·y·z do from 0. */
final class FlatSaddle implements Refusal {
    private static final int MOST_DIRECTIONS = 6;

    /** A product of unknowns at 0 falls along half of all mixtures, so this many miss it once in 250. */
    private static final int MIXTURES = 8;

    private static final List<Double> SHARES = Probe.ALL_SHARES.subList(0, 3);

    /** Newton steps that take a probe back to the floor of a curved valley. */
    private static final int CORRECTIONS = 8;

    @Override
    public Verdict examine(Candidate point) {
        if (point.run.f.form().quadratic() || point.run.penalty != null) return Verdict.UNDECIDED;
        LocalModel model = point.model().orElse(null);
        boolean lower = model != null ? alongFlats(point, model) : !point.dense && amongIdle(point);
        return lower ? Verdict.Lower.NEARBY : Verdict.UNDECIDED;
    }

    private static boolean alongFlats(Candidate point, LocalModel model) {
        List<double[]> flats = new ArrayList<>();
        for (int k = 0; k < model.size; k++) {
            if (model.isFlat(k)) flats.add(Probe.normalised(model.direction(k), point.lengths()));
        }
        for (double[] direction : flats.subList(0, Math.min(MOST_DIRECTIONS, flats.size()))) {
            if (alongFloor(point.run, model, direction)) return true;
        }
        SplittableRandom random = new SplittableRandom(1);
        for (int count = 0; count < MIXTURES && flats.size() > 1; count++) {
            double[] mixture = new double[point.run.n];
            for (double[] flat : flats) point.run.vectors.combine(1, mixture, random.nextGaussian(), flat, mixture);
            if (alongFloor(point.run, model, Probe.normalised(mixture, point.lengths()))) return true;
        }
        return false;
    }

    private static boolean alongFloor(Run run, LocalModel model, double[] direction) {
        double[] correction = new double[run.n];
        for (int k = 0; k < 2 * SHARES.size(); k++) {
            run.vectors.move(run.here.x, (k % 2 == 0 ? 1 : -1) * SHARES.get(k / 2), direction, run.trial.x);
            double last = Double.POSITIVE_INFINITY;
            for (int count = 0; count < CORRECTIONS; count++) {
                if (Probe.isLower(run)) return true;
                if (!(run.trial.value < last - run.band())) break;
                last = run.trial.value;
                model.stiffStep(run.trial.reduced, correction);
                run.vectors.combine(1, run.trial.x, 1, correction, run.trial.x);
            }
        }
        return false;
    }

    /** With no Hessian, the flat directions that can be seen are those of unknowns whose gradient has no terms at all. */
    private static boolean amongIdle(Candidate point) {
        boolean[] idle = point.idle();
        SplittableRandom random = new SplittableRandom(1);
        if (!Candidate.any(idle) || point.run.f.form().convex()) return false;
        for (int count = 0; count < MIXTURES; count++) {
            double[] mixture = new double[idle.length];
            for (int j = 0; j < idle.length; j++) mixture[j] = idle[j] ? point.lengths()[j] * random.nextGaussian() : 0;
            if (Probe.along(point.run, mixture, SHARES)) return true;
        }
        return false;
    }
}
