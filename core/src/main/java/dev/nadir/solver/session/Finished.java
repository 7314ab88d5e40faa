package dev.nadir.solver.session;

import dev.nadir.solver.loop.Iterates;
import java.util.List;

/**
 * A solve that has run to its end, with the working storage from which its statistics are made.
 *
 * @param solveStart the {@link System#nanoTime} at which compiling ended
 */
public record Finished(Plan plan, Iterates course, List<Snapshot> path, long compileNanos, long solveStart) {}
