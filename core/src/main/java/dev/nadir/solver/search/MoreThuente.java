package dev.nadir.solver.search;

import dev.nadir.Line;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.search.SearchDescriptor.Rule;
import org.jspecify.annotations.Nullable;

/** Moré and Thuente (1994): a step with φ(α) ≤ φ(0) + c1·α·φ′(0) and |φ′(α)| ≤ c2·|φ′(0)|, by safeguarded interpolation. */
public final class MoreThuente extends Search {
    public static final SearchDescriptor STRONG_WOLFE = SearchDescriptor.named(
                    "strongWolfe", "f falls enough and the slope is nearly level")
            .parameter(Parameter.C1, 1e-4)
            .parameter(Parameter.C2, 0.9)
            .optional(Parameter.INITIAL)
            .build(Rule.DESCENT, MoreThuente::new);

    /** A bracket must shrink to this share in two trials, or it is halved. */
    private static final double SHRINKAGE = 0.66;

    private final double c1;
    private final double c2;

    MoreThuente(Settings settings) {
        super(settings);
        c1 = settings.get(Parameter.C1);
        c2 = settings.get(Parameter.C2);
    }

    @Override
    public double search(Line line) {
        double slope = line.slope(0);
        double step = first(line);
        if (acceptable(step, line.slope(step), line.change(step), slope)) return step;
        // The work is on ψ(α) = φ(α) − c1·α·φ′(0), whose minimisers meet both conditions.
        Trial best = new Trial(0, 0, (1 - c1) * slope);
        Trial other = null;
        double width = Double.POSITIVE_INFINITY;
        double olderWidth = width;
        for (int count = 0; count < MOST_TRIALS; count++) {
            Trial tried = Trial.at(line, step);
            if (acceptable(step, tried.slope(), tried.change(), slope)) return step;
            Trial trial = new Trial(step, tried.change() - c1 * step * slope, tried.slope() - c1 * slope);
            step = next(best, trial, other);
            if (!trial.finite() || trial.change() > best.change()) {
                other = trial;
            } else {
                if (trial.slope() * Math.signum(best.slope()) < 0) other = best;
                best = trial;
            }
            if (other == null) {
                if (best.step() == maxStep) return maxStep;
                step = Math.min(step, maxStep);
                continue;
            }
            double low = Math.min(best.step(), other.step());
            double high = Math.max(best.step(), other.step());
            if (high - low <= 1e-13 * high) return line.fail("the slope jumps, so no step levels it");
            if (!(step > low && step < high) || high - low >= SHRINKAGE * olderWidth) step = (low + high) / 2;
            olderWidth = width;
            width = high - low;
        }
        return line.fail(other == null ? NO_END : TOO_MANY);
    }

    private boolean acceptable(double step, double slope, double change, double startSlope) {
        return change <= c1 * step * startSlope && Math.abs(slope) <= -c2 * startSlope;
    }

    /** The four cases of the paper's section 4, after one for a trial outside the domain. */
    private static double next(Trial best, Trial trial, @Nullable Trial other) {
        double t = trial.step();
        double reach = t - best.step();
        if (!trial.finite()) return best.step() + (best.step() == 0 ? 0.1 : 0.5) * reach;
        double cubic = best.cubic(trial);
        if (trial.change() > best.change()) {
            double parabola = best.parabola(trial);
            double step =
                    Math.abs(cubic - best.step()) < Math.abs(parabola - best.step()) ? cubic : (cubic + parabola) / 2;
            // After a rise by many orders of magnitude, interpolation would not move at all.
            return (step - best.step()) / reach > 1e-4 ? step : best.step() + 1e-4 * reach;
        }
        double secant = best.secant(trial);
        if (trial.slope() * Math.signum(best.slope()) < 0)
            return Math.abs(cubic - t) >= Math.abs(secant - t) ? cubic : secant;
        double farthest = other == null ? t + 4 * reach : t + SHRINKAGE * (other.step() - t);
        if (Math.abs(trial.slope()) >= Math.abs(best.slope())) return other == null ? farthest : trial.cubic(other);
        double bySecant = (secant - t) / reach;
        double byCubic = (cubic - t) / reach > 0 ? (cubic - t) / reach : Double.POSITIVE_INFINITY;
        double onward = other == null ? Math.max(1.1, Math.max(bySecant, byCubic)) : Math.min(bySecant, byCubic);
        return t + Math.min(onward, (farthest - t) / reach) * reach;
    }
}
