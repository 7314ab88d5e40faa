package dev.nadir.objective;

import dev.nadir.objective.algebra.Vectors;

/** Faster arithmetic on long vectors than the solver's plain loops. */
public interface VectorKernels {
    Vectors vectors(int threads);
}
