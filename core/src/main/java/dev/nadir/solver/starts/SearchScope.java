package dev.nadir.solver.starts;

/**
 * How far a global search goes.
 *
 * @param starts the most local runs, or NaN to go on until the lowest value keeps coming back
 */
public record SearchScope(double starts, long seed, int threads) {}
