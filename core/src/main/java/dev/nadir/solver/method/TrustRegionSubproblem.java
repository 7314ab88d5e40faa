package dev.nadir.solver.method;

import dev.nadir.objective.algebra.Spectrum;

/** Minimises Σ cₖpₖ + λₖpₖ²/2 over ‖p‖ ≤ radius, exactly: pₖ = −cₖ/(λₖ + μ) for the least μ that fits. */
final class TrustRegionSubproblem {
    private final Spectrum spectrum;
    private final double[] curvatures;

    /** The gradient in the eigenvectors, which the caller fills. */
    final double[] slopes;

    TrustRegionSubproblem(Spectrum spectrum, int most) {
        this.spectrum = spectrum;
        curvatures = new double[most];
        slopes = new double[most];
    }

    /**
     * Takes in new slopes and eigenvalues. Where a direction has no curvature and its slope is mere rounding, it is
     * left alone, so that an unknown that does not matter stays where it is.
     */
    void prepare(double band) {
        double squares = 0;
        double fall = 0;
        for (int k = 0; k < spectrum.size(); k++) {
            squares += slopes[k] * slopes[k];
            if (!spectrum.isNull(k)) fall += slopes[k] * slopes[k] / Math.abs(spectrum.value(k));
        }
        for (int k = 0; k < spectrum.size(); k++) {
            curvatures[k] = spectrum.isNull(k) ? spectrum.resolution() : spectrum.value(k);
            boolean rounding = slopes[k] * slopes[k] <= 1e-28 * squares
                    || (spectrum.resolution() > 0
                            && fall <= band
                            && slopes[k] * slopes[k] <= band * spectrum.greatestValue() * 1e-6);
            if (spectrum.isNull(k) && rounding) slopes[k] = 0;
        }
    }

    /** Returns the length of the step that no radius restricts: +∞ unless the model is convex. */
    double freeLength(double[] p) {
        return spectrum.size() > 0 && curvatures[spectrum.least()] < 0 ? Double.POSITIVE_INFINITY : fill(0, 0, p);
    }

    void solve(double radius, double[] p) {
        if (freeLength(p) <= radius) return;
        int lowest = spectrum.least();
        double floor = Math.max(0, -curvatures[lowest]);
        double low = 0;
        double high = 0;
        for (int k = 0; k < spectrum.size(); k++) high += Math.abs(slopes[k]) / radius;
        double shift = high;
        double length = fill(floor, shift, p);
        for (int count = 0;
                count < 100
                        && Math.abs(length - radius) > 1e-3 * radius
                        && high > Math.max(1e-16 * floor, Double.MIN_NORMAL);
                count++) {
            if (length > radius) low = shift;
            else high = shift;
            // Newton's step on 1/‖p‖, which is nearly linear in the shift (Hebden, 1973).
            double derivative = 0;
            for (int k = 0; k < spectrum.size(); k++)
                derivative += p[k] == 0 ? 0 : p[k] / length * (p[k] / length) / (curvatures[k] + floor + shift);
            shift += (length - radius) / radius / derivative;
            if (!(shift > low && shift < high)) shift = Math.max(1e-3 * high, Math.sqrt(low) * Math.sqrt(high));
            length = fill(floor, shift, p);
        }
        // The hard case: the gradient has nothing along the lowest curvature, and the rest of the radius goes there.
        if (floor > 0 && length < 0.99 * radius)
            p[lowest] += Math.copySign(radius * Math.sqrt(1 - length / radius * (length / radius)), p[lowest] + 0.0);
    }

    private double fill(double floor, double shift, double[] p) {
        double largest = 0;
        for (int k = 0; k < spectrum.size(); k++) {
            p[k] = slopes[k] == 0 ? 0 : -slopes[k] / (curvatures[k] + floor + shift);
            largest = Math.max(largest, Math.abs(p[k]));
        }
        double squares = 0;
        for (int k = 0; k < spectrum.size() && largest > 0; k++) squares += p[k] / largest * (p[k] / largest);
        return Double.isInfinite(largest) ? largest : largest * Math.sqrt(squares);
    }

    /** Returns the fall of the model at p. */
    double fall(double[] p) {
        double fall = 0;
        for (int k = 0; k < spectrum.size(); k++) fall -= p[k] * (slopes[k] + curvatures[k] * p[k] / 2);
        return fall;
    }
}
