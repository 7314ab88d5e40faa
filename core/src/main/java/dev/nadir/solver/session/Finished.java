package dev.nadir.solver.session;

import dev.nadir.solver.feasible.FeasibleSet;
import dev.nadir.solver.runs.RunSequence;
import dev.nadir.solver.runs.Runs;
import java.util.List;

/**
 * A solve that has run to its end, with the working storage from which its statistics are made.
 *
 * @param declared the bounds, without those that constraints set
 * @param solveStart the {@link System#nanoTime} at which compiling ended
 */
public record Finished(
        Plan plan,
        Runs runs,
        FeasibleSet declared,
        RunSequence sequence,
        List<Snapshot> path,
        long compileNanos,
        long solveStart) {}
