package dev.nadir.solver.search;

import dev.nadir.Line;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.search.SearchDescriptor.Rule;

/** Brackets a minimiser between a falling point and one beyond it, then closes in on φ′ = 0. */
public abstract class SlopeRoot extends Search {
    private static final double PRECISION = 1e-11;

    SlopeRoot(Settings settings) {
        super(settings);
    }

    /** Proposes the next trial. One that is not inside the bracket is replaced by the midpoint. */
    abstract double propose(Line line, Trial low, Trial high, Trial last);

    @Override
    public double search(Line line) {
        Trial low = new Trial(0, 0, line.slope(0));
        Trial high = null;
        double step = first(line);
        double lastMove = Double.POSITIVE_INFINITY;
        double olderMove = lastMove;
        for (int count = 0; count < MOST_TRIALS; count++) {
            Trial trial = Trial.at(line, step);
            boolean lower = trial.change() < 0;
            if (lower && Math.abs(trial.slope()) <= -PRECISION * line.slope(0)) return step;
            if (lower && trial.slope() < 0) low = trial;
            else high = trial;
            if (high == null) {
                if (step == maxStep) return step;
                step = Math.min(2 * step, maxStep);
                continue;
            }
            if (high.step() - low.step() <= PRECISION * high.step()) return lower ? step : low.step();
            double next = propose(line, low, high, trial);
            if (lower && Math.abs(next - step) <= PRECISION * step) return step;
            if (!(next > low.step() && next < high.step() && Math.abs(next - step) < olderMove / 2))
                next = (low.step() + high.step()) / 2;
            olderMove = lastMove;
            lastMove = Math.abs(next - step);
            step = next;
        }
        return line.fail(high == null ? NO_END : low.step() == 0 ? NO_DECREASE : TOO_MANY);
    }

    public static final class ByHalves extends SlopeRoot {
        public static final SearchDescriptor BISECTION = SearchDescriptor.named(
                        "bisection", "the root of the slope, by halving")
                .optional(Parameter.INITIAL)
                .build(Rule.DESCENT, ByHalves::new);

        ByHalves(Settings settings) {
            super(settings);
        }

        @Override
        double propose(Line line, Trial low, Trial high, Trial last) {
            return (low.step() + high.step()) / 2;
        }
    }

    public static final class ByTangents extends SlopeRoot {
        public static final SearchDescriptor TANGENT = SearchDescriptor.named(
                        "tangent", "the root of the slope, by Newton steps")
                .optional(Parameter.INITIAL)
                .build(Rule.DESCENT, ByTangents::new);

        ByTangents(Settings settings) {
            super(settings);
        }

        @Override
        double propose(Line line, Trial low, Trial high, Trial last) {
            return last.finite() ? last.step() - last.slope() / line.curvature(last.step()) : Double.NaN;
        }
    }

    public static class ByCubics extends SlopeRoot {
        public static final SearchDescriptor CUBIC = SearchDescriptor.named(
                        "cubic", "the minimiser, by cubics through values and slopes")
                .optional(Parameter.INITIAL)
                .build(Rule.DESCENT, ByCubics::new);

        ByCubics(Settings settings) {
            super(settings);
        }

        /** In a narrow bracket the values differ by little more than rounding, and only the slopes are used. */
        @Override
        final double propose(Line line, Trial low, Trial high, Trial last) {
            return high.step() - low.step() < 1e-4 * high.step() ? low.secant(high) : low.cubic(high);
        }
    }
}
