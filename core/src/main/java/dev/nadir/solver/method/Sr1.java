package dev.nadir.solver.method;

import dev.nadir.Scaling;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.search.MoreThuente;
import dev.nadir.solver.state.Run;

/** G₊ = G + rrᵀ/rᵀs. It is never scaled, which would make its first update singular. */
public final class Sr1 extends RankOne {
    public static final MethodDescriptor METHOD = MethodDescriptor.named(
                    "sr1", "quasi-Newton, by symmetric updates of rank one")
            .parameter(Parameter.SCALING, Scaling.NONE)
            .alongLine(Sr1::new, MoreThuente.STRONG_WOLFE);

    /** The least cosine between r and s (Nocedal and Wright, 6.26). */
    private static final double LEAST_COSINE = 1e-8;

    Sr1(Run run, Settings settings) {
        super(run, settings);
    }

    @Override
    boolean accepts(double sy) {
        double[] r = residual();
        return Math.abs(vectors.dot(r, s)) > LEAST_COSINE * vectors.norm(r) * vectors.norm(s);
    }

    @Override
    double firstScale(double sy, double yy) {
        return 1;
    }

    @Override
    void update(double sy) {
        double[] r = residual();
        addOuter(r, r, vectors.dot(r, s));
    }
}
