package dev.nadir.solver.search;

import dev.nadir.Line;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.search.SearchDescriptor.Rule;

/** The minimiser: −φ′(0)/φ″ on a quadratic, with no trial point; else the root of φ′. */
public final class Exact extends SlopeRoot.ByCubics {
    public static final SearchDescriptor EXACT = SearchDescriptor.named(
                    "exact", "the minimiser; in closed form on a quadratic")
            .optional(Parameter.INITIAL)
            .build(Rule.DESCENT, Exact::new);

    Exact(Settings settings) {
        super(settings);
    }

    @Override
    public double search(Line line) {
        double curvature = line.isQuadratic() ? line.curvature(0) : Double.NaN;
        return curvature > 0 ? Math.min(-line.slope(0) / curvature, maxStep) : super.search(line);
    }
}
