package dev.nadir.solver.constrained;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The barrier −μ Σ log(gap) on the gaps between v and its bounds, with the multipliers z for which z·gap = μ at its minimum. */
final class Barrier {

    /** z stays within this factor of μ/gap. */
    private static final double SPREAD = 1e10;

    /** The share of the way to the side of a cone that a step may take. Nearer to it, the next steps would be short. */
    private static final double OF_CONE = 0.95;

    double mu;
    final ConeBarrier cones;
    private final Nlp nlp;
    private final Units units;

    /** The position of each bound, its value, and 1 for a lower one or −1 for an upper. */
    private final int[] positions;

    private final double[] values;
    private final double[] signs;
    private final double[] pulls;
    private final double[] z;

    /** What each z·gap aims at beyond μ. */
    final double[] corrections;

    /** A lone bound pulls too, which keeps an unknown or a slack that nothing else holds within 1/damping units of it. */
    Barrier(Nlp nlp, Units units, double damping) {
        this.nlp = nlp;
        this.units = units;
        cones = new ConeBarrier(nlp);
        int[] sides = IntStream.range(0, 2 * nlp.size)
                .filter(b -> !nlp.isFixed(b / 2) && Double.isFinite(b % 2 == 0 ? nlp.lower[b / 2] : nlp.upper[b / 2]))
                .toArray();
        positions = new int[sides.length];
        values = new double[sides.length];
        signs = new double[sides.length];
        pulls = new double[sides.length];
        z = new double[sides.length];
        corrections = new double[sides.length];
        for (int b = 0; b < sides.length; b++) {
            int k = sides[b] / 2;
            positions[b] = k;
            signs[b] = sides[b] % 2 == 0 ? 1 : -1;
            values[b] = signs[b] > 0 ? nlp.lower[k] : nlp.upper[k];
            pulls[b] = Double.isInfinite(nlp.upper[k] - nlp.lower[k]) ? damping / units.of[k] : 0;
        }
    }

    int count() {
        return z.length + cones.count();
    }

    private double gap(double[] v, int b) {
        return signs[b] * (v[positions[b]] - values[b]);
    }

    /** Returns the value nearest to this one that keeps a share of its unit, and of the width, from its bounds. */
    static double inside(Nlp nlp, int k, double value, double unit, double share) {
        double lower = nlp.lower[k];
        double upper = nlp.upper[k];
        if (lower == upper) return lower;
        double margin = share * Math.min(unit, upper - lower);
        return strictly(nlp, k, Math.max(lower + margin, Math.min(upper - margin, value)));
    }

    private static double strictly(Nlp nlp, int k, double value) {
        return value <= nlp.lower[k]
                ? Math.nextUp(nlp.lower[k])
                : value >= nlp.upper[k] ? Math.nextDown(nlp.upper[k]) : value;
    }

    /** Overwrites {@code to} with v + step·d, which rounding must not put on a bound. */
    void move(double[] v, double step, double[] d, double[] to) {
        for (int k = 0; k < v.length; k++) to[k] = nlp.isFixed(k) ? v[k] : strictly(nlp, k, v[k] + step * d[k]);
    }

    /** Puts z on the central path. */
    void centre(double[] v) {
        for (int b = 0; b < z.length; b++) z[b] = mu / gap(v, b);
        cones.centre(v, mu);
    }

    /** Raises the multiplier of each slack's bound to what the row's own multiplier asks for. */
    void support(KktPoint p) {
        for (int b = 0; b < z.length; b++) {
            if (positions[b] >= nlp.n) z[b] = Math.max(z[b], -signs[b] * p.y[positions[b] - nlp.n]);
        }
    }

    /**
     * Returns the side on which each position seems to be held, given the Newton step d towards μ = 0. That step takes away
     * the whole gap of an active bound and none of another's (Tapia's indicator), which tells them apart in any units.
     */
    byte[] sides(double[] v, double[] d) {
        byte[] sides = new byte[v.length];
        for (int b = 0; b < z.length; b++) {
            int k = positions[b];
            boolean nearer = !(gap(v, b) > (nlp.upper[k] - nlp.lower[k]) / 2);
            boolean touches = gap(v, b) <= 8 * Math.ulp(values[b]);
            if (nearer && (touches || -signs[b] * d[k] > 0.5 * gap(v, b))) sides[k] = (byte) -signs[b];
        }
        cones.markSides(v, d, sides);
        return sides;
    }

