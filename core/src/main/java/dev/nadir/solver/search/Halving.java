package dev.nadir.solver.search;

import dev.nadir.Line;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.search.SearchDescriptor.Rule;

/** Grows a step that is too short until one is too long, then takes midpoints. */
public abstract class Halving extends Search {
    enum Length {
        SHORT,
        RIGHT,
        LONG
    }

    private final double grow;

    private Halving(Settings settings) {
        super(settings);
        grow = settings.get(Parameter.GROW, 2);
    }

    abstract Length judge(Line line, double step);

    @Override
    public final double search(Line line) {
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double step = first(line);
        for (int trial = 0; trial < MOST_TRIALS && low < step && step < high; trial++) {
            Length length = judge(line, step);
            if (length == Length.RIGHT || (length == Length.SHORT && step == maxStep)) return step;
            if (length == Length.LONG) high = step;
            else low = step;
            step = Double.isFinite(high) ? (low + high) / 2 : Math.min(grow * step, maxStep);
        }
        return line.fail(low == 0 ? NO_DECREASE : Double.isFinite(high) ? "no step meets both conditions" : NO_END);
    }

    /** φ(0) + (1 − ρ)αφ′(0) ≤ φ(α) ≤ φ(0) + ραφ′(0). */
    public static final class Goldstein extends Halving {
        public static final SearchDescriptor GOLDSTEIN = SearchDescriptor.named(
                        "goldstein", "f falls enough, and not so much that the step is short")
                .parameter(Parameter.RHO, 0.1)
                .parameter(Parameter.GROW, 2)
                .optional(Parameter.INITIAL)
                .build(Rule.DESCENT, Goldstein::new);

        private final double rho;

        Goldstein(Settings settings) {
            super(settings);
            rho = settings.get(Parameter.RHO);
        }

        @Override
        Length judge(Line line, double step) {
            double change = line.change(step);
            double linear = step * line.slope(0);
            return !(change <= rho * linear) ? Length.LONG : change < (1 - rho) * linear ? Length.SHORT : Length.RIGHT;
        }
    }

    /** φ(α) ≤ φ(0) + c1·α·φ′(0) and φ′(α) ≥ c2·φ′(0). */
    public static final class Wolfe extends Halving {
        public static final SearchDescriptor WOLFE = SearchDescriptor.named(
                        "wolfe", "f falls enough and the slope rises enough")
                .parameter(Parameter.C1, 1e-4)
                .parameter(Parameter.C2, 0.9)
                .optional(Parameter.INITIAL)
                .build(Rule.DESCENT, Wolfe::new);

        private final double c1;
        private final double c2;

        Wolfe(Settings settings) {
            super(settings);
            c1 = settings.get(Parameter.C1);
            c2 = settings.get(Parameter.C2);
        }

        @Override
        Length judge(Line line, double step) {
            double slope = line.slope(step);
            return !(line.change(step) <= c1 * step * line.slope(0))
                    ? Length.LONG
                    : slope < c2 * line.slope(0) ? Length.SHORT : Length.RIGHT;
        }
    }
}
