package dev.nadir.solver.method;

import dev.nadir.Scaling;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.search.MoreThuente;
import dev.nadir.solver.state.Run;

/** B₊ = (I − ρsyᵀ)B(I − ρysᵀ) + ρssᵀ with ρ = 1/yᵀs, and d = −Bg. */
public final class Bfgs extends QuasiNewton {
    public static final MethodDescriptor METHOD = MethodDescriptor.named(
                    "bfgs", "quasi-Newton, with a dense inverse Hessian")
            .parameter(Parameter.SCALED, true)
            .parameter(Parameter.SCALING, Scaling.NONE)
            .alongLine(Bfgs::new, MoreThuente.STRONG_WOLFE);

    Bfgs(Run run, Settings settings) {
        super(run, settings);
    }

    /** Multiplied out, that is B + ρ(suᵀ + usᵀ) with u = (1 + ρyᵀBy)s/2 − By. */
    @Override
    void update(double sy) {
        multiply(y, image);
        vectors.combine((1 + vectors.dot(y, image) / sy) / 2, s, -1, image, image);
        addOuter(s, image, sy);
        addOuter(image, s, sy);
    }
}
