package dev.nadir.solver.search;

import dev.nadir.Line;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.search.SearchDescriptor.Rule;

/**
 * The minimiser −φ′(0)/φ″ of a parabola: with the exact φ″(0), or with the curvature that one trial at the last step
 * implies. It tests no decrease.
 */
public final class ModelStep extends Search {
    public static final SearchDescriptor HESSIAN_STEP = SearchDescriptor.named(
                    "hessianStep", "the minimiser of the quadratic model")
            .build(Rule.MODEL, settings -> new ModelStep(settings, /* exact= */ true));

    public static final SearchDescriptor ESTIMATED_STEP = SearchDescriptor.named(
                    "estimatedStep", "the same, with the curvature from one trial")
            .parameter(Parameter.INITIAL, 1)
            .build(Rule.MODEL, settings -> new ModelStep(settings, /* exact= */ false));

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
