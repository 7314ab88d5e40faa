package dev.nadir.solver.constrained;

import java.util.Arrays;

/**
 * The barrier −(μ/2)·log det x on each cone x = (t, v), where det x = t² − ‖v‖², with multipliers z in the same cone. At its minimum
 * z = μ·x⁻¹ = μ·Rx/det x, where R = diag(1, −I). Its curvature is that of Nesterov and Todd (1997), the one H with Hx = z:
 *
 * <pre>
 * H = η·(2qqᵀ − R),  η = √(det z/det x),  q ∝ Rx/√det x + z/√det z,  det q = 1
 * </pre>
 *
 * The cone's own row carries qqᵀ, so the KKT matrix stays sparse.
 */
final class ConeBarrier {
    /** A cone counts as centred only this much nearer than a bound does. If μ falls sooner, the steps jam against its side. */
    private static final double STRICTER = 5;

    private final Nlp nlp;
    private final int[][] cones;

    /** By unknown. */
    private final double[] z;

    private final double[] q;
    private final double[] eta;

    ConeBarrier(Nlp nlp) {
        this.nlp = nlp;
        cones = nlp.cones.members;
        z = new double[cones.length == 0 ? 0 : nlp.n];
        q = new double[z.length];
        eta = new double[cones.length];
    }

    int count() {
        return cones.length;
    }

    private static double det(int[] cone, double[] x) {
        double radius = Cones.radius(cone, x);
        return (x[cone[0]] - radius) * (x[cone[0]] + radius);
    }

    private static double dot(int[] cone, double[] a, double[] b) {
        double sum = 0;
        for (int j : cone) sum += a[j] * b[j];
        return sum;
    }

    /** Returns element j of Rx. */
    private static double reflected(int[] cone, double[] x, int j) {
        return j == cone[0] ? x[j] : -x[j];
    }

    /** Adds a multiple of x⁻¹ to {@code out}. */
    void addInverse(double[] x, double factor, double[] out) {
        for (int[] cone : cones) {
            double scale = factor / det(cone, x);
            for (int j : cone) out[j] += scale * reflected(cone, x, j);
        }
    }

    void centre(double[] x, double mu) {
        Arrays.fill(z, 0);
        addInverse(x, mu, z);
    }

    /** Returns the barrier over μ. */
    double value(double[] x) {
        double sum = 0;
        for (int[] cone : cones) sum -= Math.log(det(cone, x)) / 2;
        return sum;
    }

    /** Adds the gradient as z estimates it to {@code out}. */
    void addDualSlopes(double[] out) {
        for (int j = 0; j < z.length; j++) out[j] -= z[j];
    }

    /** Returns how far x and z are from the central path, where xᵀz = √(det x·det z) = μ. Near a side, the distance has no limit. */
    double offCentre(double[] x, double mu) {
        double worst = 0;
        for (int[] cone : cones)
            worst = Math.max(
                    worst,
                    Math.max(dot(cone, x, z) - mu, STRICTER * mu * (mu / Math.sqrt(det(cone, x) * det(cone, z)) - 1)));
        return worst;
    }

    /** Adds H to the diagonal of the KKT matrix, and puts q in the place of the cones' rows in its Jacobian. */
    void addCurvature(double[] x, double[] diagonal, double[] jacobian) {
        for (int c = 0; c < cones.length; c++) {
            int[] cone = cones[c];
            double ofX = Math.sqrt(det(cone, x));
            double ofZ = Math.sqrt(det(cone, z));
            double length = Math.sqrt(2 + 2 * dot(cone, x, z) / ofX / ofZ);
            eta[c] = ofZ / ofX;
            int e = nlp.starts[nlp.cones.rows[c]];
            for (int j : cone) {
                q[j] = (reflected(cone, x, j) / ofX + z[j] / ofZ) / length;
                jacobian[e++] = q[j];
                diagonal[j] += j == cone[0] ? -eta[c] : eta[c];
            }
            diagonal[nlp.n + nlp.cones.rows[c]] = 0.5 / eta[c];
        }
    }

    /** Returns the change μ·x⁻¹ − z − H·d of z, with the H that was last added. */
    private double[] change(double[] x, double[] d, double mu) {
        double[] change = new double[z.length];
        addInverse(x, mu, change);
        for (int c = 0; c < cones.length; c++) {
            double along = 2 * dot(cones[c], q, d);
            for (int j : cones[c]) change[j] -= z[j] + eta[c] * (along * q[j] - reflected(cones[c], d, j));
        }
        return change;
    }

    /** Returns the step along d at which the first cone is left, or +∞. It is the least root above 0 of det(x + α·d). */
    double room(double[] x, double[] d) {
        double step = Double.POSITIVE_INFINITY;
        for (int[] cone : cones) {
            double c = det(cone, x);
            double b = 2 * x[cone[0]] * d[cone[0]] - dot(cone, x, d);
            double divisor = Math.sqrt(Math.max(0, b * b - det(cone, d) * c)) - b;
            if (divisor > 0) step = Math.min(step, c / divisor);
        }
        return step;
    }

    double dualRoom(double[] x, double[] d, double mu) {
        return room(z, change(x, d, mu));
    }

    /** Moves z by this step along its part of the Newton step d from x. */
    void update(double[] x, double[] d, double mu, double step) {
        double[] change = change(x, d, mu);
        for (int j = 0; j < z.length; j++) z[j] += step * change[j];
    }

    /** Holds t where the Newton step d to μ = 0 takes most of it away, and else the row where it takes most of t − ‖v‖. */
    void markSides(double[] x, double[] d, byte[] sides) {
        for (int c = 0; c < cones.length; c++) {
            int t = cones[c][0];
            double radius = Cones.radius(cones[c], x);
            double outwards = radius == 0 ? 0 : (dot(cones[c], x, d) - x[t] * d[t]) / radius;
            if (-d[t] > 0.5 * x[t]) sides[t] = -1;
            else if (outwards - d[t] > 0.5 * (x[t] - radius)) sides[nlp.n + nlp.cones.rows[c]] = 1;
        }
    }
}
