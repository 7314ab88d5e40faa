package dev.nadir.solver.method;

import dev.nadir.solver.catalog.Words;
import dev.nadir.solver.method.MethodDescriptor.Trait;
import dev.nadir.solver.search.Schedule;
import dev.nadir.solver.search.SearchCatalog;
import dev.nadir.solver.search.SearchDescriptor;
import org.jspecify.annotations.Nullable;

/** d = −g for any subgradient g. That need not point downhill, so the steps follow a schedule. */
public final class Subgradient {
    public static final MethodDescriptor METHOD = MethodDescriptor.named(
                    "subgradient", "-g for any subgradient, with a schedule of steps")
            .traits(Trait.SUBGRADIENT)
            .objection(Subgradient::objection)
            .alongLine(GradientDescent::new, Schedule.DIMINISHING);

    private Subgradient() {}

    private static String objection(@Nullable SearchDescriptor search) {
        if (search == null || search.isSchedule()) return "";
        return "a subgradient need not point downhill, so use a schedule: "
                + Words.alternatives(SearchCatalog.names(SearchDescriptor::isSchedule));
    }
}
