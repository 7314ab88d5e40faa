package dev.nadir.solver.search;

import dev.nadir.Line;
import dev.nadir.objective.Sample;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.search.SearchDescriptor.Rule;

/** The vertex of the parabola through three values, or a golden section where that does not shrink the bracket. */
public final class Parabolic extends ByValues {
    public static final SearchDescriptor PARABOLIC = SearchDescriptor.named(
                    "parabolic", "the minimiser, by parabolas through values")
            .optional(Parameter.INITIAL)
            .build(Rule.DESCENT, Parabolic::new);

    private static final double SECTION = (3 - Math.sqrt(5)) / 2;

    Parabolic(Settings settings) {
        super(settings);
    }

    @Override
    double refine(Line line, Sample low, Sample middle, Sample high) {
        Sample a = low;
        Sample m = middle;
        Sample b = high;
        double width = Double.POSITIVE_INFINITY;
        double olderWidth = width;
        for (int count = 0; count < MOST_TRIALS && b.step() - a.step() > 4 * PRECISION * m.step(); count++) {
            double left = m.step() - a.step();
            double right = b.step() - m.step();
            double p = left * (b.change() - m.change());
            double q = right * (a.change() - m.change());
            double move = (right * q - left * p) / (2 * (p + q));
            if (!(move > -left && move < right) || left + right > olderWidth / 2)
                move = SECTION * (right > left ? right : -left);
            if (Math.abs(move) < PRECISION * m.step()) move = Math.copySign(PRECISION * m.step(), right - left);
            olderWidth = width;
            width = left + right;
            Sample trial = Sample.at(line, m.step() + move);
            boolean better = trial.change() < m.change();
            if (better == move > 0) a = better ? m : trial;
            else b = better ? m : trial;
            if (better) m = trial;
        }
        return m.step();
    }
}