    double value(double[] v) {
        double sum = 0;
        for (int b = 0; b < z.length; b++) sum += pulls[b] * gap(v, b) - Math.log(gap(v, b));
        return mu * (sum + cones.value(v));
    }

    /** Overwrites {@code out} with the gradient. */
    void slopes(double[] v, double[] out) {
        Arrays.fill(out, 0);
        for (int b = 0; b < z.length; b++)
            out[positions[b]] += signs[b] * (mu * pulls[b] - (mu + corrections[b]) / gap(v, b));
        cones.addInverse(v, -mu, out);
    }

    /** Overwrites {@code out} with the gradient as z estimates it. */
    void dualSlopes(double[] out) {
        Arrays.fill(out, 0);
        for (int b = 0; b < z.length; b++) out[positions[b]] += signs[b] * (mu * pulls[b] - z[b]);
        cones.addDualSlopes(out);
    }

    /** Overwrites {@code out} with the primal-dual curvature z/gap. */
    void curvatures(double[] v, double[] out) {
        Arrays.fill(out, 0);
        for (int b = 0; b < z.length; b++) out[positions[b]] += z[b] / gap(v, b);
    }

    /** Returns the largest |z·gap − μ|, less what the spacing of doubles at the bound makes unavoidable. */
    double offCentre(double[] v) {
        double worst = cones.offCentre(v, mu);
        for (int b = 0; b < z.length; b++)
            worst = Math.max(worst, Math.abs(z[b] * gap(v, b) - mu) - 4 * z[b] * Math.ulp(values[b]));
        return worst;
    }

    private double fraction() {
        return Math.max(0.99, 1 - Math.max(mu / units.f, 1e-12));
    }

    /** Returns the longest step along d, up to 1, that leaves a part of every gap. */
    double longestStep(double[] v, double[] d) {
        double fraction = fraction();
        double step = Math.min(1, OF_CONE * cones.room(v, d));
        for (int b = 0; b < z.length; b++) {
            double approach = -signs[b] * d[positions[b]];
            if (approach * step > fraction * gap(v, b)) step = fraction * gap(v, b) / approach;
        }
        return step;
    }

    /** Returns the longest step, up to 1, that leaves a part of every z on its way along the Newton step d from v. */
    double longestDualStep(double[] v, double[] d) {
        double fraction = fraction();
        double step = Math.min(1, OF_CONE * cones.dualRoom(v, d, mu));
        for (int b = 0; b < z.length; b++) {
            double fall = -change(v, d, b);
            if (fall * step > fraction * z[b]) step = fraction * z[b] / fall;
        }
        return step;
    }

    /** Moves z by this step along its part of the Newton step d from v. The unknowns have gone to {@code next}. */
    void update(double[] v, double[] d, double step, double[] next) {
        cones.update(v, d, mu, step);
        for (int b = 0; b < z.length; b++) {
            double central = mu / gap(next, b);
            z[b] = Math.max(central / SPREAD, Math.min(central * SPREAD, z[b] + step * change(v, d, b)));
        }
    }

    /** Returns Σ z·gap after these steps along d. By that much f is above its minimum in a convex problem. */
    double dualityGap(double[] v, double[] d, double primalStep, double dualStep) {
        double sum = 0;
        for (int b = 0; b < z.length; b++)
            sum += (z[b] + dualStep * change(v, d, b)) * (gap(v, b) + primalStep * signs[b] * d[positions[b]]);
        return sum;
    }

    /** Makes the next step take out this share of the product Δz·Δgap, which the linear model of the step d leaves. */
    void correct(double[] v, double[] d, double share) {
        for (int b = 0; b < z.length; b++) corrections[b] = -share * change(v, d, b) * signs[b] * d[positions[b]];
    }

    /** Makes the next step bring the products that this much of d would leave to within a factor of 10 of μ (Gondzio, 1996). */
    void recentre(double[] v, double[] d, double step) {
        for (int b = 0; b < z.length; b++) {
            double product = (z[b] + step * change(v, d, b)) * (gap(v, b) + step * signs[b] * d[positions[b]]);
            corrections[b] += Math.max(-10 * mu, Math.max(0.1 * mu, Math.min(10 * mu, product)) - product);
        }
    }

    /** Aims every z·gap at this value, with no correction. */
    void aim(double product) {
        mu = product;
        Arrays.fill(corrections, 0);
    }

    private double change(double[] v, double[] d, int b) {
        return (mu + corrections[b] - z[b] * signs[b] * d[positions[b]]) / gap(v, b) - z[b];
    }
}
