package dev.nadir.solver.search;

import dev.nadir.Line;
import dev.nadir.objective.Sample;
import dev.nadir.solver.catalog.Parameter;
import dev.nadir.solver.catalog.Settings;
import dev.nadir.solver.search.SearchDescriptor.Rule;

/** Drops the outer part of an interval beyond the worse of two inner points, in the golden ratio or in Fibonacci's. */
public final class Section extends ByValues {
    public static final SearchDescriptor GOLDEN = SearchDescriptor.named("golden", "the minimiser, by golden section")
            .optional(Parameter.INITIAL)
            .build(Rule.DESCENT, settings -> new Section(settings, /* fibonacci= */ false));

    public static final SearchDescriptor FIBONACCI = SearchDescriptor.named(
                    "fibonacci", "the minimiser, by Fibonacci's ratios")
            .optional(Parameter.INITIAL)
            .build(Rule.DESCENT, settings -> new Section(settings, /* fibonacci= */ true));

    private static final double GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

    /** F₄₁ is above 1/{@link #PRECISION}, and so is the golden ratio to this power. */
    private static final int SECTIONS = 41;

    private final double[] ratios = new double[SECTIONS];

    Section(Settings settings, boolean fibonacci) {
        super(settings);
        double ratio = 2.0 / 3;
        for (int k = SECTIONS - 1; k >= 0; k--, ratio = 1 / (1 + ratio)) ratios[k] = fibonacci ? ratio : GOLDEN_SHARE;
    }

    @Override
    double refine(Line line, Sample low, Sample middle, Sample high) {
        double a = low.step();
        double b = high.step();
        Sample left = Sample.at(line, b - ratios[0] * (b - a));
        Sample right = Sample.at(line, a + ratios[0] * (b - a));
        for (int k = 1; k < SECTIONS; k++) {
            if (left.change() <= right.change()) {
                b = right.step();
                right = left;
                left = Sample.at(line, b - ratios[k] * (b - a));
            } else {
                a = left.step();
                left = right;
                right = Sample.at(line, a + ratios[k] * (b - a));
            }
        }
        return left.change() <= right.change() ? left.step() : right.step();
    }
}
