package dev.nadir;

/**
 * How often a run evaluated the function and its derivatives.
 *
 * @param f values, those that came with a gradient included
 * @param gradient gradients, and Jacobians of residuals
 * @param hessian whole Hessians, dense or sparse
 * @param hessianVector products of the Hessian with a vector
 */
public record Evaluations(long f, long gradient, long hessian, long hessianVector) {}
