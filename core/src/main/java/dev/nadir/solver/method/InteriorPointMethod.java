package dev.nadir.solver.method;

import dev.nadir.solver.method.MethodDescriptor.Trait;

/** Names the barrier method. It steps in the unknowns and their multipliers together, and so lives in {@code solver.constrained}. */
public final class InteriorPointMethod {
    public static final MethodDescriptor METHOD = MethodDescriptor.named(
                    "interiorPoint", "a primal-dual barrier method with a filter, for constraints")
            .traits(Trait.CONSTRAINTS, Trait.BOUNDS)
            .ownSteps(Auto::of);

    private InteriorPointMethod() {}
}
