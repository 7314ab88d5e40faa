package dev.nadir.solver.method;

import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.state.Run;

/** B₊ = (I − ρsyᵀ)B(I − ρysᵀ) + ρssᵀ with ρ = 1/yᵀs, and d = −Bg. */
final class Bfgs extends QuasiNewton {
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
