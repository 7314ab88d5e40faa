package dev.nadir.solver.search;

import dev.nadir.Line;
import dev.nadir.solver.catalog.Settings;

/**
 * The minimiser −φ′(0)/φ″ of a parabola: with the exact φ″(0), or with the curvature that one trial at the last step
 * implies. It tests no decrease.
 */
final class ModelStep extends Search {
    private final boolean exact;

    ModelStep(Settings settings, boolean exact) {
        super(settings);
        this.exact = exact;
    }

    @Override
    public double search(Line line) {
        double slope = line.slope(0);
        double probe = !exact && line.previousStep() > 0 ? line.previousStep() : first(line);
        double step = exact
                ? -slope / line.curvature(0)
                : -slope * probe * probe / (2 * (line.change(probe) - probe * slope));
        boolean modelled = step > 0 && Double.isFinite(step);
        step = Math.min(modelled ? step : probe, maxStep);
        for (int count = 0; count < MOST_TRIALS; count++, step /= 2) {
            if (modelled && Double.isFinite(line.slope(step))) return step;
            if (!modelled && line.change(step) < 0) break;
        }
        return line.fail("the model of f along the line has no minimum");
    }
}
