package dev.nadir.solver.search;

import dev.nadir.Line;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.search.SearchDescriptor.Rule;

/** Armijo's rule: shrink until φ(α) ≤ φ(0) + c1·α·φ′(0). Without c1, any decrease will do. */
public final class Backtracking extends Search {
    public static final SearchDescriptor DECREASE = SearchDescriptor.named("decrease", "shrink until f falls")
            .optional(Parameter.INITIAL)
            .parameter(Parameter.SHRINK, 0.5)
            .build(Rule.DESCENT, Backtracking::new);

    public static final SearchDescriptor ARMIJO = SearchDescriptor.named("armijo", "shrink until f falls enough")
            .parameter(Parameter.C1, 1e-4)
            .parameter(Parameter.SHRINK, 0.5)
            .optional(Parameter.INITIAL)
            .build(Rule.DESCENT, Backtracking::new);

    private final double c1;
    private final double shrink;
    private final int mostTrials;

    Backtracking(Settings settings) {
        super(settings);
        c1 = settings.get(Parameter.C1, 0);
        shrink = settings.get(Parameter.SHRINK);
        mostTrials = (int) Math.min(10_000, MOST_TRIALS * Math.max(1, Math.log(0.5) / Math.log(shrink)));
    }

    @Override
    public double search(Line line) {
        double step = first(line);
        for (int trial = 0; trial < mostTrials && step > 0; trial++, step *= shrink) {
            double change = line.change(step);
            if (change < 0 && change <= c1 * step * line.slope(0)) return step;
        }
        return line.fail(NO_DECREASE);
    }
}
