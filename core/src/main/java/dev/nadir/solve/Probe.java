package dev.nadir.solve;

import java.util.ArrayList;
import java.util.List;

/** Looks for a lower point where derivatives cannot rule one out. On success the run's trial site holds it. */
final class Probe {
    /** Moves, as shares of the unknowns' scales. */
    private static final double[] SHARES = {0.25, 1e-2, 1e-4, 1e-6};

    private static final int MOST_DIRECTIONS = 6;

    private Probe() {}

    /** Follows each direction with next to no curvature, keeping to the floor of its valley. */
    static boolean alongFlats(Run run, LocalModel model, double[] scales) {
        List<double[]> flats = new ArrayList<>();
        double[] mixture = new double[run.n];
        for (int k = 0; k < model.size; k++) {
            if (!model.isFlat(k)) continue;
            double[] direction = normalised(model.direction(k), scales);
            if (flats.size() < MOST_DIRECTIONS) flats.add(direction);
            run.vectors.combine(1, mixture, 1 + Math.sin(k) / 2, direction, mixture);
        }
        if (flats.size() > 1) flats.add(normalised(mixture, scales));
        double[] correction = new double[run.n];
        for (double[] direction : flats) {
            for (int k = 0; k < 2 * SHARES.length - 2; k++) {
                run.vectors.move(run.here.x, k % 2 == 0 ? SHARES[k / 2] : -SHARES[k / 2], direction, run.trial.x);
                double last = Double.POSITIVE_INFINITY;
                for (int newton = 0; newton < 8; newton++) {
                    if (isLower(run)) return true;
                    if (!(run.trial.value < last)) break;
                    last = run.trial.value;
                    model.stiffStep(run.trial.reduced, correction);
                    run.vectors.combine(1, run.trial.x, 1, correction, run.trial.x);
                }
            }
        }
        return false;
    }

    static boolean alongAxes(Run run, double[] scales) {
        for (int j = 0; j < run.n; j++) {
            double[] axis = new double[run.n];
            axis[j] = 1;
            if (along(run, normalised(axis, scales), 2)) return true;
        }
        return false;
    }

    /** Tries both ways along a direction, from one of the shares on. */
    static boolean along(Run run, double[] direction, int firstShare) {
        for (int k = 2 * firstShare; k < 2 * SHARES.length; k++) {
            run.vectors.move(run.here.x, k % 2 == 0 ? SHARES[k / 2] : -SHARES[k / 2], direction, run.trial.x);
            if (isLower(run)) return true;
        }
        return false;
    }

    /** Goes down a direction of negative curvature, for as long as f falls. */
    static boolean downCurve(Run run, double[] direction, double curvature) {
        double step = Math.max(run.size / run.vectors.norm(direction), Math.sqrt(Math.abs(run.here.value / curvature)));
        if (!(step > 0 && Double.isFinite(step))) step = 1 / run.vectors.norm(direction);
        step = Math.copySign(step, -run.vectors.dot(direction, run.here.reduced) + 0.0);
        for (int count = 0; count < 120; count++, step = count % 2 == 1 ? -step : -step / 4) {
            run.vectors.move(run.here.x, step, direction, run.trial.x);
            if (!isLower(run)) continue;
            double value;
            do {
                value = run.trial.value;
                step *= 2;
                run.vectors.move(run.here.x, step, direction, run.trial.x);
            } while (++count < 200 && isLower(run) && run.trial.value < value);
            run.vectors.move(run.here.x, step / 2, direction, run.trial.x);
            return isLower(run);
        }
        return false;
    }

    /** Scales a direction so that no unknown moves by more than its own scale. */
    static double[] normalised(double[] direction, double[] scales) {
        double largest = 0;
        for (int j = 0; j < direction.length; j++)
            largest = Math.max(largest, Math.abs(direction[j]) / (scales[j] > 0 ? scales[j] : 1));
        for (int j = 0; j < direction.length && largest > 0; j++) direction[j] /= largest;
        return direction;
    }

    /** Only a fall beyond the rounding at both points counts. */
    private static boolean isLower(Run run) {
        run.tryTrial();
        double fall = run.here.value - run.trial.value;
        return run.trial.finite()
                && fall > 2 * run.band()
                && fall > 4 * Run.EPSILON * run.f.rounding(run.trial.x, new double[run.n]);
    }
}
