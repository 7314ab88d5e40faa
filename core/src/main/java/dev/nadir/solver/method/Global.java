package dev.nadir.solver.method;

import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.method.MethodDescriptor.Trait;

/** Many local runs, each by {@link Auto}. Their starts are chosen in {@code solver.starts}. */
public final class Global {
    public static final MethodDescriptor METHOD = MethodDescriptor.named(
                    "global",
                    "the lowest of many local minima, by many starts and hops from the best; starts caps the local runs")
            .optional(Parameter.STARTS)
            .optional(Parameter.SEED)
            .traits(Trait.AUTOMATIC, Trait.BOUNDS)
            .objection(search -> "it chooses its own local methods")
            .ownSteps(Auto::of);

    private Global() {}
}
