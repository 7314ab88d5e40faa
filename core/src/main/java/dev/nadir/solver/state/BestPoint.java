package dev.nadir.solver.state;

/** The best point that the run has left behind. It is copied only when f rises, so a descent method pays nothing. */
public final class BestPoint {
    public double[] x = {};
    public double value = Double.POSITIVE_INFINITY;
    public double norm = Double.NaN;

    /** Is told that the run leaves a site for one whose value is at least {@code next}. */
    void leave(EvaluatedPoint site, double next) {
        if (next > site.value) offer(site.x, site.value, site.norm);
    }

    void offer(double[] point, double pointValue, double gradientNorm) {
        if (!(pointValue < value)) return;
        if (x.length == 0) x = new double[point.length];
        System.arraycopy(point, 0, x, 0, x.length);
        value = pointValue;
        norm = gradientNorm;
    }
}
