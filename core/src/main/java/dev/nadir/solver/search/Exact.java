package dev.nadir.solver.search;

import dev.nadir.Line;
import dev.nadir.solver.catalog.Settings;

/** The minimiser: −φ′(0)/φ″ on a quadratic, with no trial point; else the root of φ′. */
final class Exact extends SlopeRoot.ByCubics {
    Exact(Settings settings) {
        super(settings);
    }

    @Override
    public double search(Line line) {
        double curvature = line.isQuadratic() ? line.curvature(0) : Double.NaN;
        return curvature > 0 ? Math.min(-line.slope(0) / curvature, maxStep) : super.search(line);
    }
}
