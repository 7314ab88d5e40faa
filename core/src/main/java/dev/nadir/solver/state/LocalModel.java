package dev.nadir.solver.state;

import dev.nadir.objective.algebra.Spectrum;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** The Hessian at a point on the free unknowns, scaled to a unit diagonal so that no unit matters, and decomposed. */
public final class LocalModel {
    /** The most unknowns for which this is affordable. */
    public static final int LARGEST = 300;

    /** Curvatures below this share of the greatest are too weak to trust. */
    private static final double WEAK = 1e-9;

    public final Spectrum spectrum;
    public final int[] free;

    /** √|Hⱼⱼ| by unknown, or what stands in for it; 0 where the unknown's whole row is 0. */
    public final double[] scale;

    public int size;
    public boolean finite;
    private final DMatrixRMaj matrix = new DMatrixRMaj(1, 1);
    private final double[] packed;
    private long stamp = -1;

    public LocalModel(int n) {
        spectrum = new Spectrum(n);
        free = new int[n];
        scale = new double[n];
        packed = new double[n];
    }

    /** Overwrites {@code scale} with √|Hⱼⱼ| or, where that is 0, with the coupling to other unknowns in the same unit. */
    public static void scales(double[] h, boolean[] held, double[] scale) {
        int n = scale.length;
        for (int j = 0; j < n; j++) scale[j] = held[j] ? 0 : Math.sqrt(Math.abs(h[j * n + j]));
        for (int j = 0; j < n; j++) {
            if (held[j] || scale[j] != 0) continue;
            for (int k = 0; k < n; k++) {
                double coupling = held[k] ? 0 : Math.abs(h[j * n + k]);
                scale[j] = Math.max(scale[j], scale[k] > 0 && k != j ? coupling / scale[k] : Math.sqrt(coupling));
            }
        }
    }

    LocalModel at(EvaluatedPoint point, double[] h) {
        if (stamp == point.stamp) return this;
        stamp = point.stamp;
        return of(h, point.held);
    }

    /** Decomposes a Hessian on the unknowns that are not held. */
    public LocalModel of(double[] h, boolean[] held) {
        int n = free.length;
        scales(h, held, scale);
        size = 0;
        for (int j = 0; j < n; j++) {
            if (!held[j]) free[size++] = j;
        }
        matrix.reshape(size, size);
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) matrix.data[a * size + b] = h[free[a] * n + free[b]] / unit(a) / unit(b);
        }
        finite = spectrum.of(matrix);
        return this;
    }

    /** Returns the scale of the a-th free unknown. */
    public double unit(int a) {
        return scale[free[a]] > 0 ? scale[free[a]] : 1;
    }

    /** Overwrites {@code step} with Newton's step for this gradient, along the directions that have a curvature. */
    public void newtonStep(double[] gradient, double[] step) {
        step(gradient, 0, step);
    }

    /** Overwrites {@code step} with Newton's step along the directions that are not flat. */
    public void stiffStep(double[] gradient, double[] step) {
        step(gradient, WEAK, step);
    }

    public boolean isFlat(int k) {
        return Math.abs(spectrum.value(k)) <= WEAK * spectrum.greatestValue();
    }

    /** Marks the unknowns that take part in a flat direction. */
    public boolean[] flatUnknowns() {
        boolean[] flat = new boolean[free.length];
        for (int k = 0; k < size; k++) {
            for (int a = 0; a < size && isFlat(k); a++) flat[free[a]] |= Math.abs(spectrum.vector(k, a)) > 0.01;
        }
        return flat;
    }

    private void step(double[] gradient, double share, double[] step) {
        double weak = Math.max(spectrum.resolution(), share * spectrum.greatestValue());
        for (int a = 0; a < size; a++) packed[a] = gradient[free[a]] / unit(a);
        spectrum.project(packed, step);
        for (int k = 0; k < size; k++) step[k] = Math.abs(spectrum.value(k)) <= weak ? 0 : -step[k] / spectrum.value(k);
        spectrum.expand(step, packed);
        Arrays.fill(step, 0);
        for (int a = 0; a < size; a++) step[free[a]] = packed[a] / unit(a);
    }

    /** Returns eigenvector k in the units of the unknowns. */
    public double[] direction(int k) {
        double[] direction = new double[free.length];
        for (int a = 0; a < size; a++) direction[free[a]] = spectrum.vector(k, a) / unit(a);
        return direction;
    }

    /**
     * Returns the least and the greatest eigenvalue without the scaling. The least of a positive definite matrix comes
     * from its inverse, where a wide range of units cannot round it away.
     */
    public double[] unscaledRange(boolean definite) {
        Spectrum plain = new Spectrum(size);
        if (!plain.of(unscaled(1))) return new double[] {Double.NaN, Double.NaN};
        double[] range = {plain.value(plain.least()), plain.greatestValue()};
        if (definite && range[0] < 1e-8 * range[1] && plain.of(unscaled(-1))) range[0] = 1 / plain.greatestValue();
        return range;
    }

    /** Returns the Hessian on the free unknowns, for the power 1, or its inverse, for −1. */
    private DMatrixRMaj unscaled(int power) {
        matrix.reshape(size, size);
        matrix.zero();
        for (int k = 0; k < size; k++) {
            for (int a = 0; a < size; a++)
                packed[a] = power > 0 ? spectrum.vector(k, a) * unit(a) : spectrum.vector(k, a) / unit(a);
            double weight = power > 0 ? spectrum.value(k) : 1 / spectrum.value(k);
            for (int a = 0; a < size; a++) {
                for (int b = 0; b < size; b++) matrix.data[a * size + b] += weight * packed[a] * packed[b];
            }
        }
        return matrix;
    }

    public boolean singular() {
        for (int k = 0; k < size; k++) {
            if (spectrum.isNull(k)) return true;
        }
        return false;
    }
}
