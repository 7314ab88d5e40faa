package dev.nadir.solver.constrained;

import java.util.ArrayList;
import java.util.List;

/**
 * Decides whether a trial is progress in the violation θ or in the barrier function φ, and remembers the pairs that must
 * not be returned to. The rules and their constants are Wächter and Biegler's (2006, section 2.3).
 */
final class Filter {
    private static final double THETA_MARGIN = 1e-5;
    private static final double PHI_MARGIN = 1e-8;
    private static final double ARMIJO = 1e-8;
    private static final double THETA_POWER = 1.1;
    private static final double PHI_POWER = 2.3;

    /** Both in natural units. */
    record Merit(double theta, double phi) {}

    private final List<Merit> corners = new ArrayList<>();
    private final double smallTheta;
    private final double greatestTheta;
    private Merit from = new Merit(0, 0);
    private Merit noise = from;
    private double slope;

    Filter(double firstTheta) {
        smallTheta = 1e-4 * Math.max(1, firstTheta);
        greatestTheta = 1e4 * Math.max(1, firstTheta);
    }

    void clear() {
        corners.clear();
    }

    /** Begins a line search, given the slope of φ and how much of θ and φ may be rounding. */
    void begin(Merit here, double slopeOfPhi, Merit rounding) {
        from = here;
        slope = slopeOfPhi;
        noise = rounding;
    }

    /** Returns the step below which the linear models show that no trial can pass. */
    double shortestStep() {
        double step = THETA_MARGIN;
        if (slope < 0) step = Math.min(step, PHI_MARGIN * from.theta / -slope);
        if (slope < 0 && from.theta <= smallTheta)
            step = Math.min(step, Math.pow(from.theta, THETA_POWER) / Math.pow(-slope, PHI_POWER));
        return Math.max(0.05 * step, 1e-16);
    }

    boolean accepts(Merit trial, double step) {
        boolean progress = (aimsAtPhi(step) && from.theta <= smallTheta) ? armijo(trial, step) : improves(trial, from);
        return progress && allows(trial);
    }

    boolean allows(Merit trial) {
        if (!(trial.theta <= greatestTheta)) return false;
        for (Merit corner : corners) {
            if (!improves(trial, corner)) return false;
        }
        return true;
    }

    /** Takes note of an accepted trial. */
    void passed(Merit trial, double step) {
        if (!(aimsAtPhi(step) && armijo(trial, step))) bar();
    }

    /** Bars the return to where the search began. */
    void bar() {
        corners.add(from);
    }

    private boolean aimsAtPhi(double step) {
        return slope < 0
                && (from.theta <= noise.theta
                        || step * Math.pow(-slope, PHI_POWER) > Math.pow(from.theta, THETA_POWER));
    }

    private boolean armijo(Merit trial, double step) {
        return trial.phi <= from.phi + ARMIJO * step * slope + noise.phi;
    }

    private boolean improves(Merit trial, Merit other) {
        return trial.theta < (1 - THETA_MARGIN) * other.theta - noise.theta
                || trial.phi <= other.phi - PHI_MARGIN * other.theta + noise.phi;
    }
}
