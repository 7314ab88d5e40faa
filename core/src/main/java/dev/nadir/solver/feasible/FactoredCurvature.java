package dev.nadir.solver.feasible;

import java.util.Optional;

/**
 * What the inertia of a KKT matrix shows of the Lagrangian along the active constraints.
 *
 * @param positive whether it clearly curves up in every direction
 * @param downward a direction in which it clearly curves down, if one was found
 */
public record FactoredCurvature(boolean positive, Optional<double[]> downward) {}
