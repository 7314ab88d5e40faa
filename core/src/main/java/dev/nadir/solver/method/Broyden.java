package dev.nadir.solver.method;

import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.state.Run;

/** The unsymmetric G₊ = G + rsᵀ/sᵀs. */
final class Broyden extends RankOne {
    Broyden(Run run, Settings settings) {
        super(run, settings);
    }

    @Override
    boolean accepts(double sy) {
        return vectors.dot(s, s) > 0;
    }

    @Override
    double firstScale(double sy, double yy) {
        return yy / sy;
    }

    @Override
    void update(double sy) {
        addOuter(residual(), s, vectors.dot(s, s));
    }
}
