package dev.nadir.solver.search;

import dev.nadir.Line;
import dev.nadir.LineSearch;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;

/** What all built-in searches share: the first trial, the cap on the step, and the bound on trials. */
abstract class Search implements LineSearch {
    /** Enough to double or halve a step through 30 orders of magnitude and then find it to full precision. */
    static final int MOST_TRIALS = 160;

    static final String NO_DECREASE = "no step lowers f";
    static final String NO_END = "f falls along the whole line";
    static final String TOO_MANY = "the trials ran out";

    private final Settings settings;
    private final double initial;
    final double maxStep;

    Search(Settings settings) {
        this.settings = settings;
        initial = settings.get(Parameter.INITIAL);
        maxStep = settings.get(Parameter.MAX_STEP, Double.MAX_VALUE);
    }

    @Override
    public final String name() {
        return settings.toString();
    }

    final double first(Line line) {
        return Math.min(Double.isNaN(initial) ? line.firstTrial() : initial, maxStep);
    }
}
