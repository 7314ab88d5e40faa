package dev.nadir.solver.method;

import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.state.Run;

/** B₊ = B + ssᵀ/yᵀs − ByyᵀB/yᵀBy, and d = −Bg. */
final class Dfp extends QuasiNewton {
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
