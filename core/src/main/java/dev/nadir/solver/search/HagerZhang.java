package dev.nadir.solver.search;

import dev.nadir.Line;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.search.SearchDescriptor.Rule;

/**
 * Hager and Zhang (2005): secant steps on φ′ until the Wolfe conditions hold, or their approximation
 * σ·φ′(0) ≤ φ′(α) ≤ (2δ − 1)·φ′(0), which needs no digits of φ.
 */
public final class HagerZhang extends Search {
    public static final SearchDescriptor HAGER_ZHANG = SearchDescriptor.named(
                    "hagerZhang", "approximate Wolfe conditions, for f flat to rounding")
            .optional(Parameter.INITIAL)
            .build(Rule.DESCENT, HagerZhang::new);

    private static final double DELTA = 0.1;
    private static final double SIGMA = 0.9;
    private static final double GROWTH = 5;
    private static final double SHRINKAGE = 0.66;

    /** Conjugate directions suffer from a loose step, so a first trial is kept only where its slope is this level. */
    private static final double LEVEL = 0.1;

    HagerZhang(Settings settings) {
        super(settings);
    }

    @Override
    public double search(Line line) {
        double slope = line.slope(0);
        Trial low = new Trial(0, 0, slope);
        Trial high = null;
        double step = first(line);
        double width = Double.POSITIVE_INFINITY;
        for (int count = 0; count < MOST_TRIALS; count++) {
            Trial trial = Trial.at(line, step);
            boolean falls = trial.change() <= DELTA * step * slope
                    || (trial.change() <= 0 && trial.slope() <= (2 * DELTA - 1) * slope);
            if (falls && trial.slope() >= SIGMA * slope && (count > 0 || Math.abs(trial.slope()) <= -LEVEL * slope))
                return step;
            Trial before = low;
            if (trial.change() <= 0 && trial.slope() < 0) low = trial;
            else high = trial;
            if (high == null) {
                if (step == maxStep) return step;
                double secant = before.secant(low);
                step = Math.min(maxStep, secant > step ? Math.min(secant, GROWTH * step) : GROWTH * step);
                continue;
            }
            double span = high.step() - low.step();
            if (span <= 1e-13 * high.step()) return line.fail("no step meets the conditions");
            step = Math.max(low.secant(high), low.step() + 1e-3 * span);
            if (!(high.slope() >= 0 && step < high.step()) || span > SHRINKAGE * width) step = low.step() + span / 2;
            width = span;
        }
        return line.fail(high == null ? NO_END : TOO_MANY);
    }
}
