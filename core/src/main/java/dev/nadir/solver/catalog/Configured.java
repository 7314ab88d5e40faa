package dev.nadir.solver.catalog;

/** A built-in method or line search with its parameters. */
public record Configured<K>(K kind, Settings settings) {}
