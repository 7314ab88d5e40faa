package dev.nadir.solver.starts;

import dev.nadir.solver.loop.Runs;
import org.jspecify.annotations.Nullable;

/** Takes a start of a global search down into its basin. */
interface LocalRun {
    /**
     * Where a run has ended.
     *
     * @param basin null where the run reached nothing of use
     * @param cost about how many nanoseconds it took
     */
    record End(@Nullable Basin basin, double cost) {}

    End from(Runs view, double[] start);
}
