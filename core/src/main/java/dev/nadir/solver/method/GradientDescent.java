package dev.nadir.solver.method;

import dev.nadir.Direction;
import dev.nadir.Scaling;
import dev.nadir.Step;
import dev.nadir.objective.algebra.Vectors;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.method.MethodDescriptor.Trait;
import dev.nadir.solver.search.Backtracking;
import dev.nadir.solver.state.Run;

/** d = −g, or −g/‖g‖. */
public final class GradientDescent implements Direction {
    public static final MethodDescriptor METHOD = MethodDescriptor.named(
                    "gradientDescent", "-g; steepest descent with exact")
            .parameter(Parameter.NORMALIZED, false)
            .parameter(Parameter.SCALING, Scaling.NONE)
            .traits(Trait.BOUNDS, Trait.FIRST_ORDER)
            .objection(search -> "")
            .alongLine(GradientDescent::new, Backtracking.ARMIJO);

    private final Vectors vectors;
    private final boolean normalized;

    GradientDescent(Run run, Settings settings) {
        vectors = run.vectors;
        normalized = settings.get(Parameter.NORMALIZED) == 1;
    }

    @Override
    public void next(Step step, double[] direction) {
        vectors.scale(normalized ? -1 / vectors.norm(step.gradient()) : -1, step.gradient(), direction);
    }
}
