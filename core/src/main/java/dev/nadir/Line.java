package dev.nadir;

/**
 * All that a {@link LineSearch} sees: φ(α) = f(x + α·d), whose slope at 0 is negative. Asking for the slope at a step
 * and then for the change costs one evaluation.
 */
public interface Line {
    /**
     * Returns φ(α) − φ(0), and +∞ outside the domain. Where the two values agree to rounding, the difference comes
     * from the slopes, so a test of decrease still means something.
     */
    double change(double step);

    /** Returns φ′(α), and NaN outside the domain. */
    double slope(double step);

    /** Returns φ″(α), from one Hessian-vector product. */
    double curvature(double step);

    /** Returns the step that the method suggests trying first. */
    double firstTrial();

    /** Returns the last iteration's step, and 0 before there is one. */
    double previousStep();

    /** Returns how many steps have been taken. */
    int iteration();

    /** Returns ‖d‖. */
    double length();

    /** Returns by how much the objective at α = 0 falls short of a target. */
    double distanceTo(double target);

    /** Says whether φ is proved to be a polynomial of degree 2 or less. */
    boolean isQuadratic();

    /** Records why the search failed, and returns the best step that it tried, or 0. The search returns that. */
    double fail(String reason);
}
