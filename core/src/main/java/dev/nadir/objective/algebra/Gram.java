package dev.nadir.objective.algebra;

import org.jspecify.annotations.Nullable;

/** Weighted inner products of tall columns. */
public final class Gram {
    /** The rows of 64 columns then stay in the second-level cache while all pairs meet. */
    private static final int BAND = 512;

    /** Three columns by three take nine sums and six loads, which is as many as the registers hold. */
    private static final int TILE = 3;

    private Gram() {}

    /** Returns Aᵀ·diag(w)·B, with some spare rows and columns, given the columns of A and of B. Where B is null it is A, and half the work is spared. */
    public static double[][] of(double[][] a, double[] w, double @Nullable [][] b) {
        double[][] right = b == null ? a : b;
        double[][] sums = new double[a.length + TILE][right.length + TILE];
        double[][] scaled = new double[TILE][w.length];
        for (int from = 0; from < w.length; from += BAND) {
            int to = Math.min(w.length, from + BAND);
            for (int j = 0; j < a.length; j += TILE) {
                for (int r = 0; r < TILE; r++) multiply(column(a, j + r), w, scaled[r], from, to);
                for (int k = b == null ? j : 0; k < right.length; k += TILE) tile(scaled, right, from, to, sums, j, k);
            }
        }
        for (int j = 0; b == null && j < a.length; j++) {
            for (int k = 0; k < j; k++) sums[j][k] = sums[k][j];
        }
        return sums;
    }

    /** A tile that overhangs the last column repeats it, into sums that nobody reads. */
    private static double[] column(double[][] columns, int j) {
        return columns[Math.min(j, columns.length - 1)];
    }

    private static void multiply(double[] u, double[] v, double[] out, int from, int to) {
        for (int i = from; i < to; i++) out[i] = u[i] * v[i];
    }

    private static void tile(double[][] left, double[][] right, int from, int to, double[][] sums, int j, int k) {
        double[] a0 = left[0], a1 = left[1], a2 = left[2];
        double[] b0 = column(right, k), b1 = column(right, k + 1), b2 = column(right, k + 2);
        double s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
        for (int i = from; i < to; i++) {
            double u = a0[i], v = a1[i], w = a2[i];
            double b = b0[i];
            s00 += u * b;
            s10 += v * b;
            s20 += w * b;
            b = b1[i];
            s01 += u * b;
            s11 += v * b;
            s21 += w * b;
            b = b2[i];
            s02 += u * b;
            s12 += v * b;
            s22 += w * b;
        }
        add(sums[j], k, s00, s01, s02);
        add(sums[j + 1], k, s10, s11, s12);
        add(sums[j + 2], k, s20, s21, s22);
    }

    private static void add(double[] row, int k, double first, double second, double third) {
        row[k] += first;
        row[k + 1] += second;
        row[k + 2] += third;
    }
}
