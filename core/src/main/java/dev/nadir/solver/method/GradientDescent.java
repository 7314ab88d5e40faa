package dev.nadir.solver.method;

import dev.nadir.Direction;
import dev.nadir.Step;
import dev.nadir.objective.algebra.Vectors;

/** d = −g, or −g/‖g‖. */
final class GradientDescent implements Direction {
    private final Vectors vectors;
    private final boolean normalized;

    GradientDescent(Vectors vectors, boolean normalized) {
        this.vectors = vectors;
        this.normalized = normalized;
    }

    @Override
    public void next(Step step, double[] direction) {
        vectors.scale(normalized ? -1 / vectors.norm(step.gradient()) : -1, step.gradient(), direction);
    }
}
