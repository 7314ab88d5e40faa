package dev.nadir.method;

import dev.nadir.catalog.Settings;
import dev.nadir.solve.Run;

/** B₊ = B + ssᵀ/yᵀs − ByyᵀB/yᵀBy, and d = −Bg. */
final class Dfp extends QuasiNewton {
    Dfp(Run run, Settings settings) {
        super(run, settings);
    }

    @Override
    boolean accepts(double sy) {
        return sy > 0;
    }

    @Override
    double firstScale(double sy, double yy) {
        return sy / yy;
    }

    @Override
    void update(double sy) {
        multiply(y, image);
        addOuter(s, s, sy);
        addOuter(image, image, -vectors.dot(y, image));
    }
}
