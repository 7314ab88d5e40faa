package dev.nadir.solver.search;

import dev.nadir.Line;

/** A step with φ(α) − φ(0) and φ′(α). */
record Trial(double step, double change, double slope) {
    static Trial at(Line line, double step) {
        double slope = line.slope(step);
        return new Trial(step, line.change(step), slope);
    }

    boolean finite() {
        return Double.isFinite(change) && Double.isFinite(slope);
    }

    /** Returns where the straight line through both slopes is 0. */
    double secant(Trial other) {
        return step + slope / (slope - other.slope) * (other.step - step);
    }

    /** Returns the minimiser of the parabola with this value and slope and the other's value. */
    double parabola(Trial other) {
        double width = other.step - step;
        return step + slope / ((change - other.change) / width + slope) / 2 * width;
    }

    /** Returns the minimiser of the cubic with both values and slopes, or NaN where it has none. */
    double cubic(Trial other) {
        double width = other.step - step;
        double theta = 3 * (change - other.change) / width + slope + other.slope;
        double scale = Math.max(Math.abs(theta), Math.max(Math.abs(slope), Math.abs(other.slope)));
        double gamma = Math.copySign(
                scale * Math.sqrt(theta / scale * (theta / scale) - slope / scale * (other.slope / scale)), width);
        return step + width * (gamma - slope + theta) / (2 * gamma - slope + other.slope);
    }
}
