package dev.nadir.solver.search;

import dev.nadir.Line;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.search.SearchDescriptor.Rule;

/** A step that is set without a look along the line. */
public final class Schedule extends Search {
    public static final SearchDescriptor FIXED = SearchDescriptor.named("fixed", "the step a")
            .required(Parameter.A, 0.01)
            .build(Rule.SCHEDULE, settings -> new Schedule(settings, Parameter.A, (a, line) -> a));

    public static final SearchDescriptor FIXED_LENGTH = SearchDescriptor.named("fixedLength", "a move of length h")
            .required(Parameter.H, 0.01)
            .build(Rule.SCHEDULE, settings -> new Schedule(settings, Parameter.H, (h, line) -> h / line.length()));

    public static final SearchDescriptor DIMINISHING = SearchDescriptor.named("diminishing", "a/sqrt(k + 1) at step k")
            .parameter(Parameter.A, 1)
            .build(Rule.SCHEDULE, settings -> new Schedule(settings, Parameter.A, Schedule::diminishing));

    public static final SearchDescriptor LIPSCHITZ = SearchDescriptor.named(
                    "lipschitz", "1/L; on a quadratic, L is found")
            .optional(Parameter.L)
            .alongGradientOnly()
            .build(Rule.SCHEDULE, settings -> new Schedule(settings, Parameter.L, (l, line) -> 1 / l));

    public static final SearchDescriptor POLYAK = SearchDescriptor.named("polyak", "(f - target)/|g|^2")
            .required(Parameter.TARGET, 0)
            .alongGradientOnly()
            .build(Rule.SCHEDULE, settings -> new Schedule(settings, Parameter.TARGET, Schedule::polyak));

    private final StepFormula formula;
    private final double parameter;

    private interface StepFormula {
        double step(double parameter, Line line);
    }

    private Schedule(Settings settings, Parameter parameter, StepFormula formula) {
        super(settings);
        this.formula = formula;
        this.parameter = settings.get(parameter);
    }

    private static double diminishing(double a, Line line) {
        return a / Math.sqrt(line.iteration() + 1.0);
    }

    /** Along d = −g, the slope is −‖g‖². */
    private static double polyak(double target, Line line) {
        return line.distanceTo(target) / -line.slope(0);
    }

    @Override
    public double search(Line line) {
        double step = formula.step(parameter, line);
        return step > 0 ? Math.min(step, maxStep) : line.fail("the schedule gives no step forward");
    }
}
