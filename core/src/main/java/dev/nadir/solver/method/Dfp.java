package dev.nadir.solver.method;

import dev.nadir.Scaling;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.search.MoreThuente;
import dev.nadir.solver.state.Run;

/** B₊ = B + ssᵀ/yᵀs − ByyᵀB/yᵀBy, and d = −Bg. */
public final class Dfp extends QuasiNewton {
    public static final MethodDescriptor METHOD = MethodDescriptor.named("dfp", "quasi-Newton, the dual of bfgs")
            .parameter(Parameter.SCALED, true)
            .parameter(Parameter.SCALING, Scaling.NONE)
            .alongLine(Dfp::new, (settings, bounded) -> MoreThuente.STRONG_WOLFE.with(Parameter.C2, 0.1));

    Dfp(Run run, Settings settings) {
        super(run, settings);
    }

    @Override
    void update(double sy) {
        multiply(y, image);
        addOuter(s, s, sy);
        addOuter(image, image, -vectors.dot(y, image));
    }
}
