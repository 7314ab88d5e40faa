package dev.nadir.solver.method;

import dev.nadir.Scaling;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.search.MoreThuente;
import dev.nadir.solver.state.Run;

/** The unsymmetric G₊ = G + rsᵀ/sᵀs. */
public final class Broyden extends RankOne {
    public static final MethodDescriptor METHOD = MethodDescriptor.named(
                    "broyden", "quasi-Newton, by unsymmetric updates of rank one")
            .parameter(Parameter.SCALED, true)
            .parameter(Parameter.SCALING, Scaling.NONE)
            .alongLine(Broyden::new, MoreThuente.STRONG_WOLFE);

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
