package dev.nadir.objective;

import java.util.Arrays;

/** Bounds on the unknowns. The arrays are never changed. */
@SuppressWarnings("ArrayRecordComponent")
public record Box(double[] lower, double[] upper) {
    public static Box everywhere(int n) {
        Box box = new Box(new double[n], new double[n]);
        Arrays.fill(box.lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(box.upper, Double.POSITIVE_INFINITY);
        return box;
    }

    /** Returns the first unknown whose bounds leave it no value, or −1. */
    public int firstEmpty() {
        for (int j = 0; j < lower.length; j++) {
            if (!(lower[j] <= upper[j]) || lower[j] == Double.POSITIVE_INFINITY || upper[j] == Double.NEGATIVE_INFINITY)
                return j;
        }
        return -1;
    }

    /** Says whether any bound is finite. */
    public boolean restricts() {
        for (int j = 0; j < lower.length; j++) {
            if (Double.isFinite(lower[j]) || Double.isFinite(upper[j])) return true;
        }
        return false;
    }

    public void project(double[] x) {
        for (int j = 0; j < x.length; j++) x[j] = Math.max(lower[j], Math.min(upper[j], x[j]));
    }

    /** Says whether unknown j, at this value, is on a bound that bars a move in this direction. */
    public boolean blocks(int j, double value, double direction) {
        return direction < 0 ? value <= lower[j] : direction > 0 && value >= upper[j];
    }

    /** Returns as much of a move of unknown j as its bounds allow, and a hair more, so that projection meets them exactly. */
    public double shortened(int j, double value, double move) {
        return Math.copySign(Math.min(Math.abs(move), room(j, value, move)), move);
    }

    private double room(int j, double value, double direction) {
        double bound = direction > 0 ? upper[j] : lower[j];
        return value == bound ? 0 : Math.abs(bound - value) + 2 * Math.ulp(Math.abs(bound) + Math.abs(value));
    }

    /** Returns a step along d that just takes the first moving unknown onto its bound, or +∞. */
    public double firstHit(double[] x, double[] d) {
        double step = Double.POSITIVE_INFINITY;
        for (int j = 0; j < x.length; j++) {
            if (d[j] != 0) step = Math.min(step, room(j, x[j], d[j]) / Math.abs(d[j]));
        }
        return step;
    }
}
