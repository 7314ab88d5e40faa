package dev.nadir.solver.starts;

import dev.nadir.solver.loop.Loop;
import dev.nadir.solver.loop.Place;
import dev.nadir.solver.state.Run;
import dev.nadir.solver.state.Start;
import java.util.Comparator;

/** Where local runs of a global search have ended. */
final class Basin {
    static final Comparator<Basin> BY_VALUE = Comparator.comparingDouble(basin -> basin.value);

    /** Ends within this share of each unknown's range are one place. A rough run gets within about 10⁻⁵. */
    private static final double NEAR = 1e-3;

    /** Values that differ by less than this share are equal. */
    private static final double EQUAL = 1e-7;

    final double[] x;

    /** Without the objective's constant, and with the sign for minimising. */
    final double value;

    private final double[] multipliers;
    int count = 1;

    Basin(double[] x, double value, double[] multipliers) {
        this.x = x;
        this.value = value;
        this.multipliers = multipliers;
    }

    /** Returns the end of a run. */
    static Basin of(Loop ended) {
        Run run = ended.run();
        Place place = ended.answer();
        return run.constraints.size() == 0
                ? new Basin(run.here.x, run.here.value, new double[0])
                : new Basin(place.x(), run.sign * place.value() - run.f.form().offset(), run.multipliers);
    }

    /** Returns a start from which a run stays in this basin. */
    Start start() {
        return new Start(x, multipliers);
    }

    /** Values near 0 are compared against {@code floor}. */
    boolean asLowAs(Basin other, double floor) {
        return Math.abs(value - other.value) <= EQUAL * Math.abs(value) + floor;
    }

    boolean near(Basin other, double[] widths) {
        for (int j = 0; j < x.length; j++) {
            if (!(Math.abs(x[j] - other.x[j]) <= NEAR * widths[j])) return false;
        }
        return true;
    }
}
