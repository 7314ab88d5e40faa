package dev.nadir.solver.linear;

/** How many eigenvalues of a symmetric matrix are positive, negative, and zero to rounding. */
public record Inertia(int positive, int negative, int zero) {}
