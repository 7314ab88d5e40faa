package dev.nadir.solver.state;

/** The best feasible point that the run has left behind. It is copied only when f rises, so a descent method pays nothing. */
public final class BestPoint {
    public double[] x = {};
    public double value = Double.POSITIVE_INFINITY;
    public double norm = Double.NaN;

    /** Is told that the run leaves a point for one whose value is at least {@code next}. */
    void leave(EvaluatedPoint left, double next) {
        if (next > left.value) offer(left.x, left.value, left.norm);
    }

    public void offer(double[] point, double pointValue, double gradientNorm) {
        if (!(pointValue < value)) return;
        if (x.length == 0) x = new double[point.length];
        System.arraycopy(point, 0, x, 0, x.length);
        value = pointValue;
        norm = gradientNorm;
    }

    public boolean exists() {
        return x.length > 0;
    }
}
