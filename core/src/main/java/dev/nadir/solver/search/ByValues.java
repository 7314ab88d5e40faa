package dev.nadir.solver.search;

import dev.nadir.Line;
import dev.nadir.solver.catalog.Settings;

/** A minimiser that uses no slopes. It starts from three steps, of which the middle one has the least value. */
abstract class ByValues extends Search {
    /** Values cannot place a minimiser much better than the root of their own precision. */
    static final double PRECISION = 1e-8;

    /** A step with φ(α) − φ(0). */
    record Sample(double step, double change) {
        static Sample at(Line line, double step) {
            return new Sample(step, line.change(step));
        }
    }

    ByValues(Settings settings) {
        super(settings);
    }

    abstract double refine(Line line, Sample low, Sample middle, Sample high);

    @Override
    public final double search(Line line) {
        Sample low = new Sample(0, 0);
        Sample middle = Sample.at(line, first(line));
        Sample high = null;
        for (int count = 0; !(middle.change < 0); count++) {
            if (count == MOST_TRIALS) return line.fail(NO_DECREASE);
            high = middle;
            middle = Sample.at(line, middle.step / 2);
        }
        for (int count = 0; high == null; count++) {
            if (count == MOST_TRIALS) return line.fail(NO_END);
            if (middle.step == maxStep) return maxStep;
            Sample next = Sample.at(line, Math.min(2 * middle.step, maxStep));
            if (next.change < middle.change) {
                low = middle;
                middle = next;
            } else {
                high = next;
            }
        }
        double step = refine(line, low, middle, high);
        // With several dips in the bracket, sections may close in on a worse one.
        return line.change(step) <= middle.change ? step : middle.step;
    }
}
