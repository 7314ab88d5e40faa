package dev.nadir.solve;

/**
 * Tells a valley that levels out towards infinity from a valley of minima. At its end both are level to rounding, but
 * in the first, an unknown has grown by orders of magnitude while f hardly changed.
 */
final class Drift {
    private static final double GROWTH = 100;
    private static final double HARDLY = 0.01;

    private static final double LEAP = 1e6;

    private final Run run;

    /** For each unknown, its size at the last milestone, and f at that milestone and at the one before. */
    private final double[] milestone;

    private final double[] value;
    private final double[] earlierValue;

    Drift(Run run) {
        this.run = run;
        int tracked = run.n <= LocalModel.LARGEST ? run.n : 0;
        milestone = new double[tracked];
        value = new double[tracked];
        earlierValue = new double[tracked];
    }

    void update() {
        for (int j = 0; j < milestone.length; j++) {
            double size = Math.abs(run.here.x[j]);
            boolean afresh = run.iteration() == 0 || size < milestone[j] / GROWTH || size <= Math.abs(run.start[j]);
            if (!afresh && size <= GROWTH * milestone[j]) continue;
            earlierValue[j] = afresh ? Double.POSITIVE_INFINITY : value[j];
            value[j] = run.here.value;
            milestone[j] = size;
        }
    }

    /** Says whether an unknown that has drifted takes part in a direction without curvature. */
    boolean along(LocalModel model) {
        boolean[] flat = model.flatUnknowns();
        double largest = 0;
        for (int j = 0; j < milestone.length; j++)
            largest = Math.max(largest, Math.abs(run.here.x[j]) * model.scale[j]);
        for (int a = 0; a < model.size; a++) {
            int j = model.free[a];
            if (flat[j]
                    && earlierValue[j] - run.here.value < HARDLY * Math.abs(run.here.value)
                    && Math.abs(run.here.x[j]) * model.scale[j] >= 1e-3 * largest) return true;
        }
        return leapt(model, flat);
    }

    /** One long step leaves no milestones. But no method travels far along a direction in which f was level all the way. */
    private boolean leapt(LocalModel model, boolean[] flat) {
        double squares = 0;
        for (int j = 0; j < flat.length; j++) {
            if (flat[j] && !(Math.abs(run.here.x[j]) > LEAP * Math.abs(run.start[j]) && run.start[j] != 0))
                return false;
            squares += Math.pow(run.here.x[j] * model.scale[j], 2);
        }
        double alongFlats = 0;
        for (int k = 0; k < model.size; k++) {
            double along = 0;
            for (int a = 0; a < model.size && model.isFlat(k); a++)
                along += model.spectrum.vector(k, a) * run.here.x[model.free[a]] * model.unit(a);
            alongFlats += along * along;
        }
        return alongFlats > 0.8 * squares;
    }
}
