package dev.nadir.solver.search;

import dev.nadir.Line;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.search.SearchDescriptor.Rule;

/** Doubles the stride after a trial that lowers φ, and reverses and quarters it after one that does not. */
public final class SuccessFailure extends Search {
    public static final SearchDescriptor SUCCESS_FAILURE = SearchDescriptor.named(
                    "successFailure", "the minimiser: grow on success, reverse on failure")
            .optional(Parameter.INITIAL)
            .build(Rule.DESCENT, SuccessFailure::new);

    SuccessFailure(Settings settings) {
        super(settings);
    }

    @Override
    public double search(Line line) {
        double step = 0;
        double change = 0;
        double stride = first(line);
        for (int count = 0; count < 2 * MOST_TRIALS; count++) {
            double next = Math.min(step + stride, maxStep);
            double tried = next > 0 ? line.change(next) : Double.POSITIVE_INFINITY;
            if (tried < change) {
                step = next;
                change = tried;
                stride *= 2;
            } else if (Math.abs(stride) <= ByValues.PRECISION * step) {
                return step;
            } else {
                stride /= -4;
            }
        }
        return line.fail(step == 0 ? NO_DECREASE : TOO_MANY);
    }
}
