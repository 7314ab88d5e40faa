package dev.nadir.solver.search;

import dev.nadir.Line;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;

/** Armijo's rule: shrink until φ(α) ≤ φ(0) + c1·α·φ′(0). Without c1, any decrease will do. */
final class Backtracking extends Search {
    private final double c1;
    private final double shrink;
    private final int mostTrials;

    Backtracking(Settings settings) {
        super(settings);
        c1 = settings.get(Parameter.C1, 0);
        shrink = settings.get(Parameter.SHRINK);
        mostTrials = (int) Math.min(10_000, MOST_TRIALS * Math.max(1, Math.log(0.5) / Math.log(shrink)));
    }

    @Override
    public double search(Line line) {
        double step = first(line);
        for (int trial = 0; trial < mostTrials && step > 0; trial++, step *= shrink) {
            double change = line.change(step);
            if (change < 0 && change <= c1 * step * line.slope(0)) return step;
        }
        return line.fail(NO_DECREASE);
    }
}
